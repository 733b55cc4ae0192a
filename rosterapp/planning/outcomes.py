"""How a missed goal stands, in a few words that are about people: "Ann has 2 nights too many, and Bea 1"."""

from collections.abc import Sequence
from fractions import Fraction

from rosterapp.planning.fields import OFF, exact
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.total import Total
from rosterapp.planning.rules.weekends import Weekends
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import ngettext
from rosterapp.planning.words import Words, listing, number, quantity


def missed_in_words(problem: Problem, misses: Sequence[Miss]) -> str:
    words, count = Words(problem), len(misses)
    if all(problem.rules[miss.rule].kind == "cover" for miss in misses):
        return ngettext("Missed on %(count)d shift", "Missed on %(count)d shifts", count) % {"count": count}
    units = {rule: _unit(problem, rule) for rule in {miss.rule for miss in misses}}
    if all(units.values()):
        return _totals(problem, words, misses, units)
    rows = list(dict.fromkeys(miss.nurses[0] for miss in misses if miss.nurses))
    values: dict[str, object] = {"count": count}
    if problem.ward.plan.kind == "rotating" or not rows:
        return ngettext("Missed once", "Missed %(count)d times", count) % values
    values["who"] = quantity(len(rows), "nurses") if len(rows) > 2 else listing([words.row(row) for row in rows])
    return ngettext("Missed once, for %(who)s", "Missed %(count)d times, for %(who)s", count) % values


def _totals(problem: Problem, words: Words, misses: Sequence[Miss], units: dict[int, str]) -> str:
    """Names whoever is furthest out."""

    def in_steps(miss: Miss) -> Fraction:
        # "Share evenly" counts nights and hours under one name. Its step is one shift of either.
        goal = problem.rules[miss.rule].goal
        return miss.size / exact(goal.step if goal and goal.step else 1)

    worst, *rest = sorted(misses, key=in_steps, reverse=True)
    values: dict[str, object] = {"name": words.row(worst.nurses[0]), "amount": quantity(worst.size, units[worst.rule])}
    others = {miss.nurses[0] for miss in rest} - {worst.nurses[0]}
    if not others:
        text = _("%(name)s has %(amount)s too few") if worst.short else _("%(name)s has %(amount)s too many")
    elif len(rest) == 1 and (rest[0].short, units[rest[0].rule]) == (worst.short, units[worst.rule]):
        values |= {"other": words.row(rest[0].nurses[0]), "size": number(rest[0].size)}
        if worst.short:
            text = _("%(name)s has %(amount)s too few, and %(other)s %(size)s")
        else:
            text = _("%(name)s has %(amount)s too many, and %(other)s %(size)s")
    elif worst.short:
        text = ngettext(
            "%(name)s has %(amount)s too few, and it is missed for %(count)d other",
            "%(name)s has %(amount)s too few, and it is missed for %(count)d others",
            len(others),
        )
    else:
        text = ngettext(
            "%(name)s has %(amount)s too many, and it is missed for %(count)d other",
            "%(name)s has %(amount)s too many, and it is missed for %(count)d others",
            len(others),
        )
    return text % {**values, "count": len(others)}


def _unit(problem: Problem, index: int) -> str:
    """What a rule counts for each nurse over the whole roster. Empty for any other rule, such as a wish."""
    rule = problem.rules[index]
    if isinstance(rule, Weekends) and not rule.of:
        return "weekends"
    if not isinstance(rule, Total) or (rule.on and len(rule.days(problem)) == 1):
        return ""
    codes = problem.codes(rule.shifts)
    if rule.unit == "hours" or not codes <= problem.shifts.keys():
        return "days off" if rule.unit == "days" and codes == {OFF} else rule.unit
    return "nights" if all(problem.shifts[code].night for code in codes) else "shifts"
