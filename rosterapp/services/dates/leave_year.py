"""The twelve months that an entitlement to leave is for."""

from dataclasses import dataclass
from datetime import date, timedelta

from rosterapp.models import Ward


@dataclass(frozen=True)
class LeaveYear:
    first: date

    @classmethod
    def of(cls, ward: Ward, when: date) -> "LeaveYear":
        return cls.starting_in(ward, when.year - (when.month < ward.leave_year_month))

    @classmethod
    def starting_in(cls, ward: Ward, year: int) -> "LeaveYear":
        return cls(date(year, ward.leave_year_month, 1))

    @property
    def last(self) -> date:
        return self.first.replace(year=self.first.year + 1) - timedelta(1)

    def __contains__(self, when: date) -> bool:
        return when.year - (when.month < self.first.month) == self.first.year

    def __str__(self) -> str:
        return str(self.first.year) if self.first.month == 1 else f"{self.first.year}/{self.last:%y}"
