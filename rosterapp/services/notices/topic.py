"""The base of everything that a notice can be about."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict

from rosterapp.models import Notice, Nurse, NurseLink, RosterStatus, Ward
from rosterapp.services.duties.master_plan import published_plan
from rosterapp.services.duties.reader import Duties
from rosterapp.services.history.values import current_names
from rosterapp.services.notices.days import Day

TOPICS: dict[str, type["Topic"]] = {}
Before = dict[date, Day]


@dataclass(frozen=True)
class Passage:
    """What a message says about one topic."""

    sentence: str
    lines: Sequence[str] = ()

    def __str__(self) -> str:
        return "\n".join([self.sentence, *self.lines])


class Topic(BaseModel):
    """A subclass gives a key, its values as fields, and its words. The key and the fields' names are stored.

    People go in by id. Nothing may give a reason for leave, so no type of leave, note or typed answer goes in.
    """

    model_config = ConfigDict(frozen=True, defer_build=True)

    key: ClassVar[str]
    gathering: ClassVar[timedelta] = timedelta(seconds=30)
    """How long its mail waits, so that whatever follows for the same reader goes in the same message."""
    goes_alone: ClassVar[bool] = False

    def __init_subclass__(cls, key: str = "", **options: Any) -> None:
        super().__init_subclass__(**options)
        if key:
            cls.key, TOPICS[key] = key, cls

    def title(self, facts: "Facts") -> str:
        """For the head nurse's list."""
        raise NotImplementedError

    def subject(self, facts: "Facts") -> str:
        return self.title(facts)

    def passage(self, facts: "Facts", nurse: Nurse | None, before: Before) -> Passage | None:
        """For one reader, who is an editor if there is no `nurse`. None if it is no longer so."""
        raise NotImplementedError

    def for_the_group(self, facts: "Facts", befores: dict[Nurse, Before]) -> Passage | None:
        """For a chat that the whole ward reads. None for what is one nurse's own business."""
        return None

    def dates_read(self) -> tuple[date, ...]:
        """The first and last date for which it asks `Facts.days`."""
        return ()


def topic_of(notice: Notice) -> Topic:
    return TOPICS[notice.topic].model_validate(notice.values)


class Facts:
    """The ward as it is now. Words come from here, so a message that goes late does not give an outdated shift."""

    def __init__(self, ward: Ward, topics: Iterable[Topic]) -> None:
        self.ward, self.today, self.name_of = ward, ward.today(), current_names(ward)
        self._dates = [when for topic in topics for when in topic.dates_read() if when >= self.today]

    def days(self, nurse: Nurse, first: date, last: date) -> dict[date, Day]:
        """From today on, and only the dates for which something is rostered or planned."""
        found = self._duties.of(nurse) if last >= self.today else {}
        return {when: Day.of(duty) for when, duty in found.items() if first <= when <= last}

    def is_published(self, first: date, last: date) -> bool:
        return (first, last) in self._published

    def is_rostered(self, when: date) -> bool:
        return any(first <= when <= last for first, last in self._published)

    @cached_property
    def _published(self) -> set[tuple[date, date]]:
        rosters = self.ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, last_day__gte=self.today)
        return set(rosters.values_list("first_day", "last_day"))

    @cached_property
    def links(self) -> dict[int, NurseLink]:
        """By nurse id, for those who have a page."""
        links = NurseLink.objects.filter(nurse__ward=self.ward, token__isnull=False).defer("events")
        return {link.nurse_id: link for link in links}

    @cached_property
    def _duties(self) -> Duties:
        return Duties(self.ward, self.today, max(self._dates), plan=published_plan(self.ward))
