"""A nurse's day as a message gives it: the work, and never why there is none."""

from datetime import date
from typing import Self

from django.utils.translation import gettext as _
from pydantic import BaseModel

from rosterapp.planning.words import day_and_month, listing, weekday
from rosterapp.services.duties.duty import Duty


class Work(BaseModel):
    ref: str
    name: str
    times: list[str]


class Day(BaseModel):
    """Stored as JSON. A day off, leave and a date with no roster are all the empty day."""

    shifts: list[Work] = []
    lent_to: str = ""
    on_call: str = ""

    @classmethod
    def of(cls, duty: Duty | None) -> Self:
        if duty is None or duty.away:
            return cls()
        shifts = [
            Work(ref=one.shift.ref or one.code, name=one.name, times=[str(span) for span in one.spans])
            for one in (duty, duty.second)
            if one and one.shift and one.spans
        ]
        return cls(shifts=shifts, lent_to=duty.lent_to, on_call=str(duty.on_call.spans[0]) if duty.on_call else "")

    @property
    def is_free(self) -> bool:
        return not (self.shifts or self.on_call)

    def differs_from(self, other: "Day") -> bool:
        """A shift that has only been renamed is no change."""
        mine, theirs = ([(work.ref, work.times) for work in day.shifts] for day in (self, other))
        return (mine, self.lent_to, self.on_call) != (theirs, other.lent_to, other.on_call)

    def words(self) -> str:
        parts = [f"{work.name} {listing(work.times)}" for work in self.shifts]
        if parts and self.lent_to:
            parts[0] = _("%(shift)s, lent to %(ward)s") % {"shift": parts[0], "ward": self.lent_to}
        if self.on_call:
            parts.append(_("on call %(times)s") % {"times": self.on_call})
        return listing(parts) or _("off")


def date_in_words(when: date) -> str:
    return _("%(weekday)s %(date)s") % {"weekday": weekday(when), "date": day_and_month(when)}
