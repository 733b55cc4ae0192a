"""Cover against staff, in posts and in shifts, before any search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Ward
from rosterapp.planning.arithmetic import Arithmetic, Balance, reckon
from rosterapp.planning.problem import Problem
from rosterapp.planning.words import number, quantity
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build_for_sums
from rosterapp.services.wards.posts import Posts, UsualWeek


@dataclass(frozen=True)
class Remark:
    text: str
    level: str = ""
    """Empty, `success`, `warning` or `error`."""
    posts: Sequence[Posts] = ()
    """A table to show under it."""


def remarks_on(ward: Ward) -> list[Remark]:
    try:
        problem = build_for_sums(ward)
    except Refusal as refusal:
        return [Remark(str(refusal), "warning")]
    week, sums = UsualWeek(ward), reckon(problem)
    in_posts = list(_in_posts(ward, week.posts())) if any(week.days) else []
    if not (in_posts or sums.overall.needed):
        return [Remark(_("Once you say how many nurses each shift needs, the sums appear here."))]
    if not week.is_by_head_count:
        # `reckon` goes by each shift's head count, and would understate these needs.
        most = max(week.people())
        text = ngettext("The busiest day needs %(count)d person.", "The busiest day needs %(count)d people.", most)
        return [*in_posts, Remark(text % {"count": most})]
    # Translators: the period of a sum, such as "in 28 days".
    span = _("a cycle") if problem.cyclic else _("in %(days)s") % {"days": quantity(problem.days)}
    return [*in_posts, *_shifts(problem, sums, span), _fewest(sums)]


def _in_posts(ward: Ward, posts: list[Posts]) -> Iterator[Remark]:
    whole = posts[-1]
    blanks = {name: number(getattr(whole, name)) for name in ("needed", "in_post", "for_shifts")}
    text = _("You need %(needed)s full-time posts and have %(in_post)s.") % blanks
    if whole.short and whole.in_post >= whole.needed:
        text = (
            _("You need %(needed)s full-time posts and have %(in_post)s, but too few of them in some roles.") % blanks
        )
    yield Remark(text, "warning" if whole.short else "success", posts)
    if ward.time_away:
        text = _("The shifts take %(for_shifts)s posts. The rest allows for %(percent)d%% of time away.")
        yield Remark(text % {**blanks, "percent": ward.time_away})


def _shifts(problem: Problem, sums: Arithmetic, span: str) -> Iterator[Remark]:
    values = {"needed": sums.overall.needed, "span": span, "nurses": quantity(len(sums.nurses), "nurses")}
    text = _("Your cover needs %(needed)d shifts %(span)s; %(nurses)s can give %(given)s.")
    overall = _judged(text % {**values, "given": _given(sums.overall)}, sums.overall)
    # Where no must-rule limits the days worked, the range is so wide that it says nothing.
    if overall.level or sums.overall.most <= 2 * sums.overall.needed:
        yield overall
    for code, part in sums.by_shift.items() if len(sums.by_shift) > 1 else ():
        values = {"shift": problem.shifts[code].name, "needed": part.needed, "given": _given(part)}
        remark = _judged(_("%(shift)s needs %(needed)d; your nurses can give %(given)s.") % values, part)
        if remark.level:
            yield remark


def _given(part: Balance) -> str:
    if part.least == part.most:
        return str(part.most)
    # Translators: how many shifts the nurses can give.
    return _("%(least)d to %(most)d") % vars(part) if part.least else _("up to %(most)d") % {"most": part.most}


def _judged(text: str, part: Balance) -> Remark:
    if part.needed > part.most:
        return Remark(f"{text} {_('That is %(count)d too few.') % ({'count': part.needed - part.most})}", "error")
    if part.room is not None and part.least > part.room:
        return Remark(f"{text} {_('Your cover has room for only %(count)d.') % {'count': part.room}}", "error")
    return Remark(text)


def _fewest(sums: Arithmetic) -> Remark:
    text = _("This cover needs at least %(nurses)s. Leave and the rules on rest can raise that.")
    level = "error" if sums.fewest_nurses > len(sums.nurses) else ""
    return Remark(text % {"nurses": quantity(sums.fewest_nurses, "nurses")}, level)
