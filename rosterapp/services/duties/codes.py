"""Which of the ward's own codes a day off or a day of leave shows."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from functools import cached_property

from rosterapp.models import NamedDayOff, Nurse, Roster, ShownOn
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.own_codes import OwnCode, OwnCodes
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties
from rosterapp.sheets.names import name_key


class CodeReader:
    """Only a `private` reader, for the ward's editors and the nurse, knows every type of leave."""

    def __init__(self, duties: Duties, *, private: bool) -> None:
        self._duties, days_off = duties, list(duties.ward.day_off_codes.all())
        self.listed = [OwnCode(each.code, each.name, OFF, each.key) for each in days_off]
        self.listed += [
            OwnCode(kind.code, kind.name, LEAVE, kind.key, not kind.is_shown_to_all)
            for kind in duties.ward.leave_types.exclude(code="")
            if private or kind.is_shown_to_all
        ]
        self._by_key = {own.key: own for own in self.listed}
        self._usual = {each.shown_on: self._by_key[each.key] for each in days_off}

    def of(self, nurse: Nurse | None, when: date | None, cell: str, *, after_night: bool) -> OwnCode | None:
        """`when` is None in a master plan, which has no dates."""
        if cell == LEAVE and nurse and when:
            booked = self._duties.bookings.of(nurse.pk).get(when)
            return self._by_key.get(booked.leave_type.key) if booked and booked.leave_type else None
        if cell != OFF or not self._usual:
            return None
        typed = self._typed.get((nurse.pk, when)) if nurse and when else None
        return typed or self.usual(when, after_night=after_night)

    def listed_for(self, roster: Roster) -> list[OwnCode]:
        """An older roster may have a shift whose letter has since become a code, and a master plan has no leave."""
        letters = {name_key(code) for code in roster.problem.shifts}
        listed = [own for own in self.listed if name_key(own.text) not in letters]
        return [own for own in listed if own.cell == OFF or not roster.is_master]

    def usual(self, when: date | None, *, after_night: bool) -> OwnCode | None:
        """What a day off shows where no code was typed."""
        fitting = {
            ShownOn.AFTER_NIGHTS: after_night,
            ShownOn.HOLIDAYS: when in self._holidays,
            ShownOn.OTHERS: True,
        }
        return next((self._usual[rule] for rule, fits in fitting.items() if fits and rule in self._usual), None)

    def after_nights(self, roster: Roster, nurses: Sequence[Nurse | None]) -> list[list[bool]]:
        """For each cell, whether the day before it is a night."""
        problem = roster.problem
        if ShownOn.AFTER_NIGHTS not in self._usual:
            return [[False] * problem.days for _name in problem.names]
        nights = {code for code, shift in problem.shifts.items() if shift.night}
        rows = [[cell in nights for cell in roster.rows[name]] for name in problem.names]
        if problem.cyclic:
            before = {
                row: rows[line.nurses[at - 1]][-1] for line in problem.lines for at, row in enumerate(line.nurses)
            }
        else:
            eve = roster.first_day - timedelta(1)
            earlier = Duties(roster.ward, eve, eve)
            duties = (earlier.of(nurse).get(eve) if nurse else None for nurse in nurses)
            before = {row: bool(duty and duty.is_night) for row, duty in enumerate(duties)}
        return [[before[row], *its[:-1]] for row, its in enumerate(rows)]

    @cached_property
    def _holidays(self) -> set[date]:
        duties = self._duties
        return set(holidays_between(duties.ward, duties.first, duties.last) if ShownOn.HOLIDAYS in self._usual else ())

    @cached_property
    def _typed(self) -> dict[tuple[int, date], OwnCode]:
        duties = self._duties
        rows = NamedDayOff.objects.filter(code__ward=duties.ward, date__range=(duties.first, duties.last))
        return {(row.nurse_id, row.date): self._by_key[row.code.key] for row in rows.select_related("code")}


def codes_of(roster: Roster, duties: Duties, nurses: Sequence[Nurse | None], *, private: bool) -> OwnCodes:
    """For the roster's grid, which has these nurses in its rows."""
    reader, problem = CodeReader(duties, private=private), roster.problem
    if not (listed := reader.listed_for(roster)):
        return OwnCodes()
    cells, after_nights = {}, reader.after_nights(roster, nurses)
    for row, (name, nurse) in enumerate(zip(problem.names, nurses, strict=True)):
        for day, cell in enumerate(roster.rows[name]):
            when = None if roster.is_master else problem.dates[day]
            if (own := reader.of(nurse, when, cell, after_night=after_nights[row][day])) and own in listed:
                cells[row, day] = own
    return OwnCodes(tuple(listed), cells)


def codes_on(nurse: Nurse, days: Mapping[date, Duty]) -> dict[date, OwnCode]:
    """For a nurse's own calendar, which may show their types of leave."""
    if not days:
        return {}
    reader, found = CodeReader(Duties(nurse.ward, min(days), max(days)), private=True), {}
    for when, duty in days.items() if reader.listed else ():
        eve = days.get(when - timedelta(1))
        if own := reader.of(nurse, when, duty.code, after_night=bool(eve and eve.is_night)):
            found[when] = own
    return found
