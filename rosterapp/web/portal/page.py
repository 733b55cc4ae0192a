"""What a nurse's own page shows."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import Nurse, ShiftOffer, Swap, SwapStatus
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.marks import Mark, Sign
from rosterapp.planning.own_codes import OwnCode
from rosterapp.planning.words import span_of_dates
from rosterapp.services.duties.codes import codes_on
from rosterapp.services.duties.duty import Duty, Source, one_of_each_shift
from rosterapp.services.duties.marks import mark_of
from rosterapp.services.duties.reader import schedule_of
from rosterapp.services.portal.changes import changed_days
from rosterapp.services.requests.filling.offers import offers_for
from rosterapp.services.requests.leave import what_is_asked
from rosterapp.services.requests.swaps import open_swaps
from rosterapp.web.balances.own import own_allowances, own_statement
from rosterapp.web.colours import colour_class
from rosterapp.web.duties.calendars import Month, months_of
from rosterapp.web.portal.wishes import rounds_for
from rosterapp.web.rosters.grid import Cell

DAYS_AHEAD = 365
MONTHS_UNFOLDED = 2


@dataclass(frozen=True)
class Calendar:
    days: list[Duty]
    months: list[Month[Cell]]
    codes: list[OwnCode]

    @property
    def legend(self) -> list[Duty]:
        return one_of_each_shift(self.days)

    @property
    def signs(self) -> list[Sign]:
        used = {sign for day in self.days if (mark := _mark(day)) for sign in mark.signs}
        return [sign for sign in Sign if sign in used]

    @property
    def has_leave(self) -> bool:
        return any(day.code == LEAVE for day in self.days)


def page_of(nurse: Nurse) -> dict[str, Any]:
    today = nurse.ward.today()
    # From yesterday, whose night shift may not have ended.
    known = schedule_of(nurse, today - timedelta(1), today + timedelta(DAYS_AHEAD))
    days, changes = [day for day in known.values() if day.when >= today], changed_days(nurse, today)
    changed = {item.when for item in changes}
    codes = codes_on(nurse, known)
    has_plan = any(day.source == Source.MASTER_PLAN for day in days)
    planned = _calendar((day for day in days if has_plan and not day.roster), changed, codes)
    wish_rounds = rounds_for(nurse, today)
    in_rounds = {wish for one in wish_rounds for day, _name in one["wishes"] for wish in day.wishes}
    return {
        **_next_shift(nurse, known.values()),
        **_swaps(nurse, today),
        "today": today,
        "allowances": own_allowances(nurse),
        "statement": own_statement(nurse),
        "offered": list(offers_for(nurse)),
        "not_needed": _not_needed(nurse, known, today),
        "marked": [(day, mark) for day in days if (mark := _mark(day)) and mark.lines],
        "wish_rounds": wish_rounds,
        "changes": changes,
        "published": _calendar((day for day in days if day.roster), changed, codes),
        "planned": planned,
        "planned_soon": planned.months[:MONTHS_UNFOLDED],
        "planned_later": planned.months[MONTHS_UNFOLDED:],
        "colours": {day.colour for day in known.values()},
        "requests": [
            (request, what_is_asked(request, with_reason=True), span_of_dates(request.first_day, request.last_day))
            for request in nurse.requests.filter(last_day__gte=today).select_related("leave_type", "shift")
            # A round's own card has those that needed no answer.
            if request not in in_rounds or request.is_waiting or request.answer
        ],
    }


def _next_shift(nurse: Nurse, days: Iterable[Duty]) -> dict[str, Any]:
    now = timezone.localtime()
    shifts = (one for day in days for one in (day, day.second) if one and one.spans)
    for day in sorted(shifts, key=lambda one: (one.when, one.spans[0])):
        if day.time and day.time.end > now:
            near = {0: _("Today"), 1: _("Tomorrow")}.get((day.when - nurse.ward.today()).days)
            return {"next": day, "has_begun": day.time.start <= now, "near": near}
    return {}


def _mark(day: Duty) -> Mark | None:
    return mark_of(day, private=True, in_charge=day.in_charge)


def _not_needed(nurse: Nurse, days: dict[date, Duty], today: date) -> list[ShiftOffer]:
    """The shifts that the nurse volunteered for, and that went to somebody else."""

    def has_it(offer: ShiftOffer) -> bool:
        duty = days.get(offer.date)
        return duty is not None and any(one and one.cell == offer.shift.code for one in (duty, duty.second))

    filled = nurse.volunteered.filter(is_filled=True, date__gte=today).select_related("shift")
    return [offer for offer in filled if not has_it(offer)]


def _swaps(nurse: Nurse, today: date) -> dict[str, list[Swap]]:
    open_swaps(nurse.ward)
    hers = Swap.objects.involving(nurse)
    swaps = list(hers.filter(asker_day__gte=today) | hers.filter(colleague_day__gte=today))
    to_answer = [swap for swap in swaps if swap.status == SwapStatus.PROPOSED and swap.colleague_id == nurse.pk]
    return {"to_answer": to_answer, "swaps": [swap for swap in swaps if swap not in to_answer]}


def _calendar(days: Iterable[Duty], changed: set[date], codes: dict[date, OwnCode]) -> Calendar:
    listed, texts = list(days), {OFF: "–", LEAVE: _("Lv")}
    cells = {}
    for day in listed:
        classes = ["cell", "off" if day.code == OFF else colour_class(day.colour), "changed" * (day.when in changed)]
        cells[day.when] = Cell(day.code, texts.get(day.code, day.code), classes, [day.label])
        if day.when in codes:
            cells[day.when].show_as(codes[day.when])
        if mark := _mark(day):
            cells[day.when].add(mark)
    return Calendar(listed, months_of(cells), list(dict.fromkeys(codes[when] for when in cells if when in codes)))
