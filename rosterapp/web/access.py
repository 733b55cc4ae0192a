"""The one way in to a ward's pages."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import wraps
from typing import Any
from zoneinfo import ZoneInfo

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails

from rosterapp.models import Access, Membership, Ward
from rosterapp.services.errors import Refusal
from rosterapp.web.replies import go_back

View = Callable[..., HttpResponseBase]


class Request(HttpRequest):
    user: User
    htmx: HtmxDetails
    ward: Ward
    can_edit: bool
    is_owner: bool


def ward_view(access: Access = Access.EDITOR, *, lock: bool = True, archived: bool = False) -> Callable[[View], View]:
    """Turn the address's `ward_id` into a `ward` that the user may open with `access`.

    Anything but reading needs an editor and, unless `archived`, a ward that is not archived. With `lock`, it runs in
    one transaction, and one at a time in each ward. A Refusal undoes it and sends her back with the reason.
    A view finds other objects through the ward, as in `get_object_or_404(ward.nurses, pk=nurse_id)`.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: Request, ward_id: int, **arguments: Any) -> HttpResponseBase:
            mine = Membership.objects.select_related("ward").filter(user=request.user)
            membership = get_object_or_404(mine, ward_id=ward_id)
            writing = request.method not in ("GET", "HEAD")
            ward = request.ward = membership.ward
            request.can_edit = membership.access >= Access.EDITOR and not ward.archived_at
            request.is_owner = membership.access == Access.OWNER
            if membership.access < max(access, Access.EDITOR if writing else Access.VIEWER):
                raise PermissionDenied(_("Your access to this ward does not allow that. Ask one of its owners."))
            if writing and ward.archived_at and not archived:
                raise PermissionDenied(_("This ward is archived, so it cannot be changed."))
            try:
                with transaction.atomic() if writing and lock else nullcontext():
                    if writing and lock:
                        ward = request.ward = get_object_or_404(Ward.objects.select_for_update(), pk=ward_id)
                    with timezone.override(ZoneInfo(ward.time_zone)):
                        return view(request, ward, **arguments)
            except Refusal as refusal:
                messages.error(request, str(refusal))
                return go_back(request, ward.get_absolute_url())

        guarded.access = access  # type: ignore[attr-defined]
        return guarded

    return decorate
