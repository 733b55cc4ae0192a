"""The one way in to a ward's pages, and to the administrator's."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import wraps
from typing import Any
from zoneinfo import ZoneInfo

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from rosterapp.models import Access, Membership, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history import acting_as, display_name
from rosterapp.web.replies import go_back
from rosterapp.web.typed_request import Request

View = Callable[..., HttpResponseBase]


def ward_view(access: Access = Access.EDITOR, *, lock: bool = True, archived: bool = False) -> Callable[[View], View]:
    """Turn the address's `ward_id` into a `ward` that the user may open with `access`.

    Anything but reading needs an editor and, unless `archived`, a ward that is not archived. With `lock`, it runs in
    one transaction, and one at a time in each ward. A Refusal undoes it and sends her back with the reason.
    What services record meanwhile goes into the history under the user's name.
    A view finds other objects through the ward, as in `get_object_or_404(ward.nurses, pk=nurse_id)`.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: Request, ward_id: int, **arguments: Any) -> HttpResponseBase:
            writing = request.method not in ("GET", "HEAD")
            ward = _admit(request, ward_id, max(access, Access.EDITOR) if writing else access)
            try:
                with transaction.atomic() if writing and lock else nullcontext():
                    if writing and lock:
                        get_object_or_404(Ward.objects.select_for_update(), pk=ward_id)
                        # Check again: the user's access, or the ward, may have changed while this waited for the lock.
                        ward = _admit(request, ward_id, max(access, Access.EDITOR))
                    if writing and ward.archived_at and not archived:
                        raise PermissionDenied(_("This ward is archived, so it cannot be changed."))
                    with timezone.override(ZoneInfo(ward.time_zone)), acting_as(display_name(request.user)):
                        return view(request, ward, **arguments)
            except Refusal as refusal:
                messages.error(request, str(refusal))
                return go_back(request, ward.get_absolute_url())

        guarded.access = access  # type: ignore[attr-defined]
        return guarded

    return decorate


def _admit(request: Request, ward_id: int, needed: Access) -> Ward:
    membership = get_object_or_404(Membership.objects.select_related("ward"), user=request.user, ward_id=ward_id)
    request.ward = membership.ward
    request.can_edit = membership.access >= Access.EDITOR and not membership.ward.archived_at
    request.is_owner = membership.access == Access.OWNER
    if membership.access < needed:
        raise PermissionDenied(_("Your access to this ward does not allow that. Ask one of its owners."))
    return membership.ward


def in_the_wards_language(view: View) -> View:
    """For workbooks and printouts, which go to the whole ward. It goes under `ward_view`."""

    @wraps(view)
    def translated(request: Request, ward: Ward, **arguments: Any) -> HttpResponseBase:
        with translation.override(ward.language):
            return view(request, ward, **arguments)

    return translated


def administrator_view(view: View) -> View:
    """Admit only an administrator, who looks after accounts. That role gives no access to any ward."""

    @wraps(view)
    def guarded(request: Request, **arguments: Any) -> HttpResponseBase:
        if not request.user.is_superuser:
            raise PermissionDenied(_("Only an administrator can do that."))
        try:
            with acting_as(display_name(request.user)):
                return view(request, **arguments)
        except Refusal as refusal:
            messages.error(request, str(refusal))
            return redirect("users:list")

    return guarded
