"""Which language a page is in: the reader's choice, or else the browser's."""

from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.contrib.auth.signals import user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods

from rosterapp.services.accounts.languages import choose_language, chosen_by, if_offered
from rosterapp.web.typed_request import Request

SESSION_KEY = "language"
COOKIE_LIFE = timedelta(days=365)


def reader_language(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """In place of Django's `LocaleMiddleware`, which knows of no choice that belongs to an account."""

    def middleware(request: HttpRequest) -> HttpResponse:
        with translation.override(request.session.get(SESSION_KEY) or translation.get_language_from_request(request)):
            response = get_response(request)
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware


@receiver(user_logged_in)
def _recall_choice(request: HttpRequest, user: User, **details: object) -> None:
    """The session holds it, so that no page has to look it up."""
    request.session[SESSION_KEY] = chosen_by(user)


@login_not_required
@require_http_methods(["GET", "POST"])
def choose(request: Request) -> HttpResponse:
    back = request.GET.get("next", "")
    back = back if url_has_allowed_host_and_scheme(back, None) and back.startswith("/") else reverse("home")
    if (language := if_offered(request.POST.get("language"))) is None:
        return render(request, "accounts/language.html", {"back": back})
    response = redirect(back)
    # The cookie is for the pages before signing in. Several accounts may share one browser.
    if request.user.is_authenticated:
        choose_language(request.user, language)
        request.session[SESSION_KEY] = language
    if not language:
        response.delete_cookie(settings.LANGUAGE_COOKIE_NAME)
    elif not request.user.is_authenticated:
        response.set_cookie(settings.LANGUAGE_COOKIE_NAME, language, COOKIE_LIFE, httponly=True, samesite="Lax")
    return response
