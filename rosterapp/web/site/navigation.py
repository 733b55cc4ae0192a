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
    icon: str = ""

    def holds(self, area: str) -> bool:
        own = not self.children and area == self.route.partition(":")[0]
        return own or area in self.also or any(child.holds(area) for child in self.children)


TODAY = (
    Tab(_("Now and next"), "wards:overview"),
    Tab(_("Who is on"), "printing:today"),
    Tab(_("Sick call"), "sick:start", editors_only=True),
    Tab(_("Notices"), "notices:list", editors_only=True),
)
ROSTER_AREAS = ("lines", "months", "runs", "fixes", "versions", "compare", "editing", "cells", "filling")
REQUESTS = (Tab(_("Leave and wishes"), "leave:list", also=("entitlements", "wishes")), Tab(_("Swaps"), "swaps:list"))
SETUP = (
    Tab(_("Nurses"), "nurses:list"),
    Tab(_("Shifts"), "shifts:list"),
    Tab(_("Cover"), "cover:edit"),
    Tab(_("Rules and goals"), "rules:list"),
    Tab(_("Kind of plan"), "plan:edit"),
    Tab(_("Ward details"), "details:edit"),
    Tab(_("Private links"), "sharing:list"),
)

BALANCES = (Tab(_("Fair over the year"), "fairness:year"), Tab(_("Hours accounts"), "hours:list", editors_only=True))


KEEPING = (
    Tab(_("History"), "history:list"),
    Tab(_("Who has access"), "members:list"),
    Tab(_("Nurses who have left"), "privacy:list", owners_only=True),
    Tab(_("Archive or erase"), "archive:index", owners_only=True),
)

TABS = (
    Tab(_("Today"), "wards:overview", children=TODAY, icon="sun"),
    Tab(_("Rosters"), "rosters:list", also=ROSTER_AREAS, icon="calendar"),
    Tab(_("Requests"), "leave:list", children=REQUESTS, editors_only=True, icon="inbox"),
    Tab(_("Hours and fairness"), "fairness:year", children=BALANCES, icon="bars"),
    Tab(_("Set-up"), "nurses:list", children=SETUP, editors_only=True, icon="sliders"),
)
# Seldom needed, so it is in the menu and takes no tab.
RECORDS = Tab(_("History and access"), "history:list", children=KEEPING)

# An import page belongs with what it imports.
IMPORTED_INTO = {
    "imports:staff": "nurses",
    "imports:leave": "leave",
    "imports:wishes": "leave",
    "imports:roster": "rosters",
}


def area_of(route: str) -> str:
    if route.startswith("printing:") and route != "printing:today":
        return "rosters"
    return IMPORTED_INTO.get(route.partition("_")[0], route.rpartition(":")[0])
