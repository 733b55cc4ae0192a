"""Proofs by plain counting. They are instant, and a head nurse can check them herself."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import chain

from rosterapp.planning.clash import Site
from rosterapp.planning.explaining.blocks import broken_blocks
from rosterapp.planning.explaining.capacity import Capacity, Need, apart
from rosterapp.planning.explaining.wording import bookings, shifts
from rosterapp.planning.primitives import Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import ngettext
from rosterapp.planning.words import Words, capitalised, listing, quantity

MOST_DAYS_NAMED = 4
MOST_COMPARISONS = 200_000
"""Each day's cover is set against each team, and counting cannot be interrupted."""


def count_out(problem: Problem) -> Site | None:
    """Where and why the must-rules cannot hold, if counting shows it."""
    tallies = (part for _rule, part in problem.primitives if isinstance(part, Tally) and not part.subtracted)
    shared = [tally.nurses for tally in tallies if len(tally.nurses) > 1]
    if len(shared) * len(set(shared)) > MOST_COMPARISONS:
        return None
    counts = _Counts(problem)
    proofs = chain(counts.single_days(), counts.single_totals(), counts.too_few(), counts.too_many())
    return next(chain(proofs, broken_blocks(counts.capacity)), None)


class _Counts:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.words, self.capacity = problem, Words(problem), Capacity(problem)
        needs = [need for day in self.capacity.needs.values() for need in day]
        self.teams = sorted(dict.fromkeys(need.nurses for need in needs), key=len)
        self.cell_sets = [*dict.fromkeys(need.cells for need in needs), problem.work]

    def single_days(self) -> Iterator[Site]:
        sites = [site for day in sorted(self.capacity.needs) if (site := self._short_on(day) or self._over_on(day))]
        if len(sites) < 2:
            yield from sites
            return
        first, days = sites[0], [site.days[0] for site in sites]
        if len(days) == self.problem.days:
            more = _("Every other day fails too.")
        elif len(days) <= MOST_DAYS_NAMED:
            more = _("It also fails on %(dates)s.") % {"dates": listing([self.words.day(day) for day in days[1:]])}
        else:
            more = _("It also fails on %(count)d other days.") % {"count": len(days) - 1}
        fixed = [place for site in sites[:MOST_DAYS_NAMED] for place in site.fixed]
        yield replace(first, days=days, fixed=fixed, reason=f"{first.reason} {more}")

    def _short_on(self, day: int) -> Site | None:
        needs = self.capacity.needs[day]
        together = [apart(need for need in needs if need.nurses <= team) for team in self.teams]
        for family in (*([need] for need in needs), *together):
            team = {nurse for need in family for nurse in need.nurses}
            able = {n for need in family for n in need.nurses if self.capacity.options(n, day) & need.cells}
            if sum(need.least for need in family) > len(able):
                return self._shortage(day, family, team, able)
        return None

    def _shortage(self, day: int, family: list[Need], team: set[int], able: set[int]) -> Site:
        away = sorted(team - able)
        fixed = [(nurse, day) for nurse in away if (nurse, day) in self.problem.fixed]
        causes = bookings(self.problem, fixed, with_days=False)
        if barred := [nurse for nurse in away if (nurse, day) not in self.problem.fixed]:
            # Translators: follows "but". "It" is the shift that is short.
            causes.append(_("a must-rule keeps %(names)s from it") % {"names": self._names(barred)})
        values = {"day": self.words.day(day), "needs": listing([self._asked(need) for need in family])}
        if len(family) > 1:
            values["needs"] = f"{quantity(sum(need.least for need in family), 'nurses')} ({values['needs']})"
        if causes and able:
            text = ngettext(
                "On %(day)s the cover needs %(needs)s, but only %(able)d is free: %(why)s.",
                "On %(day)s the cover needs %(needs)s, but only %(able)d are free: %(why)s.",
                len(able),
            )
        elif causes:
            # Translators: why is such as "Ann and Bea are on leave".
            text = _("On %(day)s the cover needs %(needs)s, but %(why)s.")
        elif able:
            text = _("On %(day)s the cover needs %(needs)s, but the ward has only %(able)d who can count toward it.")
        else:
            text = _("On %(day)s the cover needs %(needs)s, but the ward has none.")
        return Site([day], away, fixed, reason=text % (values | {"able": len(able), "why": "; ".join(causes)}))

    def _over_on(self, day: int) -> Site | None:
        needs = self.capacity.needs[day]
        for cap in needs:
            if cap.most is None:
                continue
            fixed = [(n, day) for n in sorted(cap.nurses) if self.problem.fixed.get((n, day)) in cap.cells]
            inside = apart(need for need in needs if need.nurses <= cap.nurses and need.cells <= cap.cells)
            if len(fixed) > cap.most:
                but = "; ".join(bookings(self.problem, fixed, with_days=False))
            elif sum(need.least for need in inside) > cap.most:
                but, fixed = (
                    # Translators: follows "but". "It" is the cover.
                    _("it also needs %(needs)s") % {"needs": listing([self._asked(need) for need in inside])},
                    [],
                )
            else:
                continue
            values = {"day": self.words.day(day), "most": self._asked(cap, cap.most), "but": but}
            reason = _("On %(day)s the cover allows at most %(most)s, but %(but)s.") % values
            return Site([day], [nurse for nurse, _day in fixed], fixed, reason=reason)
        return None

    def single_totals(self) -> Iterator[Site]:
        for nurse, totals in self.capacity.totals.items():
            for rule, tally in totals:
                bounds, days = tally.bounds, [day for (day,) in tally.spans]
                worth = [[bounds.values.get(cell, 0) for cell in self.capacity.options(nurse, day)] for day in days]
                booked = [(nurse, day) for day in days if (nurse, day) in self.problem.fixed]
                most = sum(max(each, default=0) for each in worth)
                least = sum(bounds.values.get(self.problem.fixed[place], 0) for place in booked)
                if bounds.low is not None and most < bounds.low:
                    text = _("%(who)s must have at least %(limit)s %(spent)s, but can reach only %(found)s")
                    limit, found = bounds.low, most
                elif bounds.high is not None and least > bounds.high:
                    text = _("%(who)s may have at most %(limit)s %(spent)s, but already has %(found)s")
                    limit, found = bounds.high, least
                else:
                    continue
                fixed = [at for at in booked if (self.problem.fixed[at] in bounds.values) == (found > limit)]
                text %= {
                    "who": self.words.row(nurse),
                    "limit": quantity(limit * bounds.unit, rule.unit),
                    "spent": rule.when(self.words.spent(rule.shifts), self.words),
                    "found": quantity(found * bounds.unit, rule.unit),
                }
                why = "; ".join(bookings(self.problem, fixed))
                yield Site((), [nurse], fixed, reason=f"{text}: {why}." if why else f"{text}.")

    def too_few(self) -> Iterator[Site]:
        for team in self.teams:
            for wanted in self.cell_sets:
                needs = [
                    need
                    for day in self.capacity.needs.values()
                    for need in apart(need for need in day if need.nurses <= team and need.cells <= wanted)
                ]
                if not needs:
                    continue
                cells = frozenset(cell for need in needs for cell in need.cells)
                asked = sum(need.least for need in needs)
                given = sum(self.capacity.most_days(line, cells) for line in self.problem.lines_of(team))
                if asked > given:
                    text = _(
                        "In %(days)s the cover needs %(asked)s %(spent)s, but under these rules %(who)s can work "
                        "at most %(given)d."
                    )
                    yield self._over_the_plan(text, team, cells, asked, given)

    def too_many(self) -> Iterator[Site]:
        for team in self.teams:
            for cells in self.cell_sets:
                caps = [
                    [need.most for need in day if need.most is not None and need.nurses >= team and need.cells >= cells]
                    for day in self.capacity.needs.values()
                ]
                if len(caps) < self.problem.days or not all(caps):
                    continue
                room, due = sum(map(min, caps)), sum(self._least_days(nurse, cells) for nurse in team)
                if due > room:
                    text = _(
                        "In %(days)s the cover has room for %(asked)s %(spent)s, but under these rules %(who)s must "
                        "work at least %(given)d."
                    )
                    yield self._over_the_plan(text, team, cells, room, due)

    def _least_days(self, nurse: int, cells: frozenset[str]) -> int:
        limits = [tally.bounds for _rule, tally in self.capacity.totals[nurse]]
        inside = [each for each in limits if each.values and each.values.keys() <= cells]
        return max((-(-(each.low or 0) // max(each.values.values())) for each in inside), default=0)

    def _over_the_plan(self, text: str, team: Collection[int], cells: frozenset[str], asked: int, given: int) -> Site:
        everyone = len(team) == len(self.problem.names)
        values = {
            "days": quantity(self.problem.days),
            "asked": shifts(asked),
            "spent": self.words.spent([cell for cell in self.problem.cells if cell in cells]),
            "who": quantity(len(team), "nurses") if everyone else self._names(team),
            "given": given,
        }
        return Site(nurses=[] if everyone else sorted(team), reason=capitalised(text % values))

    def _asked(self, need: Need, count: int | None = None) -> str:
        many = quantity(need.least if count is None else count, "nurses")
        if need.rule.who and 2 * len(need.nurses) <= len(self.problem.names):
            many = f"{many} ({listing(need.rule.who, either=True)})"
        return f"{many} {self.words.spent(need.rule.shifts)}"

    def _names(self, nurses: Iterable[int]) -> str:
        return listing([self.problem.names[nurse] for nurse in sorted(nurses)])
