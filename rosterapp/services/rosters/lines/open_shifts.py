"""The shifts of a master plan that nobody held when a month was made from it."""

from collections import Counter
from datetime import date

from rosterapp.models import Roster
from rosterapp.planning.fields import OFF
from rosterapp.planning.rotation import Rotation
from rosterapp.planning.rules.keep import Keep
from rosterapp.services.duties.master_plan import plans_over


def open_shifts(roster: Roster) -> dict[date, list[str]]:
    """By date, in the roster's own letters. Dates with none are left out.

    They are read from what the month was told to keep, so later changes of line or staff do not alter them.
    """
    month, plan = roster, _followed(roster)
    while plan and not plan.is_master:
        month, plan = plan, _followed(plan)
    keeps = [rule for rule in month.problem.rules if isinstance(rule, Keep) and rule.ref == "keep"] if plan else []
    if not (plan and keeps):
        return {}
    found: dict[date, list[str]] = {}
    for each, dates in plans_over(plan, month.first_day, month.last_day):
        # A plan that is newer than the month had no part in it.
        plan = each if each.pk < month.pk else plan
        found |= _unheld(roster, month, keeps[0], plan, dates)
    return found


def _unheld(roster: Roster, month: Roster, keep: Keep, plan: Roster, dates: list[date]) -> dict[date, list[str]]:
    rotation, found = Rotation(plan.problem, plan.rows), {}
    letters = {shift.ref: code for code, shift in roster.problem.shifts.items()}
    planned_as, kept_as = (
        {code: letters.get(shift.ref, OFF) for code, shift in source.problem.shifts.items()} for source in (plan, month)
    )
    for when in dates:
        day = (when - month.first_day).days
        held = Counter(kept_as.get(cell, OFF) for row in keep.rows.values() if (cell := row[day]))
        if held.total() < len(plan.rows):
            planned = Counter(planned_as.get(rotation.cell_on(seat, when), OFF) for seat in plan.problem.everyone)
            found[when] = [code for code in roster.problem.shifts for _each in range(planned[code] - held[code])]
    return {when: codes for when, codes in found.items() if codes}


def _followed(roster: Roster) -> Roster | None:
    follows = roster.order.get("follows")
    return roster.ward.rosters.filter(pk=follows, pk__lt=roster.pk).first() if follows else None
