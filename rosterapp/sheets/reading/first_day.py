"""Works out which dates a row of day numbers means, from the titles, the sheet's name and the weekdays."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import weekday
from rosterapp.sheets.document import long_date
from rosterapp.sheets.reading.dates import FIRST_YEAR, LAST_YEAR, month_number
from rosterapp.sheets.reading.day_rows import DayRow

YEAR = re.compile(r"(?<!\d)((?:19|20)\d\d)(?:[/–-](\d\d)(?![\d/.-]))?(?!\d)")
NAMED_MONTH = re.compile(r"([^\W\d_]{3,})[-.,_ ]*(?:((?:19|20)\d\d)(?!\d|[/–-]\d)|['’](\d\d)\b)?")
YEAR_AND_MONTH = re.compile(r"(?<!\d)((?:19|20)\d\d)[-/.年년] ?(\d\d?)(?!\d)")
MONTH_AND_YEAR = re.compile(r"(?<![\d/.])(?:(\d\d?)[-/.])?(\d\d?)[-/.]((?:19|20)\d\d)(?!\d)")
# A date after one of these words says when the sheet was made, not which days it covers.
ASIDE = re.compile(r"\b(?:printed|updated|issued|revised|prepared|approved|created|exported|generated|as of)\b.*")


class UnsettledError(Exception):
    """The file does not settle its first day. The message says why."""


def first_day(days: DayRow, given: date | None = None) -> date:
    label = days.labels[days.left]
    if label.year:
        return date(*label[::-1])
    if given:
        if not fits(days, given):
            message = _("The days in row %(row)d do not fit a roster that starts on %(date)s.")
            raise UnsettledError(message % {"row": days.row, "date": long_date(given)})
        return given
    sources = [_plain(titles(days)), _plain([days.table.name])]
    years = {year for texts in sources for text in texts for year in _years(text)}
    possible = [when for when in _starts(label.day, years) if fits(days, when)]
    if label.month:
        named = {when for when in possible if {day.year for day in _dates(days, when)} & years}
    else:
        named = {when for texts in sources for when in _best_named(days, possible, texts, years)}
        named = {when for when in named if _under_its_months(days, when)}
    agreeing = {when for when in named if not weekdays_differ(days, when)}
    if len(agreeing) == 1:
        return agreeing.pop()
    if len(named) == 1:
        raise UnsettledError(weekdays_differ(days, named.pop()))
    raise UnsettledError(_("The file does not settle which month and year the days in row %d are in.") % days.row)


def fits(days: DayRow, first: date) -> bool:
    return all(label.fits(when) for label, when in zip(days.labels.values(), _dates(days, first), strict=True))


def weekdays_differ(days: DayRow, first: date) -> str:
    if first.weekday() in (days.weekdays() or range(7)):
        return ""
    message = _("%(date)s is a %(weekday)s, but the weekdays in the file say otherwise.")
    return message % {"date": long_date(first), "weekday": weekday(first)}


def titles(days: DayRow) -> list[str]:
    """The texts above the row of days, and to its left."""
    rows = days.table.rows
    above = [text for row, cells in rows.items() if row < days.row for text in cells]
    return [text for text in (*above, *rows[days.row][: days.left - 1]) if text]


def _plain(texts: list[str]) -> list[str]:
    return [ASIDE.sub("", unicodedata.normalize("NFKC", text[:300]).casefold()) for text in texts]


def _dates(days: DayRow, first: date) -> list[date]:
    return [first + timedelta(day) for day in range(len(days.labels))]


def _years(text: str) -> Iterator[int]:
    for year, following in YEAR.findall(text):
        yield int(year)
        if following and int(following) == (int(year) + 1) % 100:
            yield int(year) + 1
    yield from (year for _month, year in _months(text) if year)


def _months(text: str, first: int = 0) -> Iterator[tuple[int, int]]:
    """Each month that the text names, with its year or 0.

    A full date such as 03/04/2027 counts only when read so that its day is `first`.
    """
    for word, year, short_year in NAMED_MONTH.findall(text):
        if month := month_number(word):
            yield month, int(year) if year else 2000 + int(short_year) if short_year else 0
    yield from ((int(month), int(year)) for year, month in YEAR_AND_MONTH.findall(text) if int(month) <= 12)
    for one, two, year in MONTH_AND_YEAR.findall(text):
        if not one or int(one) == first:
            yield int(two), int(year)
        elif int(two) == first:
            yield int(one), int(year)


def _starts(day: int, years: set[int]) -> Iterator[date]:
    for year in {year - back for year in years for back in (0, 1) if FIRST_YEAR <= year <= LAST_YEAR}:
        for month in range(1, 13):
            with suppress(ValueError):
                yield date(year, month, day)


def _best_named(days: DayRow, possible: list[date], texts: list[str], years: set[int]) -> list[date]:
    """Those of the possible first days whose span covers the most of the months that these texts name."""
    months = {month for text in texts for month in _months(text, days.labels[days.left].day)}
    years = {year for text in texts for year in _years(text)} or years

    def named(first: date) -> tuple[int, int]:
        span = {(when.month, when.year) for when in _dates(days, first)}
        years_met = len(years & {year for _month, year in span})
        met = sum(any(month == one and year in (0, its) for one, its in span) for month, year in months)
        return (met, years_met) if met and years_met else (0, 0)

    scores = {first: named(first) for first in possible}
    best = max(scores.values(), default=(0, 0))
    return [first for first, score in scores.items() if score == best != (0, 0)]


def _under_its_months(days: DayRow, first: date) -> bool:
    """Whether, starting from `first`, each month name written above a later 1st is the month that begins there."""
    for column, when in list(zip(days.labels, _dates(days, first), strict=True))[1:]:
        for row in (days.row - 1, days.row - 2) if when.day == 1 else ():
            match = NAMED_MONTH.fullmatch(days.table.cell(row, column).casefold())
            if match and month_number(match[1]) not in (0, when.month):
                return False
    return True
