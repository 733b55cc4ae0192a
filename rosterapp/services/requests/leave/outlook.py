"""What granting a request would do to cover, day by day. It searches for nothing: nobody else is moved."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Literal

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestKind, Ward
from rosterapp.planning.fields import LEAVE, OFF, Rows
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.words import number
from rosterapp.services.duties.duty import Source
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.duties.reader import Duties
from rosterapp.services.problems.assembly import assemble
from rosterapp.services.problems.cover import cover_rules
from rosterapp.services.problems.people import fix_cells
from rosterapp.services.requests.leave.headcount import Headcount, headcounts
from rosterapp.services.rules.building import setting_rules, settings_for
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.staff.availability import Bookings, barred_before_leave

MOST_DAYS = 366
Basis = Literal["published", "plan", "count"]
"""What a day is checked against: a roster in force, the master plan, or only a count of who is left."""
BASES: dict[Source | None, Basis] = {Source.MASTER_PLAN: "plan", None: "count"}


@dataclass
class DayOutlook:
    when: date
    basis: Basis
    shift: str = ""
    """The name of what the asker has now. Empty where nothing is planned for them."""
    leaves_shift: bool = False
    gaps: list[str] = field(default_factory=list)
    """What granting it would cause or make worse."""
    known_gaps: list[str] = field(default_factory=list)
    """What is short with or without it."""
    count: Headcount | None = None
    away: list[str] = field(default_factory=list)
    asking: list[str] = field(default_factory=list)
    """The names of colleagues who are on leave, and of those who have asked for it. Never why."""
    is_eve: bool = False
    """The day before the leave, whose night shift would run into it."""


@dataclass
class Outlook:
    days: list[DayOutlook]
    cut_short: bool = False
    has_needs: bool = True

    @property
    def troubled(self) -> list[DayOutlook]:
        return [day for day in self.days if day.gaps]

    @property
    def already_short(self) -> list[DayOutlook]:
        return [day for day in self.days if day.known_gaps]

    @property
    def published_shifts(self) -> list[DayOutlook]:
        return [day for day in self.days if day.leaves_shift and day.basis == "published"]

    @property
    def bases(self) -> set[Basis]:
        return {day.basis for day in self.days}

    @property
    def away(self) -> list[str]:
        return list(dict.fromkeys(name for day in self.days for name in day.away))

    @property
    def asking(self) -> list[str]:
        return list(dict.fromkeys(name for day in self.days for name in day.asking))


def outlook(ward: Ward, request: LeaveRequest) -> Outlook:
    """The request need not be saved. Raises Refusal where the ward's settings cannot make a roster."""
    last = min(request.last_day, request.first_day + timedelta(MOST_DAYS - 1))
    dates = [when for when in request.dates(last=last) if request.nurse.employed_on(when)]
    if not dates or request.nurse.removed_at:
        return Outlook([])
    trial = _Trial(ward, request, dates)
    return Outlook(trial.days(), last < request.last_day, bool(trial.problem.ward.rules))


class _Trial:
    """The ward's cover rules alone, scored without the request and with it."""

    def __init__(self, ward: Ward, request: LeaveRequest, dates: list[date]) -> None:
        # From the day before, whose night shift would run into the leave.
        frame = Frame(ward, dates[0] - timedelta(1), len(dates) + 1, cyclic=False)
        frame.requests = [other for other in frame.requests if other.pk != request.pk]
        fix_cells(frame)
        settings = [setting for setting in settings_for(frame) if setting.kind == CoverKind.key]
        self.problem = assemble(frame, [*cover_rules(frame), *setting_rules(frame, settings)])
        self.frame, self.request = frame, request
        bookings = Bookings(frame.requests, frame.first, frame.last)
        plan = master_plan_in_use(ward, frame.first)
        self.duties = Duties(ward, frame.first, frame.last, plan=plan, bookings=bookings)
        self.bases = [BASES.get(self.duties.source_on(when), "published") for when in frame.dates]

    def days(self) -> list[DayOutlook]:
        frame, problem, name = self.frame, self.problem, self.request.nurse.name
        span = range(frame.days)
        own = [self._cell(self.request.nurse_id, day) for day in span]
        granted = [self._granted(day, cell) for day, cell in enumerate(own)]
        rows = {nurse.name: [self._cell(nurse.pk, day) or OFF for day in span] for nurse in frame.nurses}
        before, after = _misses(problem, rows), _misses(problem, {**rows, name: [cell or OFF for cell in granted]})
        counts = headcounts(problem, problem.number[name], granted) if "count" in self.bases else {}
        names = {OFF: _("Day off"), LEAVE: _("Leave"), **{shift.code: shift.name for shift in frame.shifts}}
        found = []
        for day, cell in enumerate(own):
            leaves = cell in problem.shifts and granted[day] != cell
            entry = DayOutlook(frame.dates[day], self.bases[day], names.get(cell or "", ""), leaves, is_eve=day == 0)
            if entry.basis == "count":
                _count(entry, counts.get(day, []))
            else:
                _compare(entry, problem, before[day], after[day])
            if day or leaves:
                found.append(entry)
        self._add_colleagues(found)
        return found

    def _cell(self, nurse_id: int, day: int) -> str | None:
        """What the nurse will have without the request, once the rosters have taken in all that is booked."""
        nurse = self.frame.by_id[nurse_id]
        fixed, ref = self.frame.fixed.get((nurse_id, day), (None, ""))
        is_weekly_pattern = ref == nurse.ref
        if fixed and not (is_weekly_pattern and self.bases[day] == "published"):
            return fixed
        duty = self.duties.of(nurse).get(self.frame.dates[day])
        return duty.cell if duty else None

    def _granted(self, day: int, cell: str | None) -> str | None:
        """What the asker's cell becomes with the request."""
        request, frame = self.request, self.frame
        is_fixed = (request.nurse_id, day) in frame.fixed
        if day == 0:
            _eve, barred = barred_before_leave(frame.ward, request, self.problem.shifts.values())
            return OFF if cell in barred and not is_fixed else cell
        if frame.on_leave(request.nurse, day) or (request.is_wish and is_fixed):
            return cell
        if request.kind == RequestKind.NOT_SHIFT:
            return OFF if cell == request.cell else cell
        return request.cell

    def _add_colleagues(self, days: list[DayOutlook]) -> None:
        frame, by_date = self.frame, {day.when: day for day in days}
        leave = LeaveRequest.objects.of(frame.ward).standing().filter(kind=RequestKind.LEAVE, nurse__removed_at=None)
        for other in leave.touching(frame.first, frame.last).exclude(nurse=self.request.nurse_id):
            for when in other.dates(frame.first, frame.last):
                if when in by_date and other.nurse.employed_on(when):
                    (by_date[when].asking if other.is_waiting else by_date[when].away).append(other.nurse.name)


def _misses(problem: Problem, rows: Rows) -> dict[int, dict[int, Miss]]:
    """By day, and then by rule."""
    verdict = score_roster(problem, rows)
    found: dict[int, dict[int, Miss]] = defaultdict(dict)
    for miss in (*verdict.broken, *verdict.missed):
        if isinstance(problem.rules[miss.rule], Cover):
            found[miss.days[0]][miss.rule] = miss
    return found


def _compare(day: DayOutlook, problem: Problem, before: dict[int, Miss], after: dict[int, Miss]) -> None:
    for rule, miss in after.items():
        values = {"rule": problem.rules[rule].name, "size": number(miss.size)}
        if rule not in before or miss.size > before[rule].size:
            text = _("%(rule)s would be %(size)s short") if miss.short else _("%(rule)s would be %(size)s over")
            day.gaps.append(text % values)
        elif miss.short:
            day.known_gaps.append(_("%(rule)s is %(size)s short anyway") % values)


def _count(day: DayOutlook, counts: list[Headcount]) -> None:
    day.count = max(counts, key=lambda count: count.needed, default=None)
    for count in counts:
        if count.left < count.needed:
            values = {"rules": count.name, "left": count.left, "needed": count.needed}
            text = _("%(rules)s: %(left)d left, %(needed)d needed") % values
            (day.gaps if count.loses_asker else day.known_gaps).append(text)
