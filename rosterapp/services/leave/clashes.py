"""Finds approved leave and duties that a published roster contradicts."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestKind, Roster, RosterStatus, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.words import day_and_month, listing
from rosterapp.services.leave.wording import what_is_asked
from rosterapp.services.timeline import rows_by_nurse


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
    booked = [r for r in approved.touching(since, max(roster.last_day for roster in rosters)) if not r.is_wish]
    on_leave = {(r.nurse_id, when) for r in booked if r.cell == LEAVE for when in r.dates(since)}
    shifts, found = list(ward.shifts.all()), []
    names = {OFF: _("a day off"), LEAVE: _("leave"), **{shift.code: shift.name for shift in shifts}}
    for roster in rosters:
        rows = rows_by_nurse(roster, shifts)
        for request in (request for request in booked if request.nurse_id in rows):
            days = {}
            for when in request.dates(max(since, roster.first_day), roster.last_day):
                cell = rows[request.nurse_id][(when - roster.first_day).days]
                gives_way = request.kind == RequestKind.DUTY and (request.nurse_id, when) in on_leave
                agrees = cell == request.cell or {cell, request.cell} <= {OFF, LEAVE}
                if not (agrees or gives_way):
                    days[when] = names[cell]
            if days:
                found.append(Clash(request, roster, days))
    return sorted(found, key=lambda clash: (clash.first, clash.request.pk))
