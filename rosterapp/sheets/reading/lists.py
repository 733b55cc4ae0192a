"""What the staff and leave readers share: a list with headings, read row by row, with its errors collected."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Generic, NamedTuple, TypeVar

from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import listing
from rosterapp.sheets.names import PLAIN_PUNCTUATION, name_key
from rosterapp.sheets.reading.dates import AmbiguousDate, Dates
from rosterapp.sheets.reading.files import read_book
from rosterapp.sheets.reading.headings import Headings, Vocabulary, find_headings, heading_key
from rosterapp.sheets.reading.pointing import Pointing
from rosterapp.sheets.reading.table import SheetError, Spelling, quoted

Entry = TypeVar("Entry")

MAX_STAFF_NUMBER_LENGTH = 50
NOTHING = {"-", "–", "—", "--", "n/a", "null"}
TOTAL = re.compile(
    r"(?:(?:grand|sub|ward)[ -]?)?(?:totals?|sum|count|headcount|average|jumlah|gesamt|summe|totaal|totale"
    r"|totalt|totales|razem|suma|celkem|összesen|toplam|yhteensä|итого|всего|σύνολο|المجموع|รวม|合計|合计|計|합계|계|tổng)"
    r"(?: (?:staff|nurses|fte|wte|days|leave|hours))?(?:\W+\d.*|\W*)",
    re.IGNORECASE,
)
MARKUP = re.compile(r"</?[a-z]+\s?/?>|&(?:amp|nbsp|#\d+);|\*\*|\[\d+(?:;\d+)*m|\ufffd|\?|Ã[\xa0-\xbf]")


@dataclass(frozen=True)
class Choices:
    """The user's answers to what a file leaves unclear."""

    encoding: str = ""
    dates: str = ""
    sheet: str = ""
    # For a roster whose days are only numbered.
    first_day: date | None = None
    master: bool = False
    # The first and last day wanted of a long roster.
    period: tuple[date, date] | None = None
    pointing: Pointing = Pointing()


class RowError(NamedTuple):
    row: int
    text: str


@dataclass
class Reading(Generic[Entry]):
    """What was read from a file. Nothing may be imported while it has errors."""

    # By row.
    entries: dict[int, Entry] = field(default_factory=dict)
    errors: list[RowError] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    spellings: list[Spelling] = field(default_factory=list)
    # The names of the sheets that hold such a list. The first is the one that was read.
    sheets: list[str] = field(default_factory=list)
    # A date that could be read both ways, where the user's choice or another date decided.
    settled: AmbiguousDate | None = None


@dataclass(frozen=True)
class ListKind(Generic[Entry]):
    vocabulary: Vocabulary
    has_enough: Callable[[set[str]], bool]
    # What to say where no row of headings is found.
    needs: str
    date_fields: Sequence[str]
    # Returns None to leave the row out.
    read_row: Callable[["Row"], Entry | None]
    # Fields for which a second column of the same heading is no error. The first is read.
    may_repeat: Sequence[str] = ()


class Row:
    """One row's cells by field. What cannot be read is noted in `errors` and comes back empty."""

    def __init__(self, number: int, headings: Headings, dates: Dates, sources: dict[tuple[int, int], int]) -> None:
        self.number, self.headings, self._dates = number, headings, dates
        self._places = {
            name: (sources.get((number, column), number), column) for name, column in headings.columns.items()
        }
        self.errors: list[str] = []
        self.warnings: list[str] = []

    def has(self, name: str) -> bool:
        return name in self._places

    def fail(self, name: str, message: str) -> None:
        self.errors.append(f"{self.headings.of(name)}: {message}")

    def text(self, name: str, longest: int = MAX_NAME_LENGTH) -> str:
        if not self.has(name):
            return ""
        table, place = self.headings.table, self._places[name]
        text = table.cell(*place)
        if place in table.faults:
            self.fail(name, table.faults[place])
        elif len(text) > longest:
            self.fail(name, _("This is too long: the most is %(most)d characters.") % {"most": longest})
        elif text.casefold() not in NOTHING:
            return text
        return ""

    def date(self, name: str) -> date | None:
        text = self.text(name)
        try:
            return self._dates.read(text) if text else None
        except ValueError as error:
            self.fail(name, str(error))
            return None

    def person(self) -> str:
        """The whole name. Beside a column for only the surname, or only the first name, "Name" is the other half."""
        name, first, middle, surname = map(self.text, ("name", "first_name", "middle_name", "surname"))
        holds_both = " " in name and f" {name_key(first or surname)} " in f" {name_key(name).replace(',', '')} "
        if not name or (self.has("first_name") != self.has("surname") and not holds_both):
            parts = (first, middle, name, surname) if self.has("first_name") else (name, middle, surname)
            name = " ".join(filter(None, parts))
        if len(name) > MAX_NAME_LENGTH:
            self.errors.append(_("The name is too long: the most is %(most)d characters.") % {"most": MAX_NAME_LENGTH})
        elif MARKUP.search(name):
            self.warnings.append(_("Check the name %(name)s: it has odd characters in it.") % {"name": quoted(name)})
        return name.translate(PLAIN_PUNCTUATION)

    def staff_number(self) -> str:
        number = self.text("staff_number", MAX_STAFF_NUMBER_LENGTH).removeprefix("'")
        if re.fullmatch(r"\d[.,]\d+[eE]\+\d+", number):
            self.fail(
                "staff_number",
                _("Excel has shortened this to %(number)s. Format the column as text.") % {"number": quoted(number)},
            )
        return re.sub(r"^(\d+)\.0$", r"\1", number)


def read_list(content: bytes, choices: Choices, kind: ListKind[Entry]) -> Reading[Entry]:
    """Raises SheetError if the file holds no such list, and AmbiguousDate if `choices` must give the date order."""
    book = read_book(content, choices.encoding)
    found = [h for table in book.tables if (h := find_headings(table, kind.vocabulary, kind.has_enough))]
    if not found:
        raise SheetError(_(kind.needs))
    found = [headings for headings in found if headings.row < max(headings.table.rows)] or found
    found.sort(key=lambda headings: (headings.table.name != choices.sheet, -len(headings.columns)))
    headings, sheets = found[0], [headings.table.name for headings in found]
    if choices.sheet not in ("", sheets[0]):
        raise SheetError(_("There is no such list on a sheet called %(sheet)s.") % {"sheet": quoted(choices.sheet)})
    if doubled := [name for name in headings.doubled if name not in kind.may_repeat]:
        message = _("Two columns are headed %(heading)s. Delete or rename the one that should not be used.")
        raise SheetError(message % {"heading": quoted(headings.of(doubled[0]))})
    reading: Reading[Entry] = Reading(spellings=book.spellings, sheets=sheets)
    if unused := headings.unused():
        reading.warnings.append(
            _("These columns are not used: %(headings)s.")
            % {"headings": listing([quoted(text) for text in unused[:30]])}
        )
    _read_rows(reading, headings, kind, choices)
    if not reading.entries and not reading.errors:
        raise SheetError(
            _("There is nothing to import below the headings in row %(number)d.") % {"number": headings.row}
        )
    return reading


def _read_rows(reading: Reading[Entry], headings: Headings, kind: ListKind[Entry], choices: Choices) -> None:
    table = headings.table
    numbers = list(_data_rows(headings, reading.warnings))
    columns = [headings.columns[name] for name in kind.date_fields if name in headings.columns]
    written = [table.cell(number, column) for number in numbers for column in columns]
    dates = Dates(written, table.epoch, choices.dates)
    if columns and not dates.evidence:
        others = (text for cells in table.rows.values() for text in cells if re.fullmatch(r"\d+\D\d+\D\d{4}", text))
        dates = Dates(others, table.epoch, choices.dates)
    sources = _merged_downward(headings)
    first_seen: dict[Entry, int] = {}
    for number in numbers:
        row = Row(number, headings, dates, sources)
        entry = None
        if table.separator and len(table.rows[number]) > len(table.rows[headings.row]):
            row.errors.append(
                _(
                    "This row has more cells than there are headings. "
                    "Put quotation marks round text that holds %(separator)s."
                )
                % {"separator": quoted(table.separator)}
            )
        else:
            entry = kind.read_row(row)
        if row.errors:
            reading.errors += [RowError(number, text) for text in row.errors]
        elif entry is not None and first_seen.setdefault(entry, number) != number:
            row.warnings.append(_("This repeats row %(number)d, so it is left out.") % {"number": first_seen[entry]})
        elif entry is not None:
            reading.entries[number] = entry
        reading.warnings += [at_row(number, text) for text in row.warnings]
    if hidden := [str(number) for number in reading.entries if number in table.hidden_rows]:
        reading.warnings.append(
            _("These rows are hidden in Excel, and are read too: %(rows)s.") % {"rows": listing(hidden)}
        )
    if not table.separator and dates.evidence and any(re.match(r"\d{4}-", text) for text in written):
        reading.warnings.append(
            _("Some dates are text and some are Excel dates. Check that Excel has not swapped any day and month.")
        )
    reading.settled = dates.settled


def _data_rows(headings: Headings, warnings: list[str]) -> Iterator[int]:
    table = headings.table
    keys = {column: heading_key(headings.of(name)) for name, column in headings.columns.items()}
    banners = {merge.top for merge in table.merges if merge.right - merge.left >= 2}
    for number, cells in table.rows.items():
        if number <= headings.row or all(heading_key(table.cell(number, at)) == key for at, key in keys.items()):
            continue
        filled = [text for text in cells if text]
        words = [text for text in filled if text[0].isalpha()]
        if len(words) == 1 and TOTAL.fullmatch(words[0][:100]):
            warnings.append(at_row(number, _("This is a total, so it is left out.")))
        elif len(filled) == 1 and number in banners:
            warnings.append(
                at_row(number, _("%(text)s is a heading, so it is left out.") % {"text": quoted(filled[0])})
            )
        elif any(table.cell(number, column) for column in keys):
            yield number


def _merged_downward(headings: Headings) -> dict[tuple[int, int], int]:
    """For a cell that is merged with those above it, the row that holds its value."""
    sources: dict[tuple[int, int], int] = {}
    for merge in headings.table.merges:
        if merge.top > headings.row and merge.left in headings.columns.values():
            for row in range(merge.top, merge.bottom + 1):
                if (row, merge.left) in sources:
                    break
                sources[row, merge.left] = merge.top
    return sources


def at_row(row: int, text: str) -> str:
    return _("Row %(row)d: %(text)s") % {"row": row, "text": text}
