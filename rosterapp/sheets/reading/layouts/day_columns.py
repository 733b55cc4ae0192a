"""Sorts a row's headings into days: wide, hidden and closed ones, and tallies that only look like days."""

from datetime import timedelta
from itertools import pairwise

from rosterapp.sheets.reading.layouts.cells import is_count
from rosterapp.sheets.reading.layouts.days import Day, DayRow
from rosterapp.sheets.reading.layouts.labels import Label
from rosterapp.sheets.reading.table import Table

MOST_COLUMNS_A_DAY = 12


def arranged(table: Table, row: int, labels: dict[int, Label], swapped: bool = False) -> DayRow:
    widths = {merge.left: merge.right - merge.left + 1 for merge in table.merges if merge.top == row}
    days: list[Day] = []
    for column, label in labels.items():
        columns = list(range(column, column + min(widths.get(column, 1), MOST_COLUMNS_A_DAY)))
        if days and days[-1].label == label and days[-1].columns[-1] == column - 1:
            days[-1].columns.extend(columns)
        else:
            days.append(Day(label, columns))
    # One date typed twice is a slip. Only where most are repeated does a day have several columns.
    if sum(len(day.columns) > 1 for day in days) <= max(len(days) / 2, not days[0].label.detail if days else 0):
        days = [
            Day(day.label, [at, *(more for more in day.columns if more not in labels and at == day.columns[0])])
            for day in days
            for at in day.columns
            if at in labels
        ]
    _widen(table, row, days)
    forward, backward = DayRow(table, row, days, swapped=swapped), DayRow(table, row, days[::-1], swapped=swapped)
    best = min(forward, backward, key=lambda one: len(one.breaks))
    _drop_hidden(best)
    _add_closed_days(best)
    return best


def _widen(table: Table, row: int, days: list[Day]) -> None:
    """Where most dates are followed by columns with no heading, those belong to the date, as if merged."""
    gaps = [two.columns[0] - one.columns[-1] - 1 for one, two in pairwise(days)]
    if sum(map(bool, gaps)) <= max(len(gaps) / 2, 1):
        return
    for day, gap in zip(days, [*gaps, max(gaps) if table.turned else min(gaps)], strict=True):
        for column in range(day.columns[-1] + 1, day.columns[-1] + 1 + min(gap, MOST_COLUMNS_A_DAY)):
            blank = table.turned and not any(table.cell(other, column) for other in table.rows)
            if blank or (table.cell(row, column) and not table.turned):
                break
            day.columns.append(column)


def _drop_hidden(days: DayRow) -> None:
    """Hidden days are kept only where they lie in sequence between days that show."""
    shown = [at for at, day in enumerate(days.days) if not days.table.hidden_columns.issuperset(day.columns)]
    if not shown or len(shown) == len(days.days):
        return
    kept = set(shown)
    for one, two in pairwise(shown):
        kept.update(() if days.days[two].label.follows(days.days[one].label) else range(one, two))
    days.hidden = [day for at, day in enumerate(days.days) if at not in kept]
    days.days = [day for at, day in enumerate(days.days) if at in kept]


def _add_closed_days(days: DayRow) -> None:
    """A clinic leaves out the same weekdays each week."""
    dates = [when for day in days.days if (when := day.label.when)]
    if len(dates) != len(days.days) or len(dates) < 8 or not all(0 < (b - a).days <= 4 for a, b in pairwise(dates)):
        return
    given = dict(zip(dates, days.days, strict=True))
    every = [dates[0] + timedelta(day) for day in range((dates[-1] - dates[0]).days + 1)]
    closed = [when.weekday() for when in every if when not in given]
    if len(closed) > 1 and {when.weekday() for when in dates}.isdisjoint(closed):
        days.days = [given.get(when) or Day(Label.of(when), []) for when in every]


def drop_tallies(days: DayRow) -> None:
    """Drop the numbered columns at either end that count something, such as 1 to 4 for a month's weeks."""
    runs = [[days.days[0]]]
    for one, two in pairwise(days.days):
        restarts = not two.label.detail and two.label.day < one.label.day
        if restarts or not two.label.follows(one.label) or one.label.detail > two.label.detail == 0 < len(runs[-1]) - 1:
            runs.append([])
        runs[-1].append(two)
    main = max(runs, key=len)
    if len(runs) == 1:
        return
    under = days.texts_under(main)
    coded = sum(map(is_count, under)) < len(under) / 2

    def is_tally(run: list[Day], one: Day, two: Day) -> bool:
        texts = days.texts_under(run)
        apart = min((abs(a - b) for a in one.columns for b in two.columns), default=1) > 1
        if run[0].label.detail and run[0].label.detail == main[0].label.detail:
            return apart and len(run) == 1 and not two.label.follows(one.label)
        if coded and texts and sum(map(is_count, texts)) > len(texts) * 0.7:
            return True
        if two.label.follows(one.label):
            return apart and len(run) < 7 and not (coded and texts)
        return (apart and (len(run) < 3 or not (coded and texts))) or run[0].label.detail != main[0].label.detail

    while runs[-1] is not main and is_tally(runs[-1], runs[-2][-1], runs[-1][0]):
        runs.pop()
    while runs[0] is not main and is_tally(runs[0], runs[0][-1], runs[1][0]):
        runs.pop(0)
    days.days = [day for run in runs for day in run]
