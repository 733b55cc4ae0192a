"""Cover against staff, in sentences, before any search."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.planning.arithmetic import Arithmetic, Balance, reckon
from rosterapp.planning.fields import LEAVE
from rosterapp.planning.problem import Problem
from rosterapp.planning.words import number, quantity
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build_own_plan
from rosterapp.services.staff.contracts import contract_hours, full_time_hours


@dataclass(frozen=True)
class Remark:
    text: str
    level: str = ""
    """Empty, `warning` or `error`."""


def remarks_on(ward: Ward) -> list[Remark]:
    try:
        problem = build_own_plan(ward)
    except Refusal as refusal:
        return [Remark(str(refusal), "warning")]
    sums = reckon(problem)
    if not sums.overall.needed:
        return [Remark(_("Once you say how many nurses each shift needs, the sums appear here."))]
    span = _("a cycle") if problem.cyclic else _("in %s") % quantity(problem.days)
    return [*_shifts(problem, sums, span), _hours(ward, problem, sums, span), _fewest(sums)]


def _shifts(problem: Problem, sums: Arithmetic, span: str) -> Iterator[Remark]:
    values = {"needed": sums.overall.needed, "span": span, "nurses": quantity(len(sums.nurses), "nurses")}
    text = _("Your cover needs %(needed)d shifts %(span)s; %(nurses)s can give %(given)s.")
    yield _judged(text % {**values, "given": _given(sums.overall)}, sums.overall)
    for code, part in sums.by_shift.items() if len(sums.by_shift) > 1 else ():
        values = {"shift": problem.shifts[code].name, "needed": part.needed, "given": _given(part)}
        remark = _judged(_("%(shift)s needs %(needed)d; your nurses can give %(given)s.") % values, part)
        if remark.level:
            yield remark


def _given(part: Balance) -> str:
    if part.least == part.most:
        return str(part.most)
    return _("%(least)d to %(most)d") % vars(part) if part.least else _("up to %d") % part.most


def _judged(text: str, part: Balance) -> Remark:
    if part.needed > part.most:
        return Remark(f"{text} {_('That is %d too few.') % (part.needed - part.most)}", "error")
    if part.room is not None and part.least > part.room:
        return Remark(f"{text} {_('Your cover has room for only %d.') % part.room}", "error")
    return Remark(text)


def _hours(ward: Ward, problem: Problem, sums: Arithmetic, span: str) -> Remark:
    nurses = {nurse.name: nurse for nurse in ward.nurses.current()}
    given = Fraction(0)
    for nurse in sums.nurses:
        present = [when for day, when in enumerate(problem.dates) if problem.fixed.get((nurse, day)) != LEAVE]
        given += contract_hours(ward, nurses[problem.names[nurse]], present)
    text = _("That is %(needed)s hours %(span)s, or %(posts)s full-time posts. Contracts give %(given)s hours.") % {
        "needed": number(sums.hours_needed),
        "span": span,
        "posts": number(round(sums.hours_needed / full_time_hours(ward, problem.days), 1)),
        "given": round(given),
    }
    return (
        Remark(f"{text} {_('The rest would be overtime.')}", "warning") if sums.hours_needed > given else Remark(text)
    )


def _fewest(sums: Arithmetic) -> Remark:
    text = _("This cover needs at least %s. Leave and the rules on rest can raise that.")
    level = "error" if sums.fewest_nurses > len(sums.nurses) else ""
    return Remark(text % quantity(sums.fewest_nurses, "nurses"), level)
