"""The shifts that absences have left open, and who can take each."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from rosterapp.models import LeaveRequest, Nurse, RequestKind
from rosterapp.planning.explaining.wording import fixed_refs
from rosterapp.planning.fields import OFF
from rosterapp.planning.primitives import Place
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.wardfile import Shift
from rosterapp.services.requests.sick.candidates import Choice, Vacancy, short_in_words
from rosterapp.services.requests.sick.live_roster import LiveRoster


@dataclass(frozen=True)
class OpenShift:
    nurse: Nurse
    day: int
    when: date
    shift: Shift
    begun: bool
    short: list[str]
    """The needs that are short while nobody takes it, in sentences."""
    taken_by: Nurse | None
    runs_into_leave: bool
    """The nurse is not away on its date, but would still be working when the leave begins."""

    @property
    def key(self) -> str:
        return f"{self.nurse.pk}-{self.when.isoformat()}"


class Gaps:
    def __init__(self, live: LiveRoster) -> None:
        self.live, self.problem, self.nurses = live, live.problem, live.nurses

    @cached_property
    def open_shifts(self) -> list[OpenShift]:
        """In date order, those that have since been taken too. A shift that is over is no longer open."""
        live, problem = self.live, self.problem
        verdict, changed = score_roster(problem, live.rows), live.changed()
        misses = [*verdict.broken, *verdict.missed]
        takers, found = [place for place in changed if place not in problem.fixed], []
        for nurse, day in changed:
            code = live.published_cell((nurse, day))
            if (nurse, day) not in problem.fixed or code not in problem.shifts or live.has_ended(code, day):
                continue
            taker = next((place for place in takers if place[1] == day and live.cell(place) == code), None)
            takers = [place for place in takers if place != taker]
            short, begun = short_in_words(problem, misses, code, day), live.has_begun(code, day)
            taken_by = self.nurses[taker[0]] if taker else None
            shift = problem.shifts[code]
            on_eve = problem.fixed[nurse, day] == OFF and (nurse, day) in self._fixed_by_leave
            found.append(OpenShift(self.nurses[nurse], day, problem.dates[day], shift, begun, short, taken_by, on_eve))
        return found

    @cached_property
    def _fixed_by_leave(self) -> set[Place]:
        """The days of leave, and the nights before them that were lifted."""
        roster = self.live.roster
        requests = LeaveRequest.objects.of(roster.ward).touching(roster.first_day, roster.last_day + timedelta(1))
        refs = {request.ref for request in requests.filter(kind=RequestKind.LEAVE)}
        return {place for place, ref in fixed_refs(self.problem).items() if ref in refs}

    def vacancy(self, gap: OpenShift) -> Vacancy:
        return Vacancy(self.live, gap.when, gap.shift.code, gap.nurse)

    def choice(self, gap: OpenShift) -> Choice:
        return self.vacancy(gap).choice()
