"""One shift on one date: who is on it, against what is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date
from functools import cached_property
from itertools import pairwise

from django.utils import timezone

from rosterapp.models import Nurse, OutsideShift
from rosterapp.planning.clock import WorkedTime
from rosterapp.planning.time_of_day import HANDOVER_MINUTES
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.times import Span
from rosterapp.services.rules.requirement import Requirement


@dataclass(frozen=True)
class Person:
    name: str
    """Today's name, or the roster's where the row is no nurse's."""
    nurse: Nurse | None
    duty: Duty
    outside: OutsideShift | None = None
    """The booking of somebody from the bank or an agency, who is `outside.worker`. Then `nurse` is None."""

    @property
    def counts_as(self) -> Nurse | None:
        """Whom to ask a `Requirement` about."""
        return self._as_nurse if self.outside else self.nurse

    @cached_property
    def _as_nurse(self) -> Nurse | None:
        return self.outside.worker.as_nurse() if self.outside else None

    @property
    def role(self) -> str:
        return str(self.counts_as.role or "") if self.counts_as else ""


@dataclass(frozen=True)
class Cover:
    """One need on one date, against those who count toward it."""

    when: date
    need: Requirement
    present: list[Person]
    """Those who are there when the fewest are, so that two who each work half the shift count as one."""
    away: list[Person]
    """Those who would have counted, but have since been given leave, have left or are lent to another ward."""
    short_during: Span | None = None
    """When it is short, if that is for only a part of the shift."""

    @classmethod
    def of(cls, when: date, need: Requirement, counted: Sequence[Person], span: Span | None) -> "Cover":
        """`span` is when the need holds. Without one, whoever works some of their shift counts."""
        here = [person for person in counted if person.duty.on_ward]
        away = [person for person in counted if not person.duty.on_ward]
        if span is None or span.minutes <= 2 * HANDOVER_MINUTES:
            return cls(when, need, here, away)
        core = Span(span.begins + HANDOVER_MINUTES, span.ends - HANDOVER_MINUTES)
        changes = {minute for person in here for worked in person.duty.spans for minute in worked}
        cuts = [span.begins, *sorted(minute for minute in changes if core.begins < minute < core.ends), span.ends]
        parts = {Span(*part): _there(here, max(part[0], core.begins)) for part in pairwise(cuts)}
        short = [part for part, there in parts.items() if len(there) < need.least]
        during = Span(short[0].begins, short[-1].ends) if short else span
        return cls(when, need, min(parts.values(), key=len), away, None if during == span else during)

    @property
    def count(self) -> int:
        return len(self.present)

    @property
    def short(self) -> int:
        return max(self.need.least - self.count, 0)

    @property
    def over(self) -> int:
        return 0 if self.need.most is None else max(self.count - self.need.most, 0)


def _there(people: Sequence[Person], minute: int) -> list[Person]:
    return [one for one in people if any(worked.begins <= minute < worked.ends for worked in one.duty.spans)]


@dataclass(frozen=True)
class Team:
    when: date
    shift: Shift
    time: WorkedTime
    people: list[Person]
    """Everyone who was given the shift, those who are now away or lent included, and then outside staff."""
    cover: list[Cover]
    """Each need that the shift counts toward."""
    in_charge: Nurse | None = None

    @property
    def present(self) -> int:
        return sum(person.duty.on_ward for person in self.people)

    @property
    def short(self) -> int:
        """Of its head count."""
        return sum(cover.short for cover in self.cover if cover.need.is_head_count)

    @property
    def needs(self) -> list[Cover]:
        """The cover that asks for anyone, the largest first."""
        return sorted((cover for cover in self.cover if cover.need.least), key=lambda cover: -cover.need.least)

    @property
    def is_on_now(self) -> bool:
        return self.time.start.astimezone(UTC) <= timezone.localtime() < self.time.end.astimezone(UTC)
