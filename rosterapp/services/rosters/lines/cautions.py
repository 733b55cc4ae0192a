"""What the head nurse should know before nurses change lines."""

from collections.abc import Iterator, Mapping
from datetime import date, timedelta

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, RosterStatus
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.holders import Exchange, Holders
from rosterapp.planning.joins import Joins, Side
from rosterapp.planning.rotation import year_from
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.words import listing, span_of_dates, weekday
from rosterapp.services.duties.master_plan import Staffing


def cautions(staffing: Staffing, exchange: Exchange) -> list[str]:
    before, after, first = staffing.holders, staffing.holders.after(exchange), exchange.first
    found = []
    for key in exchange.takes:
        nurse, old, new = staffing.nurses.get(key), before.seat_of(key, first), after.seat_of(key, first)
        if nurse is None or nurse.removed_at or before.people[key].last < first:
            continue
        if new is None:
            found.append(_("%(nurse)s will have no line.") % {"nurse": nurse.name})
            continue
        if old is not None and not any(old in ring and new in ring for ring in staffing.rings):
            found.append(
                _("%(name)s moves to a line that was made for nurses with another role or other rules.")
                % {"name": nurse}
            )
        found += misfits(staffing, nurse, new, first)
    return found + new_breaks(staffing, after)


def misfits(staffing: Staffing, nurse: Nurse, seat: int, first: date) -> list[str]:
    """Why this line does not suit the nurse."""
    problem, found = staffing.plan.problem, []
    if never := never_worked(staffing, nurse, seat, first):
        found.append(_("%(name)s never works %(what)s, but this line does.") % {"name": nurse, "what": listing(never)})
    if nurse.weekly_pattern:
        found.append(
            _("%(name)s has a fixed week, which each month's roster keeps whatever their line says.") % {"name": nurse}
        )
    if made_for := staffing.nurses.get(staffing.holders.starters[seat]):
        named = {word for rule in problem.rules if isinstance(rule, Cover) for word in rule.who or ()}
        if lacks := [group.name for group in made_for.groups if group.name in named and group not in nurse.groups]:
            text = _("Cover counts on this line for %(groups)s, which %(name)s is not.")
            found.append(text % {"groups": listing(lacks), "name": nurse})
        elif made_for.counts_toward_cover and not nurse.counts_toward_cover:
            found.append(_("Cover counts on this line, but %(name)s does not count toward cover.") % {"name": nurse})
        if made_for.share != nurse.share:
            values = {"line": f"{made_for.share:.0%}", "name": nurse, "own": f"{nurse.share:.0%}"}
            found.append(_("This line was made for a contract of %(line)s, and %(name)s has %(own)s.") % values)
    return found


def never_worked(staffing: Staffing, nurse: Nurse, seat: int, first: date) -> list[str]:
    """The shifts and weekdays that she never works, and that the seat holds in the year from `first`."""
    shifts = nurse.never_shifts.all()
    if not (shifts or nurse.never_weekdays):
        return []
    cells = {when: staffing.rotation.cell_on(seat, when) for when in year_from(first)}
    worked = {when: cell for when, cell in cells.items() if cell in staffing.plan.problem.work}
    codes = {staffing.codes[cell] for cell in worked.values()}
    days = {when.weekday(): weekday(when) for when in worked if WEEKDAYS[when.weekday()] in nurse.never_weekdays}
    return [*(shift.name for shift in shifts if shift.code in codes), *(days[day] for day in sorted(days))]


def new_breaks(staffing: Staffing, after: Holders) -> list[str]:
    """A change can also spoil the join of a later one, so every join is looked at."""
    joins = Joins(staffing.plan.problem, goals=True)
    known = set(_breaks(joins, staffing.holders))
    return [text for text in dict.fromkeys(_breaks(joins, after)) if text not in known]


def days_before(
    joins: Joins, holders: Holders, key: int, seat: int, first: date, earlier: Mapping[date, str] | None = None
) -> Side:
    """`earlier` is what the nurse had before the plan began."""
    dates = (first - timedelta(day) for day in range(1, joins.reach + 1))
    start, earlier = holders.rotation.start, earlier or {}
    return joins.before(seat, [holders.cell_of(key, when) if when >= start else earlier.get(when) for when in dates])


def published_from(staffing: Staffing, first: date) -> list[str]:
    """The published rosters that a change from this date would have reached."""
    rosters = staffing.ward.rosters.dated().listed().filter(status=RosterStatus.PUBLISHED, last_day__gte=first)
    return [span_of_dates(roster.first_day, roster.last_day) for roster in rosters.order_by("first_day")]


def _breaks(joins: Joins, holders: Holders) -> Iterator[str]:
    for exchange in holders.exchanges:
        first = exchange.first
        for key in exchange.takes:
            old, new = holders.seat_of(key, first - timedelta(1)), holders.seat_of(key, first)
            if old is None or new is None or old == new:
                continue
            cells = [holders.cell_of(key, first + timedelta(day)) for day in range(joins.reach)]
            after = joins.after(new, cells, (first - holders.rotation.start).days)
            for rule in joins.broken(days_before(joins, holders, key, old, first), after):
                text = (
                    _("%(name)s misses the goal “%(rule)s” when changing line on %(date)s.")
                    if rule.goal
                    else _("%(name)s breaks the must-rule “%(rule)s” when changing line on %(date)s.")
                )
                yield text % {"name": holders.people[key].name, "rule": rule.name, "date": span_of_dates(first, first)}
