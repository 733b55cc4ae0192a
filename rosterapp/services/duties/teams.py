"""One shift on one date: who is on it, against what is needed."""

from dataclasses import dataclass
from datetime import UTC, date

from django.utils import timezone

from rosterapp.models import Nurse
from rosterapp.planning.clock import WorkedTime
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.duty import Duty
from rosterapp.services.rules.demand import Requirement


@dataclass(frozen=True)
class Person:
    name: str
    """Today's name, or the roster's where the row is no nurse's."""
    nurse: Nurse | None
    duty: Duty

    @property
    def role(self) -> str:
        return str(self.nurse.role or "") if self.nurse else ""


@dataclass(frozen=True)
class Cover:
    """One need on one date, against those who count toward it."""

    when: date
    need: Requirement
    present: list[Person]
    away: list[Person]
    """Those who would have counted, but have since been given leave, or have left."""

    @property
    def short(self) -> int:
        return max(self.need.least - len(self.present), 0)

    @property
    def over(self) -> int:
        return 0 if self.need.most is None else max(len(self.present) - self.need.most, 0)


@dataclass(frozen=True)
class Team:
    when: date
    shift: Shift
    time: WorkedTime
    people: list[Person]
    """Everyone who was given the shift, those who are now away included."""
    cover: list[Cover]
    """Each need that the shift counts toward."""

    @property
    def present(self) -> int:
        return sum(not person.duty.away for person in self.people)

    @property
    def short(self) -> int:
        """Of its head count."""
        return sum(cover.short for cover in self.cover if cover.need.is_head_count)

    @property
    def skills_short(self) -> list[Cover]:
        return [cover for cover in self.cover if cover.short and not cover.need.is_head_count]

    @property
    def is_on_now(self) -> bool:
        return self.time.start.astimezone(UTC) <= timezone.now() < self.time.end.astimezone(UTC)
