"""Each nurse's hours account: what was worked and credited against what was due, one roster after another."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from rosterapp.models import Adjustment, AdjustmentKind, Nurse, Roster, Ward
from rosterapp.services.balances.leave_hours import Absence, LeaveHours
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import nurse_ids, span_in_force
from rosterapp.services.staff.contracts import weekly_hours


class Day(NamedTuple):
    duty: Duty
    contract: float
    """A seventh of the nurse's week."""
    absence: Absence | None


@dataclass(frozen=True)
class Hours:
    """Totals to a hundredth of an hour, so that what is shown adds up."""

    worked: float = 0
    paid_leave: float = 0
    contract: float = 0
    unpaid_leave: float = 0
    on_call: float = 0
    """Shown, and not counted."""

    @classmethod
    def of(cls, days: Sequence[Day]) -> "Hours":
        absences = [day.absence for day in days if day.absence]
        return cls(
            worked=total(day.duty.hours for day in days),
            paid_leave=total(absence.hours for absence in absences if absence.is_paid),
            contract=total(day.contract for day in days),
            unpaid_leave=total(absence.hours for absence in absences if not absence.is_paid),
            on_call=total(day.duty.on_call.hours for day in days if day.duty.on_call),
        )

    @property
    def counted(self) -> float:
        return total([self.worked, self.paid_leave])

    @property
    def due(self) -> float:
        return total([self.contract, -self.unpaid_leave])

    @property
    def to_work(self) -> float:
        return total([self.due, -self.paid_leave])

    @property
    def over(self) -> float:
        """Below 0 for someone who is short of what was due."""
        return total([self.counted, -self.due])


@dataclass(frozen=True)
class Line:
    """The days of one roster, or something that was entered by hand."""

    change: float
    balance: float
    days: Sequence[Day] = ()
    hours: Hours = Hours()
    adjustment: Adjustment | None = None

    @property
    def roster(self) -> Roster | None:
        return self.days[0].duty.roster if self.days else None

    @property
    def first(self) -> date:
        return self.adjustment.day if self.adjustment else self.days[0].duty.when

    @property
    def last(self) -> date:
        return self.adjustment.day if self.adjustment else self.days[-1].duty.when


@dataclass(frozen=True)
class Statement:
    nurse: Nurse
    lines: list[Line]

    @property
    def balance(self) -> float:
        """Above 0 the nurse is in credit, and below 0 they owe hours."""
        return self.lines[-1].balance if self.lines else 0


class Timesheet:
    """The rostered days of `duties` on which a nurse was on the staff, with what each counts for."""

    def __init__(self, duties: Duties) -> None:
        self.duties, self._leave = duties, LeaveHours(duties.ward, duties.first, duties.last)

    def days(self, nurse: Nurse) -> list[Day]:
        ward, holidays, found = self.duties.ward, self._leave.holidays_off(nurse), []
        usual = None if nurse.earlier_contracts else weekly_hours(ward, nurse, self.duties.first)
        for when, duty in self.duties.of(nurse).items():
            if duty.roster and duty.on_staff:
                part = Absence.of_part(duty.part_day) if duty.part_day else None
                absence = self._leave.on(nurse, when) if duty.away else part
                if when in holidays and not (duty.shift or (absence and absence.hours)):
                    absence = holidays[when]
                found.append(Day(duty, (usual or weekly_hours(ward, nurse, when)) / 7, absence))
        return found

    def hours(self, nurse: Nurse) -> Hours:
        return Hours.of(self.days(nurse))


class HoursAccounts:
    """By the published and imported rosters up to a date, or by all of them."""

    def __init__(self, ward: Ward, until: date | None = None) -> None:
        first, last = span_in_force(ward) or (ward.today(), ward.today())
        self.until = until
        self.timesheet = Timesheet(Duties(ward, first, until or last))
        self._adjustments: dict[int, list[Adjustment]] = defaultdict(list)
        for adjustment in Adjustment.objects.filter(nurse__ward=ward, leave_type=None):
            self._adjustments[adjustment.nurse_id].append(adjustment)

    def of(self, nurse: Nurse) -> Statement:
        return self._statement(nurse, self.timesheet.days(nurse), self.until)

    def after(self, nurse: Nurse, following: Timesheet) -> Statement:
        """As it would stand after these later days, which may be a draft's."""
        return self._statement(nurse, self.timesheet.days(nurse) + following.days(nurse), following.duties.last)

    def _statement(self, nurse: Nurse, days: list[Day], until: date | None) -> Statement:
        entered = [one for one in self._adjustments[nurse.pk] if until is None or _counts_after(one) <= until]
        opened = max((one.day for one in entered if one.kind == AdjustmentKind.OPENING), default=date.min)
        days = [day for day in days if day.duty.when >= opened]
        periods = [list(period) for _roster, period in groupby(days, lambda day: id(day.duty.roster))]
        items: list[tuple[date, Adjustment | list[Day]]] = [
            *((_counts_after(one), one) for one in entered if one.day >= opened),
            *((period[0].duty.when, period) for period in periods),
        ]
        lines, balance = [], 0.0
        for _when, item in sorted(items, key=lambda each: (each[0], isinstance(each[1], Adjustment))):
            if isinstance(item, Adjustment):
                balance = total([balance, item.amount])
                lines.append(Line(item.amount, balance, adjustment=item))
            else:
                hours = Hours.of(item)
                balance = total([balance, hours.over])
                lines.append(Line(hours.over, balance, item, hours))
        return Statement(nurse, lines)


def hours_by_row(roster: Roster, duties: Duties) -> list[Hours | None]:
    """Of a dated roster, which may be a draft. None for a row that is no nurse's."""
    timesheet = Timesheet(duties)
    nurses = {nurse.pk: nurse for nurse in duties.nurses}
    return [timesheet.hours(nurses[key]) if key in nurses else None for key in nurse_ids(roster)]


def total(amounts: Iterable[float]) -> float:
    """Adding 0 turns a negative zero into a plain one."""
    return round(sum(amounts), 2) + 0


def _counts_after(adjustment: Adjustment) -> date:
    """An opening balance stands as its day begins."""
    return adjustment.day - timedelta(adjustment.kind == AdjustmentKind.OPENING)
