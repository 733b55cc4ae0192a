"""What differs between importing nurses, leave and wishes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Ward
from rosterapp.services.imports.leave import LeavePlan, WishPlan
from rosterapp.services.imports.plan import Plan
from rosterapp.services.imports.staff import StaffPlan
from rosterapp.services.wards.guide import page_for
from rosterapp.sheets.blank_lists import LEAVE_COLUMNS, STAFF_COLUMNS, WISH_COLUMNS, Column
from rosterapp.sheets.reading.leave import read_leave
from rosterapp.sheets.reading.lists import Choices, Reading
from rosterapp.sheets.reading.staff import read_staff

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Kind:
    key: str
    read: Callable[[bytes, Choices], Reading[Any]]
    plan: Callable[[Ward, Reading[Any]], Plan]
    columns: Sequence[Column]
    title: "StrOrPromise"
    promise: "StrOrPromise"
    template_name: "StrOrPromise"
    back: Callable[[Ward], str]

    def address(self, ward: Ward, page: str = "", *arguments: int) -> str:
        return reverse(f"imports:{self.key}{page and '_'}{page}", args=[ward.pk, *arguments])


STAFF = Kind(
    key="staff",
    read=read_staff,
    plan=StaffPlan,
    columns=STAFF_COLUMNS,
    title=_("Import nurses"),
    promise=_(
        "A nurse who is on the ward already is found by staff number or by name, and is not added twice. "
        "An empty cell changes nothing, and nobody is removed."
    ),
    template_name=_("Nurses to import"),
    back=lambda ward: page_for(ward, "nurses"),
)
LEAVE = Kind(
    key="leave",
    read=read_leave,
    plan=LeavePlan,
    columns=LEAVE_COLUMNS,
    title=_("Import leave"),
    promise=_("Leave that is booked already is not added twice, and none is deleted."),
    template_name=_("Leave to import"),
    back=lambda ward: reverse("leave:list", args=[ward.pk]),
)
WISHES = Kind(
    key="wishes",
    read=read_leave,
    plan=WishPlan,
    columns=WISH_COLUMNS,
    title=_("Import wishes"),
    promise=_("Every row is a wish, and none becomes leave. A wish that is there already is not added twice."),
    template_name=_("Wishes to import"),
    back=lambda ward: reverse("wishes:current", args=[ward.pk]),
)
