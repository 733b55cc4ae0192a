"""Turns "Spread spare nurses" into a ceiling on each shift: its least cover, and an even part of what is spare."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from math import inf

from rosterapp.models import Nurse, RuleSetting
from rosterapp.planning.fields import WEEKDAYS, WORK
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.planning.rules import Total
from rosterapp.planning.wardfile import Shift
from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.rules.building import Goal, goal_of
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.spread import SpreadKind
from rosterapp.services.rules.loads import Loads
from rosterapp.services.rules.pending import PendingRule

SLACK = 1.1
"""Ceilings that hold exactly what is spare could seldom all be kept."""

NIGHT_WEIGHT = 4
"""A night that nobody needed costs someone their sleep, where a full morning is only untidy."""


@dataclass(frozen=True)
class _Place:
    """One shift on one date, for one team."""

    shift: Shift
    when: date
    at_weekend: bool
    least: int
    room: float
    """How many more than the least the cover allows."""


def spread_rules(frame: Frame, settings: list[RuleSetting], rules: list[PendingRule]) -> Iterator[PendingRule]:
    """A roster that follows another takes its spread by day from there, and a repair its nights too."""
    is_repair = frame.followed is not None and not frame.followed.is_master
    nights = {shift.code for shift in frame.shifts if shift.as_shift().night}
    for setting, _kind in () if is_repair else of_kind(SpreadKind, settings):
        loads = Loads.of(frame)
        for team in loads.teams(frame.dates):
            places = list(_places(frame, loads, team))
            for (code, most), dates in _ceilings(places, _spare_hours(frame, team, places, rules), len(team)).items():
                if code in nights or not frame.followed:
                    values = {"shifts": [code], "max": most, **_day_words(frame, dates)}
                    yield PendingRule(setting.name, "cover", team, values, setting.ref, _goal(setting, code in nights))


def _goal(setting: RuleSetting, at_night: bool) -> Goal | None:
    goal = goal_of(setting)
    return goal and goal | {"step": 1, "weight": min(goal["weight"] * (NIGHT_WEIGHT if at_night else 1), MAX_NUMBER)}


def _places(frame: Frame, loads: Loads, team: Sequence[Nurse]) -> Iterator[_Place]:
    has_weekends = not (frame.cyclic and frame.days % 7)
    for shift in (shift.as_shift() for shift in frame.shifts if not shift.fixed_only):
        for when in frame.dates:
            least, most = loads.range_for(team, shift.code, when)
            yield _Place(
                shift, when, has_weekends and is_weekend(frame.ward, when), least, inf if most is None else most - least
            )


def _spare_hours(frame: Frame, team: Sequence[Nurse], places: list[_Place], rules: list[PendingRule]) -> float:
    """What the rules ask the team to work, less what the cover needs."""
    hours = {place.shift.code: place.shift.minutes / 60 for place in places}
    usual = sum(hours.values()) / max(len(hours), 1)
    due: dict[Nurse, float] = dict.fromkeys(team, 0)
    for (nurse_id, _day), (cell, _ref) in frame.fixed.items():
        if (nurse := frame.by_id[nurse_id]) in due:
            due[nurse] += hours.get(cell, 0)
    for rule in rules:
        if (total := rule.read_as(Total)) and total.shifts == [WORK] and (least := total.min):
            # Whole shifts overshoot a number of hours, by half a shift on average.
            asked = least + usual / 2 if total.unit == "hours" else least * usual
            due.update({nurse: max(due[nurse], asked) for nurse in rule.nurses or () if nurse in due})
    return sum(due.values()) - sum(place.least * hours[place.shift.code] for place in places)


def _ceilings(places: list[_Place], spare: float, team_size: int) -> dict[tuple[str, int], list[date]]:
    """Spare nurses go to weekday day shifts. A weekend takes at most one more and a night none, if those suffice."""
    tiers = (
        [place for place in places if not place.shift.night and not place.at_weekend],
        [place for place in places if not place.shift.night],
        places,
    )
    for takers in tiers:
        for extra in range(1, team_size):
            if sum(min(extra, place.room) * place.shift.minutes / 60 for place in takers) >= spare * SLACK:
                found, taking = defaultdict(list), set(map(id, takers))
                for place in places:
                    allowed = extra if id(place) in taking else 0 if place.shift.night else 1
                    if allowed < place.room:
                        found[place.shift.code, place.least + allowed].append(place.when)
                return found
    return {}


def _day_words(frame: Frame, dates: list[date]) -> dict[str, list[str]]:
    """A rule's `on` for these dates: as weekdays where it can be, which reads better."""
    if len(dates) == frame.days:
        return {}
    weekdays = {when.weekday() for when in dates}
    if frame.cyclic or dates == [when for when in frame.dates if when.weekday() in weekdays]:
        return {"on": [WEEKDAYS[day] for day in sorted(weekdays)]}
    return {"on": [when.isoformat() for when in dates]}
