"""What is particular to a nurse: fixed cells, and what they never work."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import Nurse
from rosterapp.planning.fields import LEAVE, NOT_EMPLOYED, OFF, WEEKDAYS, WORK
from rosterapp.planning.words import WEEKDAY_NAMES, listing
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import PendingRule
from rosterapp.services.staff.availability import Bookings, barred_before_leave, off_staff


def fix_cells(frame: Frame) -> None:
    """Later layers win: a weekly pattern, then bookings, then days on which the nurse is not employed."""
    for nurse in frame.nurses:
        if nurse.weekly_pattern:
            frame.need_whole_weeks(_("%(nurse)s's weekly pattern") % {"nurse": nurse.name})
            for day, when in enumerate(frame.dates):
                is_free = nurse.rests_on_holidays and when in frame.holidays
                cell = OFF if is_free else nurse.weekly_pattern[when.weekday()]
                frame.fixed[nurse.pk, day] = cell if cell in frame.usable_cells else OFF, nurse.ref
    for nurse_id, day, cell in frame.ward.from_file.get("fixed", []) if frame.cyclic else []:
        if nurse_id in frame.by_id and day < frame.days and cell in frame.usable_cells:
            since = frame.day_of(frame.ward.plan_start)
            frame.fixed[nurse_id, (since + day) % frame.days] = cell, frame.by_id[nurse_id].ref
    bookings = Bookings(frame.requests, frame.first, frame.last)
    for nurse in [] if frame.cyclic else frame.nurses:
        for when, request in bookings.of(nurse.pk).items():
            frame.fixed[nurse.pk, frame.day_of(when)] = request.cell, request.ref
        for day, when in enumerate(frame.dates):
            if off_staff(frame.ward, nurse, when):
                frame.fixed[nurse.pk, day] = LEAVE, NOT_EMPLOYED


def never_worked(frame: Frame) -> Iterator[PendingRule]:
    """Nurses with the same limits share a rule, so that they can share a rotation."""
    by_shifts: dict[tuple[str, ...], list[Nurse]] = defaultdict(list)
    by_weekdays: dict[tuple[str, ...], list[Nurse]] = defaultdict(list)
    for nurse in frame.nurses:
        if not nurse.weekly_pattern:
            by_shifts[tuple(shift.code for shift in nurse.never_shifts.all())].append(nurse)
            by_weekdays[tuple(day for day in WEEKDAYS if day in nurse.never_weekdays)].append(nurse)
    for codes, nurses in by_shifts.items():
        if codes:
            name = _never(nurses, [shift.name for shift in frame.shifts if shift.code in codes])
            yield PendingRule(name, "total", nurses, {"shifts": list(codes), "max": 0}, nurses[0].ref)
    for weekdays, nurses in by_weekdays.items():
        if weekdays:
            name = _never(nurses, [_(WEEKDAY_NAMES[WEEKDAYS.index(day)]) for day in weekdays])
            frame.need_whole_weeks(name)
            yield PendingRule(name, "total", nurses, {"shifts": [WORK], "on": list(weekdays), "max": 0}, nurses[0].ref)


def no_night_before_leave(frame: Frame) -> Iterator[PendingRule]:
    shifts = [shift.as_shift() for shift in frame.shifts]
    for request in frame.requests:
        eve, barred = barred_before_leave(frame.ward, request, shifts)
        if barred and eve >= frame.first and (request.nurse_id, frame.day_of(eve)) not in frame.fixed:
            nurses, values = [frame.by_id[request.nurse_id]], {"shifts": barred, "on": [eve.isoformat()], "max": 0}
            yield PendingRule(_("No night runs into leave"), "total", nurses, values, request.ref)


def _never(nurses: list[Nurse], what: list[str]) -> str:
    values = {"who": listing([nurse.name for nurse in nurses]), "what": listing(what, either=True)}
    return _("%(who)s: never on %(what)s") % values
