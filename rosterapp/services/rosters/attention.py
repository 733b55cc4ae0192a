"""The one check of what needs attention in a dated roster: where it no longer fits the ward as it is today.

Only today and later days are looked at, since the past cannot be mended.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from enum import StrEnum

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import LeaveRequest, Nurse, RequestKind, Roster, RosterStatus, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.words import day_and_month, listing
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.rest import rest_warnings
from rosterapp.services.duties.teams import Cover
from rosterapp.services.rosters.names import under_present_names
from rosterapp.services.rosters.open_shifts import OpenShifts, has_ended
from rosterapp.services.rosters.patterns import Patterns
from rosterapp.services.staff.availability import Away, Bookings, barred_before_leave

MOST_LISTED = 4
DAY = timedelta(1)


class Cause(StrEnum):
    LEAVE = "leave"
    """A shift during approved leave."""
    OFF_STAFF = "off_staff"
    """A shift for someone who has left, has been removed or has not joined yet."""
    BOOKING = "booking"
    """A fixed duty that the roster lacks, or a night that runs into leave."""
    OPEN = "open"
    """Open shifts: too few for today's needs, even if nobody were away."""
    COVER = "cover"
    """Too many for today's cover."""
    TIMES = "times"
    """A shift whose times are not those of the set-up."""
    REST = "rest"
    """Changed times or a second shift that cut into rest, or pass a limit on hours."""
    RULE = "rule"
    """Any other must-rule, such as rest that new times have cut short."""


@dataclass(frozen=True)
class Finding:
    cause: Cause
    roster: Roster
    dates: Sequence[date]
    sentence: str
    """It never gives the type of leave."""
    nurse: Nurse | None = None
    request: LeaveRequest | None = None
    rule_kind: str = ""
    """The ward file's kind of rule that a search must mend, for OPEN, COVER and RULE."""

    @property
    def first(self) -> date:
        return self.dates[0]

    @property
    def last(self) -> date:
        return self.dates[-1]

    @property
    def is_lost_shift(self) -> bool:
        """The roster counts on someone who will not come. No version may be published with that in it."""
        return self.cause in (Cause.LEAVE, Cause.OFF_STAFF)


def published_findings(ward: Ward, since: date | None = None) -> list[Finding]:
    """Roster by roster, soonest first."""
    since = since or ward.today()
    rosters = ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, last_day__gte=since).order_by("first_day")
    return _findings(ward, list(rosters), since)


def findings_in(roster: Roster, duties: Duties | None = None) -> list[Finding]:
    """Of a published roster or a draft. Older versions have none, and nor has a master plan.

    `duties` is `Duties.of_roster(roster)`, where the caller has it already.
    """
    today = roster.ward.today()
    is_live = roster.status in (RosterStatus.DRAFT, RosterStatus.PUBLISHED) and roster.last_day >= today
    return _findings(roster.ward, [roster], today, duties) if is_live and not roster.is_master else []


def lost_shifts(roster: Roster) -> list[Finding]:
    return [finding for finding in findings_in(roster) if finding.is_lost_shift]


def _findings(ward: Ward, rosters: list[Roster], since: date, duties: Duties | None = None) -> list[Finding]:
    if not rosters:
        return []
    first, last = max(since, rosters[0].first_day), rosters[-1].last_day
    # With the day after, which the last night shift runs into.
    bookings = Bookings.approved(ward, first, last + DAY)
    if duties is None or duties.first != first:
        duties = Duties(ward, first, last, rosters=rosters, bookings=bookings)
    found = []
    for roster in rosters:
        check = _Check(roster, duties)
        its = [
            *check.absences(),
            *check.bookings(bookings),
            *check.open_shifts(),
            *check.too_many(),
            *check.times(),
            *check.rest(),
            *check.rules(),
        ]
        found += sorted(its, key=lambda finding: finding.first)
    return found


class _Check:
    def __init__(self, roster: Roster, duties: Duties) -> None:
        self.roster, self.duties = roster, duties
        self.dates = [when for when in roster.dates if when >= duties.first]
        self.rows = {
            nurse: {when: duty for when, duty in duties.of(nurse).items() if duty.roster is roster}
            for nurse in duties.nurses
        }
        self.needs = [cover for when in self.dates for cover in duties.cover_on(when)]

    def absences(self) -> Iterator[Finding]:
        for nurse, row in self.rows.items():
            lost: dict[LeaveRequest | None, list[Duty]] = defaultdict(list)
            for when, duty in row.items():
                if duty.away and duty.rostered:
                    lost[self.duties.bookings.of(nurse.pk)[when] if duty.away == Away.LEAVE else None].append(duty)
            for request, shifts in lost.items():
                dates = [duty.when for duty in shifts]
                short = [c for c in self.needs if c.short and c.when in dates and nurse in (p.nurse for p in c.away)]
                sentence = " ".join(filter(None, [_absence(nurse, shifts), _days_left_short(short)]))
                yield Finding(Cause.LEAVE if request else Cause.OFF_STAFF, self.roster, dates, sentence, nurse, request)

    def bookings(self, approved: Bookings) -> Iterator[Finding]:
        shifts = [shift.as_shift() for shift in self.duties.shifts]
        for nurse, row in self.rows.items():
            booked = approved.of(nurse.pk)
            wrong: dict[LeaveRequest, list[Duty]] = defaultdict(list)
            for when, request in sorted(booked.items()):
                if request.kind == RequestKind.DUTY:
                    duty = row.get(when)
                    if duty and duty.on_staff and request.cell != (OFF if duty.cell == LEAVE else duty.cell):
                        wrong[request].append(duty)
                elif when == request.first_day and not nurse.weekly_pattern:
                    eve, barred = barred_before_leave(self.duties.ward, request, shifts)
                    if eve in row and eve not in booked and row[eve].cell in barred:
                        wrong[request].append(row[eve])
            for request, days in wrong.items():
                dates = [duty.when for duty in days]
                yield Finding(Cause.BOOKING, self.roster, dates, _booking(nurse, request, days), nurse, request)

    def open_shifts(self) -> Iterator[Finding]:
        """Where absences alone explain them all, they are told with those."""
        if any(cover.short > len(cover.away) and not has_ended(self.duties, cover) for cover in self.needs):
            found = OpenShifts.among(self.duties, self.needs)
            text = ngettext(
                "%(count)d open shift. %(first)s.", "%(count)d open shifts. The first: %(first)s.", len(found)
            )
            sentence = text % {"count": len(found), "first": found.shortfalls[0].sentence}
            dates = sorted({each.when for each in found.shortfalls})
            yield Finding(Cause.OPEN, self.roster, dates, sentence, rule_kind="cover")

    def too_many(self) -> Iterator[Finding]:
        over = defaultdict(list)
        for cover in self.needs:
            if cover.over and not cover.need.is_goal and not has_ended(self.duties, cover):
                over[cover.need.name].append(cover)
        for covers in over.values():
            yield Finding(Cause.COVER, self.roster, [c.when for c in covers], _too_many(covers), rule_kind="cover")

    def times(self) -> Iterator[Finding]:
        present = {shift.ref: shift.dated() for shift in self.duties.shifts}
        stale: dict[str, dict[date, Duty]] = defaultdict(dict)
        worked = (duty for row in self.rows.values() for duty in row.values() if not duty.away)
        # One nurse stands for all who have that shift on that date.
        for (when, _code), duty in {(duty.when, duty.code): duty for duty in worked}.items():
            shift = duty.rostered
            if shift and shift.ref in present and shift.times != present[shift.ref].on(when).times:
                stale[shift.ref][when] = duty
        for ref, by_date in stale.items():
            dates = sorted(by_date)
            now = present[ref].on(dates[0])
            text = _("%(shift)s is %(times)s in the set-up, but the roster still has its old times or break.")
            yield Finding(
                Cause.TIMES, self.roster, dates, text % {"shift": now.name, "times": f"{now.start}–{now.end}"}
            )

    def rest(self) -> Iterator[Finding]:
        for warning in rest_warnings(self.roster, self.duties):
            yield Finding(Cause.REST, self.roster, [warning.when], warning.sentence, warning.nurse)

    def rules(self) -> Iterator[Finding]:
        """By the roster's own ward file, which takes in a change of times. Cover is judged by today's needs instead."""
        if self.roster.valid:
            return
        roster, today = under_present_names(self.roster), (self.dates[0] - self.roster.first_day).days
        problem, patterns = roster.problem, Patterns(roster.ward, roster.problem)
        for entry in build_scorecard(problem, roster.rows, roster.verdict()).broken:
            misses = [(one.miss, one) for one in entry.findings if one.miss and max(one.miss.days, default=-1) >= today]
            # A pattern that was waived on publishing is a decision, and needs no more attention.
            seen = [miss for miss, one in misses if f"{entry.name}: {one.text}." in roster.published_against]
            misses = [(miss, one) for miss, one in misses if not (miss in seen and miss in patterns)]
            if misses := [(miss, one) for miss, one in misses if problem.rules[miss.rule].kind != "cover"]:
                misses.sort(key=lambda pair: min(pair[0].days))
                days = sorted({day for miss, _one in misses for day in miss.days if day >= today})
                text = ngettext(
                    "“%(rule)s” is broken. %(first)s.",
                    "“%(rule)s” is broken %(count)d times. The first: %(first)s.",
                    len(misses),
                )
                sentence = text % {"rule": entry.name, "count": len(misses), "first": misses[0][1].text}
                kind = problem.rules[misses[0][0].rule].kind
                yield Finding(Cause.RULE, roster, [problem.dates[day] for day in days], sentence, rule_kind=kind)


def _absence(nurse: Nurse, lost: Sequence[Duty]) -> str:
    count, first = len(lost), lost[0]
    values = {"name": nurse.name, "count": count, "shifts": _shifts(lost)}
    if first.away == Away.LEAVE:
        return _("%(name)s has approved leave, but the roster still gives them %(shifts)s.") % values
    if first.away == Away.REMOVED:
        text = ngettext(
            "%(name)s has been removed from the ward, but still has a shift: %(shifts)s.",
            "%(name)s has been removed from the ward, but still has %(count)d shifts: %(shifts)s.",
            count,
        )
        return text % values
    if nurse.leaves_on and nurse.leaves_on < lost[-1].when:
        text = ngettext(
            "The last day of %(name)s is %(day)s, but they have a shift after it: %(shifts)s.",
            "The last day of %(name)s is %(day)s, but they have %(count)d shifts after it: %(shifts)s.",
            count,
        )
        return text % {**values, "day": day_and_month(nurse.leaves_on)}
    text = ngettext(
        "The first day of %(name)s is %(day)s, but they have a shift before it: %(shifts)s.",
        "The first day of %(name)s is %(day)s, but they have %(count)d shifts before it: %(shifts)s.",
        count,
    )
    return text % {**values, "day": day_and_month(nurse.joins_on or first.when)}


def _days_left_short(covers: Iterable[Cover]) -> str:
    dates = sorted({cover.when for cover in covers})
    return _("That leaves cover short on %(dates)s.") % {"dates": _some(map(day_and_month, dates))} if dates else ""


def _booking(nurse: Nurse, request: LeaveRequest, days: Sequence[Duty]) -> str:
    values = {"name": nurse.name, "shifts": _shifts(days)}
    if request.kind == RequestKind.LEAVE:
        return _("%(name)s has %(shifts)s, which runs into their approved leave.") % values
    if request.shift is None:
        return _("%(name)s has a fixed day off, but the roster gives them %(shifts)s.") % values
    text = _("%(name)s is booked for %(duty)s, but the roster gives them %(shifts)s.")
    return text % {**values, "duty": request.shift.name}


def _too_many(covers: Sequence[Cover]) -> str:
    text = _("%(day)s (%(count)d, and the most is %(most)d)")
    days = _some(text % {"day": day_and_month(c.when), "count": len(c.present), "most": c.need.most} for c in covers)
    return _("“%(need)s” has too many on %(days)s.") % {"need": covers[0].need.name, "days": days}


def _shifts(duties: Sequence[Duty]) -> str:
    def name(duty: Duty) -> str:
        return duty.rostered.name if duty.rostered else _("leave") if duty.away else _("a day off")

    return _some(_("%(shift)s on %(day)s") % {"shift": name(duty), "day": day_and_month(duty.when)} for duty in duties)


def _some(items: Iterable[str]) -> str:
    """The first few, and how many more there are."""
    listed = list(items)
    if len(listed) > MOST_LISTED:
        more = len(listed) - MOST_LISTED + 1
        listed[MOST_LISTED - 1 :] = [ngettext("%(count)d more", "%(count)d more", more) % {"count": more}]
    return listing(listed)
