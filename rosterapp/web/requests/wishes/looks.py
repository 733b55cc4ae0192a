"""How wishes are offered and drawn, on the head nurse's sheet and on a nurse's calendar."""

from collections.abc import Container
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import RequestKind, Ward
from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.history.values import request_title
from rosterapp.services.requests.wishes.sheet import DAY_OFF, WishDay


@dataclass(frozen=True)
class Choice:
    key: str
    text: str
    """Short enough for a cell."""
    name: str
    shift: str = ""
    """Its letter, where the wish is to work it or not to."""
    is_on_offer: bool = True


def choices_in(ward: Ward) -> dict[str, Choice]:
    """By key. A shift that is worked only when booked cannot be wished for, though an older wish may name one."""
    found = [Choice(DAY_OFF, _("Off"), request_title(RequestKind.DAY_OFF, None))]
    shifts = list(ward.shifts.all())
    for kind, sign in ((RequestKind.SHIFT, "+"), (RequestKind.NOT_SHIFT, "−")):
        found += [
            Choice(f"{kind}:{one.pk}", sign + one.code, request_title(kind, one.name), one.code, not one.fixed_only)
            for one in shifts
        ]
    return {choice.key: choice for choice in found}


def day_classes(ward: Ward, when: date, holidays: Container[date]) -> str:
    return "holiday" if when in holidays else "weekend" if is_weekend(ward, when) else ""


@dataclass(frozen=True)
class WishCell:
    day: WishDay
    choice: Choice | None
    shade: str

    @classmethod
    def of(cls, day: WishDay, choices: dict[str, Choice], shade: str) -> "WishCell":
        return cls(day, choices.get(day.choice) if day.is_free else None, shade)

    @property
    def text(self) -> str:
        if booking := self.day.booking:
            return _("Lv") if booking.kind == RequestKind.LEAVE else booking.shift.code if booking.shift else "–"
        return self.choice.text if self.choice else ""

    @property
    def classes(self) -> str:
        day, is_wished = self.day, self.choice is not None
        states = {
            "taken": not day.is_free,
            "wished": is_wished,
            "starred": is_wished and day.starred,
            "waiting": is_wished and day.wishes[0].is_waiting,
            "refused": is_wished and day.granted is False,
        }
        return " ".join([self.shade, *(state for state, holds in states.items() if holds)])
