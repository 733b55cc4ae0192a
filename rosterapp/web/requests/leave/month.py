"""A month of leave, duties and wishes as the ward calendar shows it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count, cycle

from django.urls import reverse
from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, LeaveType, Nurse, RequestKind, Ward
from rosterapp.planning.words import day_and_month, weekday
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.dates.periods import end_of_month
from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.requests.leave import what_is_asked
from rosterapp.web.colours import colour_class

LEAVE_COLOURS = ("#a8d8f0", "#f5b5b0", "#dcc6f0", "#bfe3b4", "#d8dde0", "#f7d59c", "#a5e0d8", "#e8d0b8")


@dataclass
class Column:
    when: date
    name: str
    classes: str
    holiday: str
    away: int = 0
    asking: int = 0


@dataclass
class Cell:
    classes: str
    label: str
    address: str = ""
    text: str = ""


@dataclass
class Mark:
    name: str
    text: str
    colour: str


class Month:
    def __init__(self, ward: Ward, first: date) -> None:
        self.ward, self.first, self.last = ward, first, end_of_month(first)
        self.before, self.after = first - timedelta(1), self.last + timedelta(1)
        self.holidays = holidays_between(ward, first, self.last)
        self.marks = _marks(list(ward.leave_types.all()))
        self.colours = {*LEAVE_COLOURS, *ward.shifts.values_list("colour", flat=True)} - {""}
        self.columns = [self._column(first + timedelta(day)) for day in range(self.last.day)]
        self._adding = reverse("leave:add", args=[ward.pk])
        booked = defaultdict(list)
        for request in sorted(LeaveRequest.objects.of(ward).standing().touching(first, self.last), key=_precedence):
            for when in request.dates(first, self.last):
                booked[request.nurse_id, when].append(request)
        self.rows = [
            (nurse, [self._cell(nurse, column, booked[nurse.pk, column.when]) for column in self.columns])
            for nurse in ward.nurses.employed(first, self.last)
        ]

    def _column(self, when: date) -> Column:
        holiday = self.holidays.get(when, "")
        kind = "holiday" if when in self.holidays else "weekend" if is_weekend(self.ward, when) else ""
        classes = kind + " week-end" * (when.weekday() == 6) + " today" * (when == self.ward.today())
        return Column(when, f"{weekday(when)} {day_and_month(when)}", classes, holiday)

    def _cell(self, nurse: Nurse, column: Column, entries: list[LeaveRequest]) -> Cell:
        place = f"{nurse.name}, {column.name}"
        if not nurse.employed_on(column.when):
            return Cell("away", _("Not on the ward on this day"))
        if not entries:
            address = f"{self._adding}?nurse={nurse.pk}&first={column.when}"
            return Cell(f"off {column.classes}", _("%(place)s: add") % {"place": place}, address)
        top = entries[0]
        if top.kind == RequestKind.LEAVE:
            column.asking += top.is_waiting
            column.away += not top.is_waiting
        text, look = self._look(top)
        classes = f"{look} {column.classes}" + " waiting" * top.is_waiting + " several" * (len(entries) > 1)
        told = "; ".join(f"{what_is_asked(one, with_reason=True)} ({one.get_status_display()})" for one in entries)
        address = reverse("leave:edit", args=[self.ward.pk, top.pk])
        return Cell(classes, f"{place}: {told}", address, text + "?" * top.is_waiting)

    def _look(self, request: LeaveRequest) -> tuple[str, str]:
        if request.kind == RequestKind.LEAVE:
            mark = self.marks.get(request.leave_type_id or 0)
            return (mark.text, colour_class(mark.colour)) if mark else (_("Lv"), "")
        letter = request.shift.code if request.shift else _("Off")
        if request.kind == RequestKind.DUTY:
            return letter, f"duty {colour_class(request.shift.colour) if request.shift else ''}"
        return ("−" if request.kind == RequestKind.NOT_SHIFT else "+") + letter + "★" * request.starred, "wish off"


def _precedence(request: LeaveRequest) -> tuple[bool, bool, bool]:
    return request.kind != RequestKind.LEAVE, request.is_wish, request.is_waiting


def _marks(types: list[LeaveType]) -> dict[int, Mark]:
    """Each type has its own letters, so that colour is never the only sign."""
    marks: dict[int, Mark] = {}
    for kind, colour in zip(types, cycle(LEAVE_COLOURS)):
        taken = {mark.text for mark in marks.values()} | {other.code for other in types if other != kind}
        text, numbers = kind.code or kind.name[:2], count(2)
        while text in taken:
            text = f"{kind.name[:1]}{next(numbers)}"
        marks[kind.pk] = Mark(kind.name, text, colour)
    return marks
