"""Whether a roster still fits the ward as it is set up today."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Origin, RequestKind, Roster
from rosterapp.planning.fields import LEAVE, OFF, Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.words import day_and_month
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.duties.stored import id_in, nurse_ids, rows_by_nurse
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build, spec_of


def changed_since(roster: Roster) -> list[str]:
    """What has changed since the roster was made, in her words."""
    try:
        now = build(roster.ward, spec_of(roster)).ward.as_json()
    except Refusal:
        return [_("the ward's set-up")]
    then = roster.ward_file
    parts: dict[str, Callable[[dict[str, Any]], object]] = {
        _("the nurses"): lambda file: sorted(nurse.get("ref") or nurse["name"] for nurse in file["nurses"]),
        _("the shifts"): lambda file: [{**shift, "colour": None, "name": None} for shift in file["shifts"]],
        _("the kind or length of plan"): lambda file: {**file["plan"], "rings": None},
        _("leave, duties or wishes"): _requests,
    }
    derived = {
        _("rules, cover or contracts"): ("rules", "method", "holidays", "weekend"),
        _("the days just before or after it"): ("history", "future"),
    }
    found = [words for words, part in parts.items() if part(then) != part(now)]
    # Each of these follows from what is before it, so it is news only where all of that is the same.
    for words, keys in derived.items():
        if not found and any((then.get(key) or None) != (now.get(key) or None) for key in keys):
            found.append(words)
    plan = master_plan_in_use(roster.ward)
    follows = spec_of(roster).follows
    if plan and follows and roster.ward.rosters.masters().filter(pk=follows).exclude(pk=plan.pk).exists():
        found.append(_("the master plan"))
    return found


def carried_over(roster: Roster) -> tuple[Problem, Rows]:
    """The roster's cells under today's set-up, with today's leave and duties laid over them."""
    problem = build(roster.ward, spec_of(roster))
    if problem.days != roster.days:
        raise Refusal(_("The master plan now has another length, so it must be generated again."))
    old = rows_by_nurse(roster, roster.ward.shifts.all())
    rows = {}
    for nurse, entry in enumerate(problem.ward.nurses):
        cells = old.get(id_in(entry.ref) or 0, [OFF] * problem.days)
        rows[entry.name] = [
            problem.fixed.get((nurse, day), cell if cell in problem.free_cells else OFF)
            for day, cell in enumerate(cells)
        ]
    return problem, rows


def bring_up_to_date(draft: Roster) -> None:
    """For a draft that nobody else has open, such as a new copy."""
    problem, rows = carried_over(draft)
    rows_now = {nurse.ref: row for row, nurse in enumerate(problem.ward.nurses)}
    moved = [rows_now.get(nurse.get("ref")) for nurse in draft.ward_file["nurses"]]
    draft.locks = [[moved[row], day] for row, day in draft.locks if moved[row] is not None]
    draft.ward_file, draft.rows, draft.valid = problem.ward.as_json(), rows, score_roster(problem, rows).valid
    draft.first_day, draft.last_day = problem.dates[0], problem.dates[-1]
    draft.origin, draft.revision = Origin.EDITED, draft.revision + 1
    draft.__dict__.pop("problem", None)
    draft.save()


def leave_not_kept(roster: Roster) -> list[str]:
    """A sentence for each approved leave, from today on, during which the roster has the nurse working."""
    if roster.is_master:
        return []
    rows, first = rows_by_nurse(roster, roster.ward.shifts.all()), max(roster.first_day, roster.ward.today())
    leave = LeaveRequest.objects.of(roster.ward).approved().filter(kind=RequestKind.LEAVE, nurse__in=list(rows))
    found = []
    for request in leave.touching(first, roster.last_day):
        row = rows[request.nurse_id]
        dates = request.dates(first, roster.last_day)
        if when := next((when for when in dates if row[(when - roster.first_day).days] not in (OFF, LEAVE)), None):
            values = {"name": request.nurse.name, "day": day_and_month(when)}
            found.append(_("%(name)s has a shift on %(day)s, during approved leave.") % values)
    return found


def rules_broken(roster: Roster) -> list[str]:
    """A sentence for each broken must-rule: of its own, and of today's set-up where that has changed."""
    versions = [(roster.problem, roster.rows)]
    with suppress(Refusal):  # then its own rules are all that it can be held to
        problem, rows = carried_over(roster)
        if not roster.is_master or same_lines(roster, problem):
            versions.append((problem, rows))
    found = [
        f"{entry.name}: {finding.text}."
        for problem, rows in versions
        for entry in build_scorecard(problem, rows, score_roster(problem, rows)).broken
        for finding in entry.findings
    ]
    return list(dict.fromkeys(found))


def same_lines(plan: Roster, problem: Problem) -> bool:
    """A master plan's rows join in their order, so they mean the same only under the same nurses in that order."""
    return nurse_ids(plan) == [id_in(nurse.ref) for nurse in problem.ward.nurses]


def _requests(ward_file: dict[str, Any]) -> list[Any]:
    """Fixed cells and wishes, whatever their nurses are called."""
    wishes = [rule for rule in ward_file["rules"] if (rule.get("ref") or "").startswith("request:")]
    return [(entry.get("ref"), entry.get("on"), entry.get("code")) for entry in (*ward_file.get("fixed", ()), *wishes)]
