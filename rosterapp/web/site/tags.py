"""Template tags and filters that every template has."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from django import template
from django.conf import settings
from django.urls import reverse
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.html import format_html

from rosterapp.models import Roster, Ward
from rosterapp.planning import words
from rosterapp.planning.palette import cell_colours
from rosterapp.planning.scoring import Verdict
from rosterapp.services.accounts.languages import language_names
from rosterapp.services.duties.reader import Duties
from rosterapp.services.rosters import lines
from rosterapp.services.rosters.attention import Cause, Finding
from rosterapp.services.rosters.new_plan import succession_of
from rosterapp.services.rosters.open_shifts import OpenShifts, breaks_more_than_needs
from rosterapp.services.wards.sums import remarks_on
from rosterapp.web.access import Request
from rosterapp.web.colours import colour_class
from rosterapp.web.site.icons import icon
from rosterapp.web.site.navigation import RECORDS, TABS, Tab, area_of

register = template.Library()
register.filter(colour_class)
register.filter(words.about_how_long)
register.simple_tag(icon)


@register.inclusion_tag("parts/tabs.html")
def ward_tabs(request: Request) -> dict[str, Any]:
    area = area_of(request.resolver_match.view_name) if request.resolver_match else ""

    def links(tabs: Iterable[Tab]) -> list[dict[str, Any]]:
        return [
            {"tab": tab, "url": reverse(tab.route, args=[request.ward.pk]), "current": tab.holds(area)}
            for tab in tabs
            if (request.can_edit or not tab.editors_only) and (request.is_owner or not tab.owners_only)
        ]

    subtabs = links(next((tab.children for tab in (*TABS, RECORDS) if tab.holds(area)), ()))
    return {"tabs": links(TABS), "subtabs": subtabs if len(subtabs) > 1 else []}


@register.inclusion_tag("wards/plan/arithmetic.html")
def arithmetic(ward: Ward, follows: str = "", id: int | None = None) -> dict[str, Any]:
    """The sums of cover against staff. They are updated as the form with the id `<follows>-form` is typed in."""
    return {"ward": ward, "remarks": remarks_on(ward), "follows": follows, "id": id}


@register.inclusion_tag("rosters/lines/open_shifts.html")
def open_shifts(roster: Roster) -> dict[str, Any]:
    """The shifts left open by an empty line of the master plan that the roster was made from, if any."""
    found, colours = lines.open_shifts(roster), cell_colours(roster.problem)
    days = [(when, [(code, colours[code]) for code in codes]) for when, codes in found.items()]
    return {"days": days, "count": sum(map(len, found.values()))}


@register.simple_tag
def open_shifts_in(roster: Roster, verdict: Verdict, duties: Duties | None = None) -> OpenShifts:
    return OpenShifts.of_roster(roster, verdict, duties)


@register.filter
def besides_open_shifts(findings: list[Finding]) -> list[Finding]:
    """For a page whose banner counts them."""
    return [finding for finding in findings if finding.cause != Cause.OPEN]


@register.simple_tag
def breaks_rules(roster: Roster, verdict: Verdict) -> bool:
    """Whether it breaks a must-rule in some other way than by being short."""
    return breaks_more_than_needs(roster.problem, verdict)


@register.inclusion_tag("rosters/lines/succession.html")
def succession(roster: Roster) -> dict[str, Any]:
    """Says where a master plan takes over from another, or gives way to one."""
    return {"roster": roster, "succession": succession_of(roster)}


@register.simple_tag(takes_context=True)
def roster_tab(context: template.Context, route: str, label: str) -> str:
    roster, here = context["roster"], context["request"].resolver_match.view_name == route
    link = '<a href="{}" aria-current="page">{}</a>' if here else '<a href="{}">{}</a>'
    return format_html(link, reverse(route, args=[roster.ward_id, roster.pk]), label)


@register.simple_tag
def colour_sheet(colours: Iterable[str]) -> str:
    """Load the classes that `colour_class` gives for these colours."""
    listed = "-".join(sorted({colour.lstrip("#").lower() for colour in colours})) or "ffffff"
    return format_html('<link rel="stylesheet" href="{}">', reverse("colours", args=[listed]))


@register.simple_tag
def languages() -> dict[str, str]:
    return language_names()


@register.filter
def number(value: float | Fraction | None) -> str:
    return "" if value is None else words.number(value)


@register.filter
def percent(value: float | Fraction) -> str:
    return f"{round(value * 100)}%"


@register.simple_tag
def weekday_names() -> list[str]:
    return [str(name) for name in WEEKDAYS_ABBR.values()]


@register.simple_tag
def largest_request() -> str:
    return str(settings.MAX_REQUEST_BYTES)
