"""What can fill the blanks of a history line: text, numbers, dates, choices, lists of those, and the values here."""

from collections.abc import Callable, Iterable
from datetime import date
from functools import cache
from typing import Any, Self

from django.db.models import Choices
from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict

from rosterapp.models import LeaveRequest, Nurse, RequestKind, Roster, RosterStatus, Ward
from rosterapp.planning.words import full_date, listing, quoted_listing, span_of_dates

NameOf = Callable[[int], str]
"""Gives a nurse's name from their id."""


def current_names(ward: Ward) -> NameOf:
    """What the ward's nurses are called today. They are read once, and only if a line names one."""
    names = cache(lambda: dict(ward.nurses.values_list("pk", "name")))
    return lambda nurse_id: names().get(nurse_id) or _("Unknown nurse")


class Value(BaseModel):
    """Stored as JSON. A field that is added later needs a default, so that stored lines still load."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def words(self, name_of: NameOf) -> str:
        raise NotImplementedError


def in_words(value: object, name_of: NameOf) -> object:
    if isinstance(value, Value):
        return value.words(name_of)
    if isinstance(value, list):
        return listing([str(in_words(item, name_of)) for item in value])
    if isinstance(value, Choices):
        return value.label
    return full_date(value) if isinstance(value, date) else value


def with_text_changed(value: Any, change: Callable[[str], str]) -> Any:
    """A copy with `change` applied to all free text in it. Ids, dates and choices stay as they are."""
    if isinstance(value, Value):
        return value.model_copy(update={name: with_text_changed(item, change) for name, item in value})
    if isinstance(value, list):
        return [with_text_changed(item, change) for item in value]
    return change(value) if type(value) is str else value


class Nurses(Value):
    """One nurse or several, shown under the names that they have when the line is read."""

    ids: list[int]

    @classmethod
    def of(cls, *nurses: Nurse) -> Self:
        return cls(ids=[nurse.pk for nurse in nurses])

    def words(self, name_of: NameOf) -> str:
        return listing([name_of(nurse_id) for nurse_id in self.ids])


class Quoted(Value):
    """Names that are listed in quotation marks, such as those of rules."""

    texts: list[str]

    @classmethod
    def of(cls, things: Iterable[object]) -> Self:
        return cls(texts=list(dict.fromkeys(map(str, things))))

    def words(self, name_of: NameOf) -> str:
        return quoted_listing(self.texts)


class Dates(Value):
    first: date
    last: date

    def words(self, name_of: NameOf) -> str:
        return span_of_dates(self.first, self.last)


class RosterTitle(Value):
    """Enough to name a roster after it has been deleted."""

    is_master: bool
    first: date
    last: date

    @classmethod
    def of(cls, roster: Roster) -> Self:
        return cls(is_master=roster.is_master, first=roster.first_day, last=roster.last_day)

    def words(self, name_of: NameOf) -> str:
        return str(Roster(is_master=self.is_master, first_day=self.first, last_day=self.last))


class RosterVersion(Value):
    """A roster's title, with the status and version that it had at the time."""

    title: RosterTitle
    status: RosterStatus
    version: int | None

    @classmethod
    def of(cls, roster: Roster) -> Self:
        return cls(title=RosterTitle.of(roster), status=RosterStatus(roster.status), version=roster.version)

    def words(self, name_of: NameOf) -> str:
        return f"{self.title.words(name_of)} ({Roster(status=self.status, version=self.version).standing})"


class Asked(Value):
    """Leave, a fixed duty or a wish. Viewers read the history, so this holds neither the type of leave nor the note."""

    kind: RequestKind
    shift: str | None
    dates: Dates

    @classmethod
    def of(cls, request: LeaveRequest) -> Self:
        dates = Dates(first=request.first_day, last=request.last_day)
        return cls(kind=RequestKind(request.kind), shift=request.shift.name if request.shift else None, dates=dates)

    def words(self, name_of: NameOf) -> str:
        return f"{request_title(self.kind, self.shift)}, {self.dates.words(name_of)}"


def request_title(kind: str, shift_name: str | None) -> str:
    if kind == RequestKind.LEAVE:
        return _("Leave")
    if kind == RequestKind.DAY_OFF:
        return _("Wish for a day off")
    if shift_name is None:
        return _("Fixed day off")
    texts: dict[str, str] = {
        RequestKind.DUTY: _("Fixed duty: %(shift)s"),
        RequestKind.SHIFT: _("Wish for %(shift)s"),
        RequestKind.NOT_SHIFT: _("Wish not to work %(shift)s"),
    }
    return texts[kind] % {"shift": shift_name}
