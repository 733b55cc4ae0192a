"""How many nurses each shift needs."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from rosterapp.models import CoverNeed, ShiftType, Ward
from rosterapp.planning import words
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS
from rosterapp.planning.time_of_day import stretches_of
from rosterapp.services.history.actions.cover import CoverSaved, DateCoverRemoved, DateCoverSaved

GRID_DAYS = (*WEEKDAYS, HOLIDAY)


class Need(NamedTuple):
    least: int | None = None
    most: int | None = None
    ideal: int | None = None

    def __str__(self) -> str:
        bounds = self.least is not None or self.most is not None
        return with_ideal(words.between(self.least, self.most, "nurses") if bounds else "", self.ideal)


def with_ideal(many: str, ideal: int | None) -> str:
    """Such as "at least 5 nurses (ideally 6)"."""
    if not ideal:
        return many
    if not many:
        # Translators: after the least cover, as in "at least 3 nurses, ideally 4".
        return _("ideally %(many)s") % {"many": words.quantity(ideal, "nurses")}
    return _("%(many)s (ideally %(ideal)d)") % {"many": many, "ideal": ideal}


Needs = Mapping[tuple[int, str], Need]
"""By a shift's id and a day: Mon…Sun, HOLIDAY or an ISO date."""


def shifts_to_cover(ward: Ward) -> list[ShiftType]:
    """A shift that is worked only when booked is left out, unless it already has cover."""
    return [shift for shift in ward.shifts.prefetch_related("needs") if not shift.fixed_only or shift.needs.all()]


def shifts_that_make_up(shift: ShiftType, shifts: Sequence[ShiftType]) -> list[ShiftType]:
    """The shorter shifts that fill its hours between them, as an early and a late fill a long day."""
    stretches = stretches_of(shift.as_shift(), [other.as_shift() for other in shifts])
    return [other for other in shifts if other != shift and any(other.code in codes for codes in stretches)]


def stored_needs(shifts: Iterable[ShiftType]) -> Needs:
    return {
        (shift.pk, need.day): Need(need.least, need.most, need.ideal) for shift in shifts for need in shift.needs.all()
    }


def needs_by_date(shifts: Sequence[ShiftType]) -> list[tuple[date, list[Need | None]]]:
    """Each date that has cover of its own, with the need of each shift."""
    needs = stored_needs(shifts)
    days = sorted({day for _shift, day in needs if day not in GRID_DAYS})
    return [(date.fromisoformat(day), [needs.get((shift.pk, day)) for shift in shifts]) for day in days]


def set_needs(ward: Ward, days: Collection[str], needs: Needs) -> None:
    """Replace the ward's cover on these days."""
    CoverNeed.objects.filter(shift__ward=ward, day__in=days).delete()
    CoverNeed.objects.bulk_create(
        CoverNeed(shift_id=shift, day=day, **need._asdict()) for (shift, day), need in needs.items()
    )


def save_usual_cover(ward: Ward, needs: Needs, shifts: Sequence[ShiftType]) -> None:
    """The needs by weekday and on holidays, and each of these shifts' `cover_is_goal` and `shorter_shifts_count`."""
    set_needs(ward, GRID_DAYS, needs)
    ShiftType.objects.bulk_update(shifts, ["cover_is_goal", "shorter_shifts_count"])
    ward.save(update_fields=["time_away"])
    CoverSaved().record(ward)


def save_date_cover(ward: Ward, when: date, by_shift: Mapping[int, Need], *, moved_from: str = "") -> None:
    """`moved_from` is the ISO date that this cover had before, if any."""
    day = when.isoformat()
    set_needs(ward, {moved_from, day}, {(shift, day): need for shift, need in by_shift.items()})
    DateCoverSaved(day=when).record(ward)


def remove_date_cover(ward: Ward, when: date) -> None:
    set_needs(ward, [when.isoformat()], {})
    DateCoverRemoved(day=when).record(ward)
