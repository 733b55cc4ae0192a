"""A roster as it stands at this moment: under today's rules and leave, with what has been arranged so far."""

from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import cached_property
from zoneinfo import ZoneInfo

from django.utils import timezone

from rosterapp.models import Nurse, Roster
from rosterapp.planning.fields import LEAVE, OFF, Rows
from rosterapp.planning.primitives import Place, Tally
from rosterapp.services.balances.hours import Timesheet
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import id_in, rows_by_nurse
from rosterapp.services.problems import build, spec_of
from rosterapp.services.problems.overlays import held_cells
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.patterns import Patterns


class LiveRoster:
    """`draft` holds the changes to `roster` that have been arranged but not yet published."""

    def __init__(self, roster: Roster, draft: Roster | None = None) -> None:
        self.roster, self.draft, self.ward = roster, draft, roster.ward
        self.now = timezone.localtime(timezone=ZoneInfo(self.ward.time_zone)).replace(tzinfo=None)
        self.today = (self.now.date() - roster.first_day).days
        """As a day of the roster, which it may lie outside."""
        self._shifts = list(self.ward.shifts.all())
        past = min(max(self.today, 0), roster.days)
        self.spec = ProblemSpec(roster.first_day, roster.days, roster.pk, past, spec_of(roster).into_plan, repair=True)
        self.problem = build(self.ward, self.spec)
        self.nurse_ids = [id_in(nurse.ref) or 0 for nurse in self.problem.ward.nurses]
        self.published = self._rows_of(roster)
        self.rows = self._rows_of(draft or roster)
        for (nurse, day), cell in self.problem.fixed.items():
            self.rows[self.problem.names[nurse]][day] = cell
        for nurse, name in enumerate(self.problem.names):
            for day, cell in enumerate(self.rows[name]):
                if cell == LEAVE and (nurse, day) not in self.problem.fixed:
                    self.rows[name][day] = OFF

    @cached_property
    def duties(self) -> Duties:
        """The same rows as the one reader has them, with all that is laid over the cells."""
        dates = {"first_day": self.roster.first_day, "last_day": self.roster.last_day}
        return Duties.of_roster(Roster(ward=self.ward, ward_file=self.problem.ward.as_json(), rows=self.rows, **dates))

    @cached_property
    def timesheet(self) -> Timesheet:
        return Timesheet(self.duties)

    @cached_property
    def nurses(self) -> list[Nurse]:
        """By row."""
        by_id = {nurse.pk: nurse for nurse in self.duties.nurses}
        return [by_id[nurse_id] for nurse_id in self.nurse_ids]

    @cached_property
    def patterns(self) -> Patterns:
        return Patterns(self.ward, self.problem)

    @cached_property
    def primitives_by_place(self) -> tuple[list[list[int]], list[list[int]]]:
        """The numbers of the primitives on each nurse, and of the cover on each day. A change itself is no harm."""
        problem = self.problem
        by_nurse: list[list[int]] = [[] for _nurse in problem.everyone]
        cover_by_day: list[list[int]] = [[] for _day in problem.dates]
        for number, (index, primitive) in enumerate(problem.primitives):
            kind = problem.rules[index].kind
            if kind == "cover" and isinstance(primitive, Tally):
                cover_by_day[primitive.spans[0][0]].append(number)
            elif kind != "keep":
                for nurse in primitive.nurses:
                    by_nurse[nurse].append(number)
        return by_nurse, cover_by_day

    def cell(self, place: Place) -> str:
        return self.rows[self.problem.names[place[0]]][place[1]]

    def published_cell(self, place: Place) -> str:
        return self.published[self.problem.names[place[0]]][place[1]]

    def place(self, nurse_id: int, when: date) -> Place | None:
        known = nurse_id in self.nurse_ids and when in self.problem.dates
        return (self.nurse_ids.index(nurse_id), self.problem.dates.index(when)) if known else None

    def has_begun(self, cell: str, day: int) -> bool:
        return cell in self.problem.shifts and self._moment(day, self.problem.shifts[cell].begins) <= self.now

    def has_ended(self, cell: str, day: int) -> bool:
        return self._moment(day, self.problem.shifts[cell].ends) <= self.now

    def changed(self) -> list[Place]:
        """From today on, in date order. Leave that has been cancelled is no change: she is simply off."""
        places = ((nurse, day) for day in range(self.spec.settled, self.roster.days) for nurse in self.problem.everyone)
        return [at for at in places if (self.published_cell(at), self.cell(at)) != (LEAVE, OFF) and self._differs(at)]

    @property
    def is_as_published(self) -> bool:
        return self.draft is None and not self.changed()

    def search_spec(self) -> ProblemSpec:
        """Days before the first absence stay as they are, and so does whatever has been arranged."""
        changed = self.changed()
        settled, held = self.spec.settled, changed[0][1] if changed else self.roster.days
        arranged = [(self.nurse_ids[at[0]], at[1], self.cell(at)) for at in changed if at not in self.problem.fixed]
        arranged += [cell for cell in held_cells(self.duties) if cell[1] >= settled]
        begun = [code for code in self.problem.shifts if settled < self.roster.days and self.has_begun(code, settled)]
        return replace(self.spec, locked=arranged, lenient=True, begun=begun, held=held)

    def _differs(self, place: Place) -> bool:
        return self.cell(place) != self.published_cell(place)

    def _moment(self, day: int, minutes: int) -> datetime:
        return datetime.combine(self.problem.dates[day], datetime.min.time()) + timedelta(minutes=minutes)

    def _rows_of(self, roster: Roster) -> Rows:
        stored = rows_by_nurse(roster, self._shifts)
        people = zip(self.problem.names, self.nurse_ids, strict=True)
        return {name: stored.get(nurse_id) or [OFF] * roster.days for name, nurse_id in people}
