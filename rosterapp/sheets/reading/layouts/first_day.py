"""Works out which dates a row of day numbers means, from the titles, the sheet's name and the weekdays."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import weekday
from rosterapp.sheets.document import long_date
from rosterapp.sheets.reading.calendar_words import WORD, months_in, plain, unit_words, with_common_years
from rosterapp.sheets.reading.dates import FIRST_YEAR, LAST_YEAR, ORDERS
from rosterapp.sheets.reading.layouts.days import DayRow
from rosterapp.sheets.reading.layouts.labels import read_label

YEAR = re.compile(r"(?<!\d)((?:19|20)\d\d)(?:[/–-](\d\d)(?![\d/.-]))?(?!\d)")
# What may follow a month's name. Two digits are a year only after an apostrophe, or where nothing else is.
ITS_YEAR = re.compile(r"[-.,_/ ]*(?:del? )?(?:((?:19|20)\d\d)(?!\d|[/–-]\d)|['’](\d\d)\b)?")
SHORT_YEAR = re.compile(r"[-._/ ]*([2-6]\d)(?![\w.,]| ?[-–])")
YEAR_AND_MONTH = re.compile(r"(?<!\d)((?:19|20)\d\d)(?:[-/._]| ?[年년]) ?(\d\d?)(?!\d)")
MONTH_AND_YEAR = re.compile(r"(?<![\d/.])(?:(\d\d?)[-/.])?(\d\d?)[-/._]((?:19|20)\d\d)(?!\d)")
SHORT_DATE = re.compile(r"(?<![\d/.:-])(\d\d?([/.])\d\d?\2)([2-6]\d)(?![\d/.:])")
NUMBERED = re.compile(rf"({WORD.pattern})[.: ]*(\d\d?)(?![\d/.-])")
# A date after one of these words says when the sheet was made, not which days it covers.
ASIDE = re.compile(r"(?i)\b(?:printed|updated|issued|revised|prepared|approved|created|exported|generated|as of)\b.*")
WEEK_WORDS = {"wk", "w", "kw", "v", "vko"}


class UnsettledError(Exception):
    """The file does not settle its first day. The message says why."""


def first_day(days: DayRow, given: date | None = None) -> date:
    label = days.labels[0]
    if label.when:
        return label.when
    if given:
        if not fits(days, given):
            message = _("The days in the file do not fit a roster that starts on %(date)s.")
            raise UnsettledError(message % {"date": long_date(given)})
        return given
    named = _named_outright(days) if days.undated else _named_by_month(days)
    agreeing = {when for when in named if not weekdays_differ(days, when)}
    if len(agreeing) == 1:
        return agreeing.pop()
    if len(named) == 1:
        raise UnsettledError(weekdays_differ(days, named.pop()))
    if days.undated:
        raise UnsettledError(_("The file does not give the dates of its days."))
    raise UnsettledError(_("The file does not settle which month and year its days are in."))


def _named_by_month(days: DayRow) -> set[date]:
    sources = _sources(days)
    years = {year for texts in sources for text in texts for year in _years(text)}
    if not years and days.weekdays:
        texts = [text for texts in sources for text in texts]
        after = (SHORT_YEAR.match(text, match.end()) for text in texts for match, _, _ in months_in(text))
        years = {2000 + int(match[1]) for match in after if match}
    possible = [when for when in _starts(days.labels[0].day, years) if fits(days, when)]
    if days.detail:
        return {when for when in possible if {day.year for day in _dates(days, when)} & years}
    named = {when for texts in sources for when in _best_named(days, possible, texts, years)}
    return {when for when in named if _under_its_months(days, when)}


def _named_outright(days: DayRow) -> set[date]:
    """For weekdays with no dates: the earliest date in a title ("w/c 1 March 2027"), or else the week of the year."""
    texts = [text for texts in _sources(days) for text in texts]
    years = {year for text in texts for year in _years(text)}
    for text in texts:
        words = re.sub(r"(?<=\d)[-–](?=\d\d? )|:", " ", text).split()
        for start in range(len(words)):
            phrases = (" ".join(words[start : start + length]) for length in range(5, 0, -1))
            labels = (read_label(phrase, order, days.table.epoch) for phrase in phrases for order in ORDERS)
            dated = [label for label in labels if label and label.month]
            found = {
                when
                for label in dated
                for year in ([label.year] if label.year else years)
                if (when := label._replace(year=year).when) and FIRST_YEAR <= year <= LAST_YEAR
            }
            # "Week ending 7 March" and "1 - 7 March" name the last day.
            ends = {when - timedelta(len(days.days) - 1) for when in found if weekdays_differ(days, when)}
            if found:
                return found | {when for when in ends if not weekdays_differ(days, when)}
    weeks = [int(n) for text in texts for word, n in NUMBERED.findall(text) if word in unit_words("week") | WEEK_WORDS]
    # A master plan counts its own weeks from 1.
    if len(years) == 1 and weeks and 1 < weeks[0] <= 52 and days.weekdays == {0}:
        return {date.fromisocalendar(years.pop(), weeks[0], 1)}
    return set()


def named_months(days: DayRow, since: int = 0) -> set[tuple[int, int]]:
    """The months, each with its year or 0, that the titles from row `since` name, or else the sheet's name."""
    sources = [_plain(titles(days, since)), _plain([days.table.name] * (not since))]
    years = {year for texts in _sources(days) for text in texts for year in _years(text)}
    only = years.pop() if len(years) == 1 else 0
    found = ({month for text in texts for month in _months(text, days.labels[0].day)} for texts in sources)
    months = next(filter(None, found), set())
    return {(month, year or only) for month, year in months if 0 < month <= 12}


def fits(days: DayRow, first: date) -> bool:
    return days.undated or all(label.fits(when) for label, when in zip(days.labels, _dates(days, first), strict=True))


def weekdays_differ(days: DayRow, first: date) -> str:
    if first.weekday() in (days.weekdays or range(7)):
        return ""
    message = _("%(date)s is a %(weekday)s, but the weekdays in the file say otherwise.")
    return message % {"date": long_date(first), "weekday": weekday(first)}


def titles(days: DayRow, since: int = 0) -> list[str]:
    """The text of each row above the days, and what stands beside them."""
    table = days.table
    numbers = [row for row in table.rows if since <= row < days.row]
    rows = [table.rows[row][: days.left - 1 if days.weekdays_in(row) else None] for row in numbers]
    if table.turned:
        # The rows that the user sees above the first date, without the row of names: April and Jan are people too.
        above = [[cells[at] for cells in table.rows.values() if at < len(cells)] for at in range(days.left - 1)]
        names = max(above, key=lambda cells: sum(map(bool, cells)), default=None)
        rows += [cells for cells in above if cells is not names]
    else:
        rows.append(days.beside)
        # Beside a second row of headings, and after the last day.
        rows += [table.rows[days.row + 1][: days.left - 1]] if days.weekdays_in(days.row + 1) else []
        rows += [table.rows[days.row][max(days.columns) :]] * (days.left == 1)
    return [text for cells in rows if (text := " ".join(ASIDE.sub("", cell) for cell in cells if cell))]


def _sources(days: DayRow) -> list[list[str]]:
    return [_plain(titles(days)), _plain([days.table.name])]


def _plain(texts: list[str]) -> list[str]:
    return [SHORT_DATE.sub(r"\g<1>20\3", with_common_years(plain(text))) for text in texts]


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
    for match, months, doubtful in months_in(text):
        year, short_year = after.groups() if (after := ITS_YEAR.match(text, match.end())) else (None, None)
        if year or short_year or not doubtful or WORD.findall(text) == [match[0]]:
            yield from ((month, int(year) if year else 2000 + int(short_year) if short_year else 0) for month in months)
    yield from ((int(n), 0) for word, n in NUMBERED.findall(text) if word in unit_words("month") and 0 < int(n) <= 12)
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
    months = {month for text in texts for month in _months(text, days.labels[0].day)}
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
    for day, when in list(zip(days.days, _dates(days, first), strict=True))[1:]:
        for row in (days.row - 1, days.row - 2) if when.day == 1 and day.columns else ():
            named = {month for month, _year in _months(plain(days.table.cell(row, day.columns[0])))}
            if named and when.month not in named and not days.weekdays_in(row):
                return False
    return True
