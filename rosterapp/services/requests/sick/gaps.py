"""The shifts that absences have left open, and who can take each."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Nurse, RequestKind
from rosterapp.planning.explaining.wording import fixed_refs
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.primitives import Miss, Place
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.scoring import Score, score_roster
from rosterapp.planning.totals import row_totals
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import Words
from rosterapp.services.requests.sick.legality import effect_of, in_words, is_short_cover
from rosterapp.services.requests.sick.standing import Standing
from rosterapp.services.staff.contracts import contract_hours


@dataclass(frozen=True)
class OpenShift:
    nurse: Nurse
    day: int
    when: date
    shift: Shift
    begun: bool
    short: list[str]
    """A sentence for each need that is short while nobody takes it."""
    taken_by: Nurse | None
    runs_into_leave: bool
    """The nurse is not away on its date, but would still be working when the leave begins."""

    @property
    def key(self) -> str:
        return f"{self.nurse.pk}-{self.when.isoformat()}"


@dataclass(frozen=True)
class Candidate:
    nurse: Nurse
    moves_from: Shift | None
    hours: float
    """Hours over contract in this roster, with the shift taken: below 0 is under."""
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
    unable: list[tuple[Nurse, list[str]]] = field(default_factory=list)


class Gaps:
    def __init__(self, standing: Standing) -> None:
        self.standing, self.problem = standing, standing.problem
        by_id = standing.ward.nurses.in_bulk(standing.nurse_ids)
        self.nurses = [by_id[nurse_id] for nurse_id in standing.nurse_ids]

    @cached_property
    def open_shifts(self) -> list[OpenShift]:
        """In date order, those that have since been taken too. A shift that is over is no longer open."""
        standing, problem = self.standing, self.problem
        verdict, changed = score_roster(problem, standing.rows), standing.changed()
        misses = [*verdict.broken, *verdict.missed]
        takers, found = [place for place in changed if place not in problem.fixed], []
        for nurse, day in changed:
            code = standing.published_cell((nurse, day))
            if (nurse, day) not in problem.fixed or code not in problem.shifts or standing.has_ended(code, day):
                continue
            taker = next((place for place in takers if place[1] == day and standing.cell(place) == code), None)
            takers = [place for place in takers if place != taker]
            short, begun = self._short(misses, code, day), standing.has_begun(code, day)
            taken_by = self.nurses[taker[0]] if taker else None
            shift = problem.shifts[code]
            on_eve = problem.fixed[nurse, day] == OFF and (nurse, day) in self._fixed_by_leave
            found.append(OpenShift(self.nurses[nurse], day, problem.dates[day], shift, begun, short, taken_by, on_eve))
        return found

    @cached_property
    def _fixed_by_leave(self) -> set[Place]:
        """The days of leave, and the nights before them that were lifted."""
        roster = self.standing.roster
        requests = LeaveRequest.objects.of(roster.ward).touching(roster.first_day, roster.last_day + timedelta(1))
        refs = {request.ref for request in requests.filter(kind=RequestKind.LEAVE)}
        return {place for place, ref in fixed_refs(self.problem).items() if ref in refs}

    def choice(self, gap: OpenShift) -> Choice:
        """Those who fill the gap come first, then the least harm to the goals, then the fewest hours."""
        choice = Choice()
        for row, nurse in enumerate(self.nurses):
            if nurse != gap.nurse:
                found = self._try(row, gap)
                if isinstance(found, Candidate):
                    choice.able.append(found)
                else:
                    choice.unable.append((nurse, found))
        choice.able.sort(key=lambda one: (len(one.still_short), one.cost, one.hours))
        choice.unable.sort(key=lambda one: len(one[1]))
        return choice

    def _try(self, row: int, gap: OpenShift) -> Candidate | list[str]:
        problem, code, held = self.problem, gap.shift.code, self.standing.cell((row, gap.day))
        if held == code:
            return [
                _("%(name)s is already %(spent)s.") % {"name": self.nurses[row], "spent": Words(problem).spent([code])}
            ]
        effect = effect_of(self.standing, {(row, gap.day): code})
        robbed = [in_words(problem, miss) for miss in effect.harmed if is_short_cover(problem, miss)]
        if effect.broken or robbed:
            return effect.broken or robbed
        return Candidate(
            self.nurses[row],
            problem.shifts.get(held),
            self._hours_over_contract(row, gap),
            [problem.rules[miss.rule].name for miss in effect.harmed],
            self._short(effect.short, code, gap.day),
            effect.cost,
        )

    def _short(self, misses: list[Miss], code: str, day: int) -> list[str]:
        problem, found = self.problem, {}
        for miss in misses:
            rule = problem.rules[miss.rule]
            if isinstance(rule, Cover) and miss.short and miss.days == (day,) and code in problem.codes(rule.shifts):
                found[rule.name] = in_words(problem, miss)
        return list(found.values())

    def _hours_over_contract(self, row: int, gap: OpenShift) -> float:
        cells = [*self.standing.rows[self.problem.names[row]]]
        cells[gap.day] = gap.shift.code
        present = [when for when, cell in zip(self.problem.dates, cells, strict=True) if cell != LEAVE]
        contract = contract_hours(self.standing.ward, self.nurses[row], present)
        return round(float(row_totals(self.problem, cells).hours - contract), 1)
