"""Dates as people write them. Whether 03/04/2027 is in March or in April is never guessed."""

import re
from collections.abc import Iterable
from datetime import date, datetime, timedelta

from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import day_and_month
from rosterapp.sheets.reading import calendar_words
from rosterapp.sheets.reading.table import SheetError, quoted

DAY_FIRST, MONTH_FIRST = ORDERS = ("day-first", "month-first")
FIRST_YEAR, LAST_YEAR = 1950, 2150
# A two-digit year from here on is in the 1900s.
CENTURY_TURN = 69
WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
TIME = re.compile(r"(?:,? |t)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|[+-]\d\d:?\d\d)?$")
PART = r" ?[-–/. ] ?"
YEAR_FIRST = re.compile(rf"(\d{{4}})(?:{PART}|[年년] ?)(\d\d?)(?:{PART}|[月월] ?)(\d\d?)[.日일]?|(\d{{4}})(\d\d)(\d\d)")
YEAR_LAST = re.compile(rf"(\d\d?){PART}(\d\d?){PART}(\d{{4}}|\d\d)\.?")
DAY, MONTH, YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<month>[a-z]{3,9})", r"(?P<year>\d{4}|\d\d)"
NAMED = (
    re.compile(rf"{DAY}(?: of)?[-/. ]*{MONTH}[-/., ]*{YEAR}"),
    re.compile(rf"{MONTH}[-/. ]*{DAY}[-/., ]+{YEAR}"),
    re.compile(rf"(?P<year>\d{{4}})[-/. ]{MONTH}[-/. ]{DAY}"),
)
SERIAL = re.compile(r"(\d{5})(?:[.,]\d+)?")


class AmbiguousDate(SheetError):
    """A date could be day first or month first. Ask the user, and read the file again with one of ORDERS."""

    def __init__(self, text: str, day_first: date, month_first: date) -> None:
        self.text, self.meanings = text, {DAY_FIRST: day_first, MONTH_FIRST: month_first}
        message = _("The date %(text)s could be %(one)s or %(other)s, and nothing else in the file says which.")
        super().__init__(message % {"text": quoted(text), "one": _written(day_first), "other": _written(month_first)})


class Dates:
    """Reads the dates of one sheet.

    `order` says whether the day or the month comes first. Without it, any date in `texts` that can be read only one
    way, such as 24/03/2027, decides.
    """

    def __init__(self, texts: Iterable[str], epoch: datetime, order: str = "") -> None:
        self.epoch = epoch.date()
        self.evidence: dict[str, str] = {}
        for text in texts:
            if len(meanings := _meanings(_plain(text))) == 1:
                self.evidence.setdefault(next(iter(meanings)), text)
        self.order = order or (next(iter(self.evidence)) if len(self.evidence) == 1 else "")
        self.contradictory = not order and len(self.evidence) > 1
        # The first date whose meaning depended on the order.
        self.settled: AmbiguousDate | None = None

    def read(self, text: str) -> date:
        """The date that the text means. Raises a ValueError, worded for the user, if it means none."""
        plain = _plain(text)
        when = self._by_order(text, meanings) if (meanings := _meanings(plain)) else self._unmistakable(plain)
        if when is None:
            raise ValueError(
                _("%(text)s is not a date. Write it like 2027-03-24 or 24 March 2027.") % {"text": quoted(text)}
            )
        if not FIRST_YEAR <= when.year <= LAST_YEAR:
            raise ValueError(_("Check the year of %(text)s.") % {"text": quoted(text)})
        return when

    def _by_order(self, text: str, meanings: dict[str, date]) -> date:
        if len(meanings) == 1:
            if self.order and self.order not in meanings:
                raise ValueError(
                    _("%(text)s has its day and month the other way round from what you chose.")
                    % {"text": quoted(text)}
                )
            return next(iter(meanings.values()))
        if meanings[DAY_FIRST] == meanings[MONTH_FIRST]:
            return meanings[DAY_FIRST]
        question = AmbiguousDate(text, meanings[DAY_FIRST], meanings[MONTH_FIRST])
        if self.contradictory:
            message = _("%(text)s could be either way round, since the file has both %(one)s and %(other)s.")
            one, other = map(quoted, self.evidence.values())
            advice = _("Write it like 2027-03-24 or 24 March 2027.")
            raise ValueError(f"{message % {'text': quoted(text), 'one': one, 'other': other}} {advice}")
        if not self.order:
            raise question
        self.settled = self.settled or question
        return meanings[self.order]

    def _unmistakable(self, plain: str) -> date | None:
        if match := YEAR_FIRST.fullmatch(plain):
            return _date(*filter(None, match.groups()))
        if match := SERIAL.fullmatch(plain):
            return self.epoch + timedelta(int(match[1]))
        for pattern in NAMED:
            if (match := pattern.fullmatch(plain)) and (month := month_number(match["month"])):
                return _date(match["year"], str(month), match["day"])
        day, month, year = calendar_words.date_parts(plain) or (0, 0, 0)
        return _date(str(year), str(month), str(day)) if year else None


def month_number(word: str) -> int:
    """1 to 12 for a month's name in any common language, and 0 where it is none or could be several."""
    meant = next((months for match, months, _short in calendar_words.months_in(word) if match[0] == word), [])
    return meant[0] if len(meant) == 1 else 0


def _plain(text: str) -> str:
    return TIME.sub("", WEEKDAY.sub("", calendar_words.plain(text[:100])))


def _meanings(plain: str) -> dict[str, date]:
    if not (match := YEAR_LAST.fullmatch(plain)):
        return {}
    one, two, year = match.groups()
    both = {DAY_FIRST: _date(year, two, one), MONTH_FIRST: _date(year, one, two)}
    return {order: when for order, when in both.items() if when}


def _date(year: str, month: str, day: str) -> date | None:
    century = 0 if len(year) > 2 else 1900 if int(year) >= CENTURY_TURN else 2000
    try:
        return date(century + int(year), int(month), int(day))
    except ValueError:
        return None


def _written(when: date) -> str:
    return f"{day_and_month(when)} {when.year}"
