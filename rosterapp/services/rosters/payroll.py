"""A dated roster's figures for payroll. They are the hours account's own, with today's leave and details."""

from collections import defaultdict
from datetime import timedelta

from rosterapp.models import Nurse, Roster
from rosterapp.services.balances.hours import Day, Hours, HoursAccounts, Timesheet, total
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.sheets.account_sheets import AccountRow, Accounts, OutsideRow
from rosterapp.sheets.hours_sheet import Actual, Employee


class Payroll:
    def __init__(self, roster: Roster) -> None:
        self.roster, self._timesheet = roster, Timesheet(Duties.of_roster(roster))
        by_id = {nurse.pk: nurse for nurse in self._timesheet.duties.nurses}
        self._nurses = [by_id.get(key or 0) for key in nurse_ids(roster)]

    def employees(self) -> list[Employee]:
        """For each row."""
        return [self._employee(nurse) if nurse else Employee() for nurse in self._nurses]

    def accounts(self) -> Accounts:
        before = HoursAccounts(self.roster.ward, self.roster.first_day - timedelta(1))
        outside = [
            OutsideRow(one.name, one.outside.worker.employer, one.role, one.duty.when, one.duty.label, one.duty.hours)
            for one in self._timesheet.duties.outside
            if one.outside
        ]
        outside.sort(key=lambda row: (row.employer, row.name, row.when))
        return Accounts([self._account(nurse, before) if nurse else None for nurse in self._nurses], outside)

    def _employee(self, nurse: Nurse) -> Employee:
        problem, days = self.roster.problem, self._timesheet.days(nurse)
        away = {
            day.duty.when: day.absence for day in days if day.absence and day.duty.away and not day.absence.is_holiday
        }
        paid = {when for when, absence in away.items() if absence.leave_type and absence.is_paid}
        unpaid = {when for when, absence in away.items() if not absence.is_paid}
        duties = [day.duty for day in days]
        seconds = [duty.second for duty in duties if duty.second]
        nights = [duty.time.paid_minutes / 60 for duty in (*duties, *seconds) if duty.is_night and duty.time]
        actual = Actual(
            hours=sum(duty.hours for duty in duties),
            nights=sum(map(bool, nights)),
            night_hours=sum(nights),
            weekend_hours=sum(duty.hours for duty in duties if problem.is_weekend(duty.when)),
            holiday_hours=sum(duty.hours for duty in duties if duty.when in problem.ward.holidays),
            days_of_leave=len(away),
            paid_leave=len(paid),
            unpaid_leave=len(unpaid),
            leave_of_no_type=len(away) - len(paid) - len(unpaid),
        )
        return Employee(nurse.staff_number, nurse.share_over(self.roster.dates), paid, unpaid, actual)

    def _account(self, nurse: Nurse, before: HoursAccounts) -> AccountRow:
        days = self._timesheet.days(nurse)
        hours, brought = Hours.of(days), before.of(nurse).balance
        return AccountRow(
            brought_forward=brought,
            worked=hours.worked,
            paid_leave=hours.paid_leave,
            contract=hours.contract,
            unpaid_leave=hours.unpaid_leave,
            # An opening balance among these dates comes to a correction too.
            corrections=total([before.after(nurse, self._timesheet).balance, -brought, -hours.over]),
            on_call=hours.on_call,
            leave=_by_type(days),
        )


def _by_type(days: list[Day]) -> dict[str, float]:
    found = defaultdict(list)
    for day in days:
        if day.absence and day.absence.leave_type:
            found[day.absence.leave_type.name].append(day.absence.hours)
    return {name: total(hours) for name, hours in found.items()}
