from itertools import groupby
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from rosterapp.models import Access, Roster, RosterStatus, Ward
from rosterapp.services.history import display_name
from rosterapp.services.rosters import drafts, freshness, versions
from rosterapp.services.rosters.attention import findings_in
from rosterapp.services.rosters.names import under_present_names
from rosterapp.services.rosters.open_shifts import OpenShifts
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.rosters.grid import Grid, Look
from rosterapp.web.rosters.opening import roster_to_show
from rosterapp.web.rosters.versions.forms import PublishForm


@ward_view(Access.VIEWER)
@require_safe
def index(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    return render(
        request, "rosters/versions/list.html", {"roster": roster, "versions": versions.versions_of(roster).listed()}
    )


@ward_view(Access.VIEWER)
@require_safe
def out_of_date(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    context = {"roster": roster, "changed_since": freshness.changed_since(roster)}
    return render(request, "rosters/versions/out_of_date.html", context)


@ward_view()
@require_http_methods(["GET", "POST"])
def publish(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    if roster.status != RosterStatus.DRAFT:
        return redirect(roster)
    breaks, replaces = freshness.breaks_in(roster), versions.published_version(roster)
    broken, open_shifts = list(breaks), OpenShifts.of_roster(roster, roster.verdict())
    form = PublishForm(posted(request), roster.revision, broken, replaces.pk if replaces else None)
    if form.is_valid():
        versions.publish(roster, display_name(request.user), form.cleaned_data["reason"], accept_broken=bool(broken))
        announce(request)
        return redirect("sick:roster", ward.pk, roster.pk) if roster.order.get("repair") else redirect(roster)
    findings = findings_in(roster)
    context = {
        "roster": roster,
        "form": form,
        "broken": [text for text, is_short in breaks.items() if not (is_short and open_shifts)],
        "open": open_shifts,
        "replaces": replaces,
        "overlapping": versions.overlapping(roster),
        "findings": findings,
        "lost_shifts": [finding for finding in findings if finding.is_lost_shift],
        "changed_since": freshness.changed_since(roster),
        **(changes_context(replaces, roster) if replaces else {}),
    }
    return render(request, "rosters/versions/publish.html", context)


@ward_view()
@require_http_methods(["GET", "POST"])
def withdraw(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    if roster.status != RosterStatus.PUBLISHED:
        return redirect(roster)
    if request.method == "GET":
        consequence = _("Nurses will no longer see it. It is kept, and you can make a new draft from it.")
        return ask_first(
            request,
            _("Withdraw %(roster)s?") % {"roster": roster},
            consequence,
            _("Yes, withdraw"),
            roster.get_absolute_url(),
        )
    versions.withdraw(roster)
    announce(request)
    return redirect(roster)


@ward_view()
@require_POST
def new_draft(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    make = drafts.make_up_to_date_draft if "up_to_date" in request.POST else drafts.make_draft
    draft = make(roster, display_name(request.user))
    announce(request)
    return redirect(draft)


@ward_view(Access.VIEWER)
@require_safe
def differences(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    kin = {str(other.pk): other for other in versions.versions_of(roster).listed()}
    after = kin.get(request.GET.get("after", ""), roster)
    before = kin.get(request.GET.get("before", "")) or versions.previous_version(after) or after
    context = changes_context(before, after)
    grid = Grid.of(after, versions.changed_cells(context["changes"]))
    return render(
        request, "rosters/versions/differences.html", {"roster": after, "before": before, "grid": grid, **context}
    )


def changes_context(before: Roster, after: Roster) -> dict[str, Any]:
    """What versions/changes.html needs."""
    changes = versions.differences(under_present_names(before), under_present_names(after))
    old, new = Look(before.problem), Look(after.problem)

    def named(cell: str | None) -> str:
        return _("not on the roster") if cell is None else (new if cell in new.colours else old).name_of(cell)

    by_nurse = [
        (name, [(c.when, (c.when - after.first_day).days + 1, named(c.before), named(c.after)) for c in own])
        for name, own in groupby(changes, key=lambda change: change.name)
    ]
    return {"changes": changes, "changes_by_nurse": by_nurse}
