"""Whether a roster still fits the ward as it is set up today."""

import json
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import Origin, Roster
from rosterapp.models.refs import read_ref
from rosterapp.planning.fields import OFF, Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.duties.stored import id_in, nurse_ids, rows_by_nurse
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build, spec_of
from rosterapp.services.problems.giving_way import is_open_shift
from rosterapp.services.problems.overlays import OVERLAID, overlaid_dates
from rosterapp.services.rosters.open_shifts import OpenShifts


def changed_since(roster: Roster) -> list[str]:
    """What has changed since the roster was made, in the head nurse's words.

    Refs and values are compared, never names: those change with the language, and when someone is renamed.
    """
    try:
        now = build(roster.ward, spec_of(roster))
    except Refusal:
        return [_("the ward's set-up")]

    def differs(part: Callable[[Problem], object]) -> bool:
        return part(roster.problem) != part(now)

    causes = [
        # Translators: these are listed as what has changed since a roster was made.
        (_("the nurses"), _refs),
        (_("the shifts"), _shifts),
        (_("the kind or length of plan"), _plan),
        (_("leave, duties or wishes"), _requests),
    ]
    # Any cause above changes the rules too, and the rules decide how many adjacent days are read.
    rules = partial(_rules, overlaid=overlaid_dates(roster.problem) | overlaid_dates(now))
    effects: list[tuple[str, Callable[[Problem], object]]] = [
        (_("rules, cover or contracts"), rules),
        (_("the days just before or after it"), _adjacent_days),
    ]
    found = [words for words, part in causes if differs(part)]
    found = found or [words for words, part in effects if differs(part)][:1]
    plan = master_plan_in_use(roster.ward, roster.first_day)
    follows = spec_of(roster).follows
    if plan and follows and roster.ward.rosters.masters().filter(pk=follows).exclude(pk=plan.pk).exists():
        found.append(_("the master plan"))
    return found


def carried_over(roster: Roster) -> tuple[Problem, Rows]:
    """The roster's cells under today's set-up, with today's leave and duties laid over them."""
    problem = build(roster.ward, spec_of(roster))
    if problem.days != roster.days:
        raise Refusal(_("The master plan now has another length, so it must be generated again."))
    return problem, laid_on(problem, roster)


def laid_on(problem: Problem, roster: Roster) -> Rows:
    """The roster's cells as rows of another problem of its length. A newcomer is off, and fixed cells win."""
    old = rows_by_nurse(roster, roster.ward.shifts.all())
    rows = {}
    for nurse, entry in enumerate(problem.ward.nurses):
        cells = old.get(id_in(entry.ref) or 0, [OFF] * problem.days)
        rows[entry.name] = [
            problem.fixed.get((nurse, day), cell if cell in problem.free_cells else OFF)
            for day, cell in enumerate(cells)
        ]
    return rows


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


def rules_broken(roster: Roster) -> list[str]:
    """A sentence for each broken must-rule: of its own, and of today's set-up where that has changed."""
    return list(breaks_in(roster))


def breaks_in(roster: Roster) -> dict[str, bool]:
    """The same sentences, each with whether it tells of an open shift. There are none once all are filled."""
    versions = [(roster.problem, roster.rows)]
    with suppress(Refusal):  # then its own rules are all that it can be held to
        problem, rows = carried_over(roster)
        if not roster.is_master or same_lines(roster, problem):
            versions.append((problem, rows))
    found = {
        f"{entry.name}: {finding.text}.": bool(finding.miss and is_open_shift(problem, finding.miss))
        for problem, rows in versions
        for entry in build_scorecard(problem, rows, score_roster(problem, rows)).broken
        for finding in entry.findings
    }
    # Outside staff are in no ward file that was made before they were booked.
    if any(found.values()) and not roster.is_master and not OpenShifts.of_roster(roster, roster.verdict()):
        return {text: False for text, is_short in found.items() if not is_short}
    return found


def same_lines(plan: Roster, problem: Problem) -> bool:
    """A master plan's rows join in their order, so they mean the same only under the same nurses in that order."""
    return nurse_ids(plan) == [id_in(nurse.ref) for nurse in problem.ward.nurses]


def _refs(problem: Problem, who: Sequence[str] | None = None) -> list[str]:
    """Of the nurses whom these names and groups stand for."""
    return sorted(problem.ward.nurses[row].ref or problem.names[row] for row in problem.who(who))


def _by_ref(problem: Problem, by_name: Mapping[str, Any]) -> dict[str, Any]:
    return {_refs(problem, [name])[0]: value for name, value in by_name.items()}


def _shifts(problem: Problem) -> object:
    return [
        (shift.ref, shift.code, shift.fixed_only, [shift.on(when).times for when in problem.dates])
        for shift in problem.ward.shifts
    ]


def _plan(problem: Problem) -> object:
    return problem.ward.plan.model_dump(exclude={"rings"})


def _requests(problem: Problem) -> object:
    fixed = [
        (_refs(problem, [entry.nurse]), entry.ref or "", entry.code, str(entry.on)) for entry in problem.ward.fixed
    ]
    wishes = [rule for rule in problem.ward.rules if read_ref(rule.ref).kind == "request"]
    return sorted(fixed), sorted((rule.ref, getattr(rule, "on", None)) for rule in wishes)


def _rules(problem: Problem, overlaid: set[object]) -> object:
    """What is laid over the cells is no change to the set-up, and neither are the dates that it takes out of a need."""
    ward = problem.ward
    rules = [rule for rule in ward.rules if not (rule.ref or "").endswith(OVERLAID)]
    return ward.method, ward.holidays, ward.weekend, sorted(_meaning(problem, rule, overlaid) for rule in rules)


def _meaning(problem: Problem, rule: BaseRule, overlaid: set[object]) -> str:
    values = rule.model_dump(mode="json", by_alias=True, exclude={"name", "asked"})
    values |= {key: _refs(problem, values[key]) for key in ("who", "with") if key in values}
    if rule.kind == "cover":
        values["except"] = [day for day in values.get("except", ()) if day not in overlaid]
    if "rows" in values:
        values["rows"] = _by_ref(problem, values["rows"])
    if read_ref(rule.ref).kind == "nurse":
        del values["ref"]  # a rule that several nurses share has the ref of whoever is listed first
    return json.dumps(values, sort_keys=True)


def _adjacent_days(problem: Problem) -> object:
    return _by_ref(problem, problem.ward.history), _by_ref(problem, problem.ward.future)
