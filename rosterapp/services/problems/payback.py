"""What a dated roster adds to each nurse's contract hours, or takes off them, to bring their account toward nought."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import timedelta
from functools import cached_property
from math import inf

from rosterapp.models import AppliesTo, Nurse, Ward
from rosterapp.services.balances.apportioning import Claim, apportion
from rosterapp.services.balances.hours import Hours, HoursAccounts, Statement
from rosterapp.services.balances.leave_hours import LeaveHours
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.loads import Loads
from rosterapp.services.staff.contracts import contract_hours, weekly_hours

CATCH_UP_DAYS = 28
"""In this many days, a nurse catches up by at most a block of nights, a weekend, a holiday and a shift's hours."""


def is_paid_back(ward: Ward) -> bool:
    """Whether the ward has the goal that pays balances back, "Contract hours"."""
    rules = ward.rules.filter(enabled=True).exclude(applies_to=AppliesTo.MASTER)
    return any(total.is_contract_hours(setting) for setting, total in of_kind(TotalKind, rules))


class Payback:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._shift_hours = max(
            (each.as_shift().minutes / 60 for each in frame.shifts if not each.fixed_only), default=0
        )

    def ahead(self, pool: Sequence[Nurse]) -> dict[Nurse, float]:
        """Each one's balance, less their part of what these colleagues were over or under as a whole in each roster.

        Where a ward has less work than its contracts, everyone owes hours, and someone who joined late owes fewest.
        That does not put them ahead.
        """
        by_roster: dict[object, list[Hours]] = defaultdict(list)
        for nurse in pool:
            for line in self._statements[nurse].lines:
                by_roster[line.roster].append(line.hours)
        rates = {
            roster: sum(hours.over for hours in listed) / (sum(hours.due for hours in listed) or inf)
            for roster, listed in by_roster.items()
        }
        return {
            nurse: sum(line.change - rates[line.roster] * line.hours.due for line in self._statements[nurse].lines)
            for nurse in pool
        }

    def hours_to_make_up(self, nurses: Collection[Nurse]) -> dict[int, float]:
        """By nurse id, for those who are held to their contract hours."""
        frame = self.frame
        if frame.cyclic or not nurses:
            return {}
        made_up = {nurse: hours for pool in self._pools(nurses) for nurse, hours in self._paid_back(pool).items()}
        leave = LeaveHours(frame.ward, frame.first, frame.last)
        for nurse in nurses:
            # A target already allows a seventh of the week for each day of leave.
            days = [day for day in leave.of(nurse).items() if frame.on_leave(nurse, frame.day_of(day[0]))]
            beyond = sum(
                absence.hours - weekly_hours(frame.ward, nurse, when) / 7
                for when, absence in days
                if nurse.employed_on(when)
            )
            made_up[nurse] = made_up.get(nurse, 0) - beyond
        return {nurse.pk: round(hours, 1) for nurse, hours in made_up.items()}

    def is_owed_by_hand(self, nurses: Collection[Nurse]) -> bool:
        """Whether most of a shift that was entered by hand is still in someone's balance. No plan evens that out."""
        for statement in (self._statements[nurse] for nurse in nurses if not nurse.weekly_pattern):
            entered = sum(line.change for line in statement.lines if line.adjustment)
            if entered * statement.balance > 0 and min(abs(entered), abs(statement.balance)) > self._shift_hours / 2:
                return True
        return False

    def _paid_back(self, pool: list[Nurse]) -> dict[Nurse, float]:
        """First the colleagues are evened out. What they all owe, or are owed, is paid in the room that is left."""
        frame, ahead = self.frame, self.ahead(pool)
        most = self._shift_hours * frame.days / CATCH_UP_DAYS
        claims = []
        for nurse in pool:
            away = frame.days_of_leave(nurse)
            due = contract_hours(frame.ward, nurse, [when for day, when in enumerate(frame.dates) if day not in away])
            claims.append(Claim(float(due), ahead[nurse], most, inf))
        evening = [target - claim.due for claim, target in zip(claims, apportion(claims), strict=True)]
        average = sum(self._statements[nurse].balance for nurse in pool) / len(pool)
        for_all = max(min(-average, most - max(evening)), -most - min(evening))
        short = self._short_in_plan(pool)
        if frame.followed:
            # Where a master plan leaves everyone short, it is the plan that needs more shifts, not each month.
            for_all = min(for_all, 0)
        return {
            nurse: hours + for_all - short * claim.due
            for nurse, hours, claim in zip(pool, evening, claims, strict=True)
        }

    def _short_in_plan(self, pool: list[Nurse]) -> float:
        """The part of these colleagues' contracts that the master plan does not give them on these dates."""
        frame = self.frame
        if not (frame.followed and frame.followed.is_master):
            return 0
        hours = {shift.code: shift.as_shift().minutes / 60 for shift in frame.shifts}
        planned = due = 0.0
        for nurse in pool:
            for when, cell in zip(frame.dates, frame.base.get(nurse.pk, ()), strict=False):
                if cell and nurse.employed_on(when):
                    planned += hours.get(cell, 0)
                    due += weekly_hours(frame.ward, nurse, when) / 7
        return max(1 - planned / due, 0) if due else 0

    def _pools(self, nurses: Collection[Nurse]) -> list[list[Nurse]]:
        """Those who can take one another's shifts. Nothing is paid back in a fixed week, or while on leave."""
        frame, shares = self.frame, {}
        for nurse in frame.nurses:
            if not nurse.weekly_pattern and (present := frame.days - len(frame.days_of_leave(nurse))):
                shares[nurse] = float(nurse.share_over(frame.dates)) * present / frame.days
        pools = Loads.usual(frame.ward, frame.nurses).pools([shift.code for shift in frame.shifts], shares)
        return [held for pool in pools if (held := [nurse for nurse in pool if nurse in nurses])]

    @cached_property
    def _statements(self) -> dict[Nurse, Statement]:
        accounts = HoursAccounts(self.frame.ward, self.frame.first - timedelta(1))
        return {nurse: accounts.of(nurse) for nurse in self.frame.nurses}
