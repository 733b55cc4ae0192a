"""What is laid over the cells, as signs and in words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, OutsideWorker
from rosterapp.planning.fields import OFF
from rosterapp.planning.marks import Mark, Marks, OutsideCell, OutsideRow, Sign
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties

_IN_CHARGE = Mark((Sign.IN_CHARGE,), ())


def mark_of(duty: Duty, *, private: bool, in_charge: bool = False) -> Mark | None:
    """Only a `private` mark, for the ward's editors and the nurse, gives a type of leave or the note."""
    if not (duty.has_overlay or (private and duty.note)):
        return _IN_CHARGE if in_charge else None
    found = dict(_lines(duty, private))
    more_hours = duty.hours - replace(duty, changed=None, part_day=None, second=None).hours
    return Mark((*[Sign.IN_CHARGE] * in_charge, *found), tuple(found.values()), round(more_hours, 2))


def marks_of(duties: Duties, rows: Sequence[Nurse | None], *, private: bool) -> Marks:
    """For a grid of those dates, which has these nurses in its rows."""
    row_of = {nurse.pk: row for row, nurse in enumerate(rows) if nurse}
    in_charge = {
        (nurse.pk, when)
        for when in (duties.dates if duties.marks_charge else ())
        for shift in duties.shifts
        if (nurse := duties.in_charge(when, shift.code))
    }
    stored = {(key, when) for key, by_date in duties.overlays.details.items() for when in by_date}
    stored |= {(key, when) for key, by_date in duties.overlays.second_duties.items() for when in by_date}
    cells = {}
    for key, when in in_charge | stored:
        nurse = rows[row_of[key]] if key in row_of else None
        duty = duties.of(nurse).get(when) if nurse else None
        if duty and (mark := mark_of(duty, private=private, in_charge=(key, when) in in_charge)):
            cells[row_of[key], (when - duties.first).days] = mark
    return Marks(dict(sorted(cells.items())), tuple(_outside_rows(duties)))


def _lines(duty: Duty, private: bool) -> Iterator[tuple[Sign, str]]:
    if duty.changed and not duty.away:
        times = {"start": duty.changed.start, "end": duty.changed.end}
        yield Sign.CHANGED_TIMES, _("Changed times: %(start)s–%(end)s") % times
    if part := duty.part_day:
        text = _("%(leave)s: %(times)s") if private else _("Away: %(times)s")
        yield Sign.PART_DAY, text % {"leave": part.leave_type.name, "times": part.span}
    if duty.lent_to:
        yield Sign.LENT, _("Lent to %(ward)s") % {"ward": duty.lent_to}
    if second := duty.second:
        text = _("Second shift: %(shift)s") if duty.shift else _("Extra shift: %(shift)s")
        yield Sign.SECOND_SHIFT, text % {"shift": second.spans[0] if second.cell == OFF else second.label}
    if duty.on_call:
        yield Sign.ON_CALL, _("On call: %(times)s") % {"times": duty.on_call.spans[0]}
    if private and duty.note:
        yield Sign.NOTE, _("Note: %(note)s") % {"note": duty.note}


def _outside_rows(duties: Duties) -> Iterator[OutsideRow]:
    booked: dict[OutsideWorker, dict[int, list[Duty]]] = defaultdict(lambda: defaultdict(list))
    for person in duties.outside:
        assert person.outside
        booked[person.outside.worker][(person.duty.when - duties.first).days].append(person.duty)
    for worker, by_day in sorted(booked.items(), key=lambda item: item[0].name):
        cells = {}
        for day, (first, *others) in by_day.items():
            signs = (*[Sign.CHANGED_TIMES] * first.is_partial, *[Sign.SECOND_SHIFT] * bool(others))
            cells[day] = OutsideCell(first.code, Mark(signs, tuple(d.label for d in (first, *others))))
        hours = sum(duty.hours for shifts in by_day.values() for duty in shifts)
        yield OutsideRow(worker.name, worker.employer, cells, round(hours, 2))
