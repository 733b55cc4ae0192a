"""How a dated roster is lived, in plain counts that need no rule of the ward's. In each of them, less is better."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from django.utils.translation import gettext as _

from rosterapp.models import Roster
from rosterapp.services.balances.hours import hours_by_row
from rosterapp.services.dates.weekends import weekends_among
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties
from rosterapp.services.rules.working_time import REST_HOURS

Day = list[Duty]
"""The shifts that one nurse works on one date: none, one, or two."""


@dataclass(frozen=True)
class Figure:
    label: str
    hers: float
    ours: float


def side_by_side(hers: Roster, ours: Roster) -> list[Figure]:
    """Of two rosters for the same dates. What neither of them has is left out."""
    left, right = _figures(hers), _figures(ours)
    return [Figure(label, left[label], right[label]) for label in left if left[label] or right[label]]


def _figures(roster: Roster) -> dict[str, float]:
    duties = Duties.of_roster(roster)
    # A fixed week is the same in both, and would only hide the others' extremes.
    by_nurse = (duties.of(nurse) for nurse in duties.nurses if not nurse.weekly_pattern)
    own = [[its.get(when) for when in duties.dates] for its in by_nurse]
    rows = [[_shifts(duty) for duty in row] for row in own]
    weekends = [[(when - duties.first).days for when in days] for days in weekends_among(roster.ward, duties.dates)]
    off_contract = [abs(hours.over) for hours in hours_by_row(roster, duties) if hours]
    return {
        _("Places left unfilled on shifts"): sum(cover.short for cover in duties.shortfalls()),
        _("Rests of under %(hours)d hours between shifts") % {"hours": REST_HOURS}: sum(map(_short_rests, rows)),
        _("Most days in a row"): _most(days for row in rows for days in _runs(row, bool)),
        _("Most nights in a row"): _most(days for row in rows for days in _runs(row, _is_night)),
        _("Most hours in seven days"): _most(_hours(row[day : day + 7]) for row in rows for day in range(len(row))),
        _("Only one day off after nights, or none"): sum(map(_early_returns, rows)),
        _("Single nights"): sum(_inner_runs(row, _is_night).count(1) for row in rows),
        _("Single days off"): sum(_inner_runs(row, lambda day: not day).count(1) for row in rows),
        _("Weekends worked, by everyone together"): sum(_weekends_worked(row, weekends) for row in rows),
        _("Weekends split between work and a day off"): sum(_is_split(row, days) for row in own for days in weekends),
        _("People with no weekend off"): sum(0 < _weekends_worked(row, weekends) == len(weekends) for row in rows),
        _("Most nights for one person"): _most(sum(map(_is_night, row)) for row in rows),
        _("Most hours over or under a contract"): _most(off_contract),
    }


def _shifts(duty: Duty | None) -> Day:
    return [one for one in (duty, duty.second) if one and one.time] if duty else []


def _is_night(day: Day) -> bool:
    return any(duty.is_night for duty in day)


def _hours(days: Sequence[Day]) -> float:
    return sum(duty.time.paid_minutes for day in days for duty in day if duty.time) / 60


def _most(values: Iterable[float]) -> float:
    return round(max(values, default=0), 1)


def _runs(row: Sequence[Day], counts: Callable[[Day], bool]) -> Iterator[int]:
    return (len(list(run)) for inside, run in groupby(row, counts) if inside)


def _inner_runs(row: Sequence[Day], counts: Callable[[Day], bool]) -> list[int]:
    """A run at either end may go on in another month."""
    return [length for inside, length in [(key, len(list(run))) for key, run in groupby(row, counts)][1:-1] if inside]


def _short_rests(row: Sequence[Day]) -> int:
    times = sorted((duty.time.start.timestamp(), duty.time.end.timestamp()) for day in row for duty in day if duty.time)
    return sum(later[0] - earlier[1] < REST_HOURS * 3600 for earlier, later in pairwise(times))


def _early_returns(row: Sequence[Day]) -> int:
    last_nights = (day for day in range(len(row) - 1) if _is_night(row[day]) and not _is_night(row[day + 1]))
    return sum(any(row[day + 1 : day + 3]) for day in last_nights)


def _weekends_worked(row: Sequence[Day], weekends: Sequence[list[int]]) -> int:
    return sum(any(row[day] for day in days) for days in weekends)


def _is_split(row: Sequence[Duty | None], weekend: list[int]) -> bool:
    there = [duty for day in weekend if (duty := row[day]) and not duty.away]
    return len({bool(_shifts(duty)) for duty in there}) == 2
