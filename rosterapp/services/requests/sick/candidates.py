"""Who can take a shift, and why the others cannot. The sick call, an open shift and an offer all ask here."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from django.utils.translation import gettext as _

from rosterapp.models import Nurse
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover as CoverRule
from rosterapp.planning.scoring import Score
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import Words
from rosterapp.services.duties.teams import Cover
from rosterapp.services.duties.times import Span
from rosterapp.services.requests.sick.legality import effect_of, in_words, is_short_cover
from rosterapp.services.requests.sick.live_roster import LiveRoster


@dataclass(frozen=True)
class Candidate:
    nurse: Nurse
    moves_from: Shift | None
    hours: float
    """Hours over contract in this roster, with the shift taken: below 0 is under."""
    patterns: list[str]
    """The musts that it would break, which are all patterns such as nights in threes, and none about safety."""
    harmed: list[str]
    still_short: list[str]
    cost: Score

    @property
    def hours_apart(self) -> float:
        return abs(self.hours)


@dataclass
class Choice:
    able: list[Candidate] = field(default_factory=list)
    """Best first."""
    off_pattern: list[Candidate] = field(default_factory=list)
    unable: list[tuple[Nurse, list[str]]] = field(default_factory=list)


class Vacancy:
    """A place on one shift on one date. `absent` is whose it was, where it was somebody's."""

    def __init__(self, live: LiveRoster, when: date, code: str, absent: Nurse | None = None) -> None:
        self.live, self.when, self.absent = live, when, absent
        self.day, self.shift = (when - live.roster.first_day).days, live.problem.shifts[code].on(when)

    @cached_property
    def short(self) -> list[Cover]:
        covers = self.live.duties.cover_on(self.when)
        own = Span.of(self.shift)
        short = (cover for cover in covers if cover.short and self.shift.code in cover.need.shifts)
        return [cover for cover in short if own.shared_with(cover.short_during or own).minutes]

    @cached_property
    def part(self) -> Span | None:
        """The hours that are short, where somebody works only the rest of the shift."""
        spans = [cover.short_during for cover in self.short if cover.short_during]
        given = self.live.duties.given_shifts_on(self.when)
        is_split = any(one.duty.is_partial and one.duty.rostered_cell == self.shift.code for one in given)
        if not (is_split and spans) or len(spans) < len(self.short):
            return None
        whole = Span.of(self.shift)
        part = Span(min(span.begins for span in spans), max(span.ends for span in spans)).shared_with(whole)
        return part if part.minutes and part != whole else None

    def choice(self) -> Choice:
        """Those who fill the gap come first, then the least harm to the goals, then the fewest hours."""
        choice = Choice()
        for nurse in self.live.nurses:
            if nurse != self.absent:
                found = self.try_with(nurse)
                if isinstance(found, Candidate):
                    (choice.off_pattern if found.patterns else choice.able).append(found)
                else:
                    choice.unable.append((nurse, found))
        for listed in (choice.able, choice.off_pattern):
            listed.sort(key=lambda one: (len(one.still_short), len(one.patterns), one.cost, one.hours))
        choice.unable.sort(key=lambda one: len(one[1]))
        return choice

    def try_with(self, nurse: Nurse) -> Candidate | list[str]:
        """The nurse as a candidate, or the reasons why not. A part of a shift is held to the rules as the whole."""
        live, problem, code = self.live, self.live.problem, self.shift.code
        if (place := live.place(nurse.pk, self.when)) is None:
            return [_("%(name)s is not on this roster.") % {"name": nurse}]
        held = live.cell(place)
        if reason := self._not_free(nurse, held) or self._lacks_role(nurse):
            return [reason]
        effect = effect_of(live, {place: code})
        robbed = in_words(problem, (miss for miss in effect.harmed if is_short_cover(problem, miss)))
        if effect.unsafe or robbed:
            return effect.unsafe or robbed
        harmed = [problem.rules[miss.rule].name for miss in effect.harmed]
        still_short = short_in_words(problem, effect.short, code, self.day)
        hours = self._hours_over_contract(nurse)
        return Candidate(nurse, problem.shifts.get(held), hours, effect.patterns, harmed, still_short, effect.cost)

    def _not_free(self, nurse: Nurse, held: str) -> str:
        problem, duty = self.live.problem, self.live.duties.of(nurse)[self.when]
        values = {"name": nurse, "spent": Words(problem).spent([held]), "ward": duty.lent_to}
        if duty.lent_to:
            return _("%(name)s is lent to %(ward)s.") % values
        if held == self.shift.code or (duty.shift and (self.part or duty.is_partial)):
            return _("%(name)s is already %(spent)s.") % values
        if duty.second or (duty.on_call and self.part):
            return _("%(name)s already has a second shift or is on call that day.") % values
        return ""

    def _lacks_role(self, nurse: Nurse) -> str:
        if self.short and not any(cover.need.counts(nurse) for cover in self.short):
            return _("%(name)s does not count toward “%(need)s”.") % {"name": nurse, "need": self.short[0].need.label}
        return ""

    def _hours_over_contract(self, nurse: Nurse) -> float:
        taken = self.shift.minutes * (self.part.minutes / Span.of(self.shift).minutes if self.part else 1) / 60
        given_up = self.live.duties.of(nurse)[self.when].hours
        return round(self.live.timesheet.hours(nurse).over + taken - given_up, 1)


def short_in_words(problem: Problem, misses: list[Miss], code: str, day: int) -> list[str]:
    """The needs of that shift and day among the misses, in sentences."""
    found = {}
    for miss in misses:
        rule = problem.rules[miss.rule]
        if isinstance(rule, CoverRule) and miss.short and miss.days == (day,) and code in problem.codes(rule.shifts):
            found[rule.name] = miss
    return in_words(problem, found.values())
