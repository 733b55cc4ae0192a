"""Access to a nurse's own pages. The private link is the only credential."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import wraps
from typing import Any
from zoneinfo import ZoneInfo

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseNotFound
from django.shortcuts import redirect
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from rosterapp.models import Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.portal import links

View = Callable[..., HttpResponseBase]

HEADERS = {
    "X-Robots-Tag": "noindex, nofollow, noarchive",
    # The path is never sent, even to this site. With no-referrer, forms would post "Origin: null" and fail CSRF.
    "Referrer-Policy": "strict-origin",
}


def nothing() -> HttpResponse:
    """The one 404 for every bad link, so that it does not tell an unknown link from a withdrawn one."""
    return HttpResponseNotFound(_("Not found."), content_type="text/plain; charset=utf-8")


def private(view: View) -> View:
    """Make a view open without an account, and never cached or indexed. One that writes must check CSRF itself."""

    @wraps(view)
    def sealed(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        response = view(request, **arguments)
        for name, value in HEADERS.items():
            response[name] = value
        return response

    return login_not_required(csrf_exempt(never_cache(sealed)))


def own_view(view: View) -> View:
    """Turn the address's `token` into a `link`. A write runs in one transaction, and one at a time in each ward."""
    protected = csrf_protect(view)

    @wraps(view)
    def guarded(request: HttpRequest, token: str, **arguments: Any) -> HttpResponseBase:
        if (link := links.page_link(token)) is None:
            return nothing()
        ward, writing = link.nurse.ward, request.method == "POST"
        try:
            with (
                translation.override(link.nurse.language or translation.get_language()),
                timezone.override(ZoneInfo(ward.time_zone)),
                transaction.atomic() if writing else nullcontext(),
            ):
                if writing:
                    Ward.objects.select_for_update().get(pk=ward.pk)
                return protected(request, link, **arguments)
        except Refusal as refusal:
            messages.error(request, str(refusal))
            return redirect("own:home", token)

    return private(guarded)
