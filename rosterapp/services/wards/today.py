"""The ward as it stands this minute: who is on now and next, and the gaps of the coming days."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from django.utils import timezone

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.duties.duty import Source
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.teams import Person, Team
from rosterapp.services.rosters.open_shifts import OpenShifts
from rosterapp.services.wards.summary import COMING_DAYS

DAY = timedelta(1)


@dataclass(frozen=True)
class ComingDay:
    when: date
    roster: Roster | None
    """The published one. Without it nothing is known of the day's cover."""
    open_shifts: OpenShifts
    is_weekend: bool
    holiday: str


class Today:
    def __init__(self, ward: Ward) -> None:
        self.ward, self.date, self.now = ward, ward.today(), timezone.localtime()
        # From yesterday, whose night shift may still be on.
        self.duties = Duties(ward, self.date - DAY, self.date + DAY * (COMING_DAYS - 1))

    @cached_property
    def is_running(self) -> bool:
        """The ward has published a roster for real dates, so its set-up is behind it."""
        return self.ward.rosters.dated().filter(status=RosterStatus.PUBLISHED).exists()

    @cached_property
    def on_now(self) -> list[Team]:
        return [team for team in self._teams if team.is_on_now]

    @cached_property
    def on_next(self) -> list[Team]:
        """The first to begin, and any others that begin before those who are on now have all gone home."""
        later = [team for team in self._teams if team.time.start > self.now]
        if not later:
            return []
        until = max([later[0].time.start, *(team.time.end for team in self.on_now)])
        return [team for team in later if team.time.start <= until]

    @cached_property
    def on_call(self) -> list[Person]:
        """Now, or later today."""
        people = (person for when in (self.date - DAY, self.date) for person in self.duties.people_on(when))
        return [one for one in people if (call := one.duty.on_call) and call.time and call.time.end > self.now]

    @cached_property
    def coming_days(self) -> list[ComingDay]:
        holidays = holidays_between(self.ward, self.date, self.duties.last)
        return [
            ComingDay(
                when,
                self.duties.roster_on(when) if self.duties.source_on(when) == Source.PUBLISHED else None,
                OpenShifts.among(self.duties, self.duties.cover_on(when)),
                is_weekend(self.ward, when),
                holidays.get(when, ""),
            )
            for when in self.duties.dates[1:]
        ]

    @cached_property
    def _teams(self) -> list[Team]:
        """From yesterday's to tomorrow's, in order of time."""
        return [team for when in self.duties.dates[:3] for team in self.duties.teams_on(when) if _matters(team)]


def _matters(team: Team) -> bool:
    """An empty early shift does not, where it only counts toward the long day's need."""
    return bool(team.people) or any(
        cover.need.main_shift == team.shift.code or len(cover.need.shifts) == 1 for cover in team.needs
    )
