"""Reads a roster sheet for a ward, and remembers what the user pointed at for next month's sheet."""

from contextlib import suppress
from dataclasses import replace

from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.services.dates.periods import Span
from rosterapp.services.rosters.months import periods_from
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.files import read_book
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.pointing import Layout, Place, Pointing
from rosterapp.sheets.reading.roster import RosterReading, read_roster_in
from rosterapp.sheets.reading.table import Book, SheetError

# The layout is kept among the ward's sheet words. No code has this key: it has capitals, and is too long for a shift.
LAYOUT_KEY = "THE LAYOUT OF THE SHEET"
NOT_A_NURSE = "not a nurse"
# Of a sheet with more days than this, the user is asked which period she wants.
LONG_SHEET_DAYS = 62


def read_for(ward: Ward, content: bytes, choices: Choices, *, afresh: bool = False) -> RosterReading:
    """Read the sheet as the user points now, or else as she did last time if that suits it.

    `afresh` ignores last time. Raises what `read_roster` does.
    """
    book, last_time = read_book(content, choices.encoding), Pointing() if afresh else remembered_pointing(ward)
    if choices.pointing != Pointing():
        pointing = replace(choices.pointing, left_out_names=last_time.left_out_names, kept_names=last_time.kept_names)
        reading = read_roster_in(book, replace(choices, pointing=pointing))
    else:
        reading = _as_last_time(book, choices, last_time) or read_roster_in(book, choices)
    if reading.too_long or (has_periods(reading) and not choices.period):
        reading.unsettled = reading.unsettled or _("Choose which part of the sheet to import.")
    return reading


def _as_last_time(book: Book, choices: Choices, pointing: Pointing) -> RosterReading | None:
    if pointing == Pointing():
        return None
    guessed = None
    with suppress(SheetError):
        guessed = read_roster_in(book, choices)
    if guessed and guessed.exported:
        return guessed
    # Where a row has been added above the dates, the rest of what she said may still hold.
    for attempt in (pointing, replace(pointing, first_date=None)):
        with suppress(SheetError):
            reading = read_roster_in(book, replace(choices, pointing=attempt))
            as_dated = not (guessed and guessed.first) or bool(reading.first and reading.dated)
            if not reading.errors and as_dated:
                return reading
    return guessed


def has_periods(reading: RosterReading) -> bool:
    return bool(reading.span and not reading.exported and (reading.span[1] - reading.span[0]).days >= LONG_SHEET_DAYS)


def periods_in(ward: Ward, span: Span) -> list[Span]:
    """The ward's periods, cut to the sheet's days."""
    periods = periods_from(ward, span[0], (span[1] - span[0]).days // 7 + 2)
    return [(max(first, span[0]), min(last, span[1])) for first, last in periods if first <= span[1]]


def remembered_pointing(ward: Ward) -> Pointing:
    stored = ward.sheet_words.filter(is_name=False, key=LAYOUT_KEY).first()
    if stored is None:
        return Pointing()
    layout, row, column, name, shift = stored.meaning.split()
    names = dict(ward.sheet_words.filter(is_name=True).values_list("key", "meaning"))
    return Pointing(
        Layout(layout),
        first_date=(int(row), int(column)) if int(row) else None,
        name=_place(int(name)),
        shift=_place(int(shift)),
        left_out_names=frozenset(key for key, meaning in names.items() if meaning == NOT_A_NURSE),
        kept_names=frozenset(key for key, meaning in names.items() if meaning.startswith("nurse:")),
    )


def _place(line: int) -> Place | None:
    """Only its column counts, or its row where the dates go down the side."""
    return (line, line) if line else None


def remember_pointing(ward: Ward, reading: RosterReading) -> None:
    """Call it once the sheet is imported. The last date is not kept, since months differ in length."""
    pointing, words = reading.pointing, ward.sheet_words
    if reading.exported or reading.layout is None:
        return
    present = [name_key(line.name) for line in reading.entries.values()]
    words.filter(is_name=True, meaning=NOT_A_NURSE, key__in=present).delete()
    if pointing == Pointing():
        words.filter(is_name=False, key=LAYOUT_KEY).delete()
        return
    lines = [place[not reading.layout.turned] if place else 0 for place in (pointing.name, pointing.shift)]
    meaning = " ".join(map(str, (reading.layout, *(pointing.first_date or (0, 0)), *lines)))
    words.update_or_create(is_name=False, key=LAYOUT_KEY, defaults={"meaning": meaning})
    for key in {name_key(name) for name in reading.left_out.values()} - {"", *present}:
        words.update_or_create(is_name=True, key=key, defaults={"meaning": NOT_A_NURSE})
