"""Reads what is laid over the cells between two dates: cell details, second duties and outside staff."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from functools import cached_property
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from rosterapp.models import CellDetail, Nurse, OutsideShift, SecondDuty, Ward
from rosterapp.models.overlays import BookedTime
from rosterapp.planning.fields import OFF
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.duty import Duty, PartDay, Source
from rosterapp.services.duties.teams import Person
from rosterapp.services.duties.times import Span, retimed

ON_CALL_CODE, EXTRA_CODE = "OC", "X"


class Overlays:
    """Each table is read once, when first asked for."""

    def __init__(self, ward: Ward, first: date, last: date) -> None:
        self._ward, self._dates, self._zone = ward, (first, last), ZoneInfo(ward.time_zone)

    @cached_property
    def details(self) -> dict[int, dict[date, CellDetail]]:
        """By nurse id."""
        found: dict[int, dict[date, CellDetail]] = defaultdict(dict)
        rows = CellDetail.objects.filter(nurse__ward=self._ward, date__range=self._dates)
        for detail in rows.select_related("leave_type"):
            found[detail.nurse_id][detail.date] = detail
        return dict(found)

    @cached_property
    def second_duties(self) -> dict[int, dict[date, SecondDuty]]:
        """By nurse id."""
        found: dict[int, dict[date, SecondDuty]] = defaultdict(dict)
        rows = SecondDuty.objects.filter(nurse__ward=self._ward, date__range=self._dates)
        for second in rows.select_related("shift"):
            found[second.nurse_id][second.date] = second
        return dict(found)

    @cached_property
    def outside(self) -> list[Person]:
        """One for each shift that bank or agency staff are booked for, in order of time."""
        rows = OutsideShift.objects.filter(worker__ward=self._ward, date__range=self._dates)
        rows = rows.select_related("shift", "worker__role").prefetch_related("worker__skills")
        return [Person(row.worker.name, None, self.duty_for(row), row) for row in rows]

    def lay_over(self, nurse: Nurse, found: dict[date, Duty]) -> None:
        """Changes `found`, which already has the absences. Whoever is away for the day keeps only a note."""
        for when, detail in self.details.get(nurse.pk, {}).items():
            if when in found:
                found[when] = with_detail(found[when], detail)
        for when, second in self.second_duties.get(nurse.pk, {}).items():
            if (duty := found.get(when)) and not duty.away:
                found[when] = self.with_second(duty, second)

    def with_second(self, duty: Duty, second: SecondDuty) -> Duty:
        extra = replace(self.duty_for(second), source=duty.source, roster=duty.roster)
        return replace(duty, on_call=extra) if second.on_call else replace(duty, second=extra)

    def duty_for(self, booked: BookedTime) -> Duty:
        if booked.shift:
            usual, cell = booked.shift.dated().on(booked.date), booked.shift.code
        else:
            on_call = isinstance(booked, SecondDuty) and booked.on_call
            code, name = (ON_CALL_CODE, _("On call")) if on_call else (EXTRA_CODE, _("Extra shift"))
            usual, cell = Shift(code=code, name=name, start=f"{booked.start:%H:%M}", end=f"{booked.end:%H:%M}"), OFF
        worked = retimed(usual, booked.start, booked.end, booked.break_minutes)
        changed = None if worked.times == usual.times else worked
        return Duty(booked.date, Source.BOOKING, self._zone, usual, cell, changed=changed)


def with_detail(duty: Duty, detail: CellDetail) -> Duty:
    duty, shift = replace(duty, note=detail.note), duty.rostered
    if shift is None or (shift.ref or shift.code) != detail.shift_ref:
        return duty
    if detail.start is not None and detail.end is not None:
        shift = retimed(shift, detail.start, detail.end, detail.break_minutes)
        duty = replace(duty, changed=shift)
    if duty.away:
        return duty
    if detail.away_from is not None and detail.away_until is not None and detail.leave_type:
        span = Span.within(shift, detail.away_from, detail.away_until)
        if span.minutes:
            paid = round(shift.minutes * span.minutes / Span.of(shift).minutes)
            duty = replace(duty, part_day=PartDay(span, detail.leave_type, paid))
    return replace(duty, lent_to=detail.lent_to)
