"""Finds approved leave and duties that a published roster contradicts."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestKind, Roster, RosterStatus, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.words import day_and_month, listing
from rosterapp.services.duties.stored import rows_by_nurse
from rosterapp.services.requests.leave.wording import what_is_asked


@dataclass
class Clash:
    request: LeaveRequest
    roster: Roster
    days: dict[date, str]
    """The name of what the roster gives her on each day that is wrong, in order."""

    @property
    def first(self) -> date:
        return min(self.days)

    @property
    def last(self) -> date:
        return max(self.days)

    @property
    def is_within_leave(self) -> bool:
        """A sick call books leave on its dates, so it can lead to the repair only where they are leave already."""
        return self.request.kind == RequestKind.LEAVE and self.first >= self.request.first_day

    @property
    def sentence(self) -> str:
        """It never gives the type of leave."""
        shifts = [
            _("%(shift)s on %(day)s") % {"shift": name, "day": day_and_month(when)} for when, name in self.days.items()
        ]
        values = {"name": self.request.nurse.name, "what": what_is_asked(self.request), "shifts": listing(shifts)}
        if self.request.kind == RequestKind.LEAVE:
            return _("%(name)s has approved leave, but the published roster still gives her %(shifts)s.") % values
        return _("%(name)s has “%(what)s”, but the published roster gives her %(shifts)s.") % values


def published_clashes(ward: Ward, since: date | None = None) -> list[Clash]:
    """One for each entry and roster, soonest first. By default from today, since the past cannot be repaired."""
    since = since or ward.today()
    rosters = list(ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, last_day__gte=since))
    if not rosters:
        return []
    approved = LeaveRequest.objects.of(ward).approved().filter(nurse__removed_at=None)
    day_after = max(roster.last_day for roster in rosters) + timedelta(1)
    booked = [request for request in approved.touching(since, day_after) if not request.is_wish]
    fixed = {(r.nurse_id, when) for r in booked for when in r.dates(since)}
    on_leave = {(r.nurse_id, when) for r in booked if r.cell == LEAVE for when in r.dates(since)}
    shifts, found = list(ward.shifts.all()), []
    names = {OFF: _("a day off"), LEAVE: _("leave"), **{shift.code: shift.name for shift in shifts}}
    overnight = {shift.code for shift in shifts if ward.no_night_before_leave and shift.as_shift().overnight}
    for roster in rosters:
        rows = rows_by_nurse(roster, shifts)
        for request in (request for request in booked if request.nurse_id in rows):
            days, row = {}, dict(zip(roster.dates, rows[request.nurse_id], strict=True))
            eve = request.first_day - timedelta(1)
            eve_is_open = eve >= since and (request.nurse_id, eve) not in fixed and not request.nurse.weekly_pattern
            if request.kind == RequestKind.LEAVE and eve_is_open and row.get(eve) in overnight:
                days[eve] = _("%s (which runs into her leave)") % names[row[eve]]
            for when in request.dates(max(since, roster.first_day), roster.last_day):
                cell = row[when]
                gives_way = request.kind == RequestKind.DUTY and (request.nurse_id, when) in on_leave
                agrees = cell == request.cell or {cell, request.cell} <= {OFF, LEAVE}
                if not (agrees or gives_way):
                    days[when] = names[cell]
            if days:
                found.append(Clash(request, roster, days))
    return sorted(found, key=lambda clash: (clash.first, clash.request.pk))
