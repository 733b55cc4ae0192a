"""The fix that asks, on a few dates, for no more cover than the closest roster has."""

from django.utils.translation import gettext as _

from rosterapp.models.fix_json import Change
from rosterapp.models.refs import read_ref
from rosterapp.planning.explaining.wording import some_days
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover
from rosterapp.services.runs.fixes.ideas import Fix, grid_need

MOST_DATES = 6


def accept_gaps(problem: Problem, broken: list[Miss]) -> Fix | None:
    days, changes = {day for miss in broken for day in miss.days}, list[Change]()
    if problem.cyclic or len(days) > MOST_DATES:
        return None
    for miss in broken:
        rule = problem.rules[miss.rule]
        ref = read_ref(rule.ref)
        if not (isinstance(rule, Cover) and miss.short and ref.kind in ("cover", "rule")):
            return None
        dates, on_duty = [problem.dates[miss.days[0]].isoformat()], int(miss.amount or 0)
        if ref.kind == "cover":
            changes.append({**grid_need(rule, dates), "least": on_duty})
        else:
            changes.append({"do": "number", "rule": ref.pk, "key": "min", "value": on_duty, "dates": dates})
    text = _("Lower the cover to what the closest roster has, on %s only") % some_days(problem, days)
    return Fix(text, _("Its gaps are listed below. Every other day stays as it is."), changes)


def is_for_dates(change: Change) -> bool:
    """Whether it changes single dates, rather than weekdays or every day."""
    if change["do"] == "need":
        return any(day[0].isdigit() for day in change["days"])
    return change["do"] == "number" and bool(change["dates"])
