"""The tabs of a ward's pages. Each tab is current on every page in its areas (URL namespaces)."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Tab:
    label: "StrOrPromise"
    route: str
    also: tuple[str, ...] = ()
    children: tuple["Tab", ...] = ()
    editors_only: bool = False
    owners_only: bool = False

    def holds(self, area: str) -> bool:
        own = not self.children and area == self.route.partition(":")[0]
        return own or area in self.also or any(child.holds(area) for child in self.children)


SETUP = (
    Tab(_("Nurses"), "nurses:list"),
    Tab(_("Shifts"), "shifts:list"),
    Tab(_("Cover"), "cover:edit"),
    Tab(_("Rules and goals"), "rules:list"),
    Tab(_("Kind of plan"), "plan:edit"),
    Tab(_("Ward details"), "details:edit"),
)

BALANCES = (Tab(_("Fair over the year"), "fairness:year"), Tab(_("Hours accounts"), "hours:list", editors_only=True))

OWN_PAGES = (Tab(_("Private links"), "sharing:list"), Tab(_("Swaps"), "swaps:list"))

KEEPING = (
    Tab(_("History"), "history:list"),
    Tab(_("Who has access"), "members:list"),
    Tab(_("Nurses who have left"), "privacy:list", owners_only=True),
    Tab(_("Archive or erase"), "archive:index", owners_only=True),
)

TABS = (
    Tab(_("Overview"), "wards:overview", also=("runs",)),
    Tab(_("Rosters"), "rosters:list", also=("lines", "months", "versions", "compare", "editing", "cells", "filling")),
    Tab(_("Who is on"), "printing:today"),
    Tab(_("Leave and wishes"), "leave:list", also=("entitlements",), editors_only=True),
    Tab(_("Hours and fairness"), "fairness:year", children=BALANCES),
    Tab(_("Sick call"), "sick:start", editors_only=True),
    Tab(_("Links and swaps"), "sharing:list", children=OWN_PAGES, editors_only=True),
    Tab(_("Set-up"), "nurses:list", children=SETUP, editors_only=True),
    Tab(_("History and access"), "history:list", children=KEEPING),
)

# An import page belongs with what it imports.
IMPORTED_INTO = {"imports:staff": "nurses", "imports:leave": "leave", "imports:roster": "rosters"}


def area_of(route: str) -> str:
    return IMPORTED_INTO.get(route.partition("_")[0], route.rpartition(":")[0])
