"""What each code and name in a roster sheet means on this ward: known, remembered, guessed or still to be asked."""

from collections import Counter
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rosterapp.models import SheetWord, ShiftType, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.duties.master_plan import row_names
from rosterapp.services.imports.edits import source_of
from rosterapp.services.imports.matching import Directory
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.codes import LIKELY_LEAVE, LIKELY_OFF, SURELY, ShiftGuess, guess_shift
from rosterapp.sheets.reading.key_words import is_day_off, leave_purpose, shift_called
from rosterapp.sheets.reading.layouts.key import KeyEntry
from rosterapp.sheets.reading.roster import RosterReading
from rosterapp.sheets.wall import DASH

# A meaning is NEW, SKIP, DOUBLE, OFF, LEAVE, the key of a type of leave or of a day off's code,
# or the ref of a shift or a nurse.
NEW, SKIP, DOUBLE = "new", "skip", "double"


@dataclass
class Word:
    key: str
    text: str
    # Empty until the user chooses one.
    meaning: str = ""
    # False for a guess, which the user must check.
    sure: bool = False
    remembered: bool = False
    cells: int = 0
    # For a code that is to be a new shift.
    shift: ShiftGuess | None = None
    # For a name that is nearly a nurse's.
    similar: str = ""
    proposed: str = ""
    # What the sheet's key says of a code.
    in_key: KeyEntry | None = None
    # For a code that may be a double shift, the two codes that it is made of.
    halves: tuple[str, ...] = ()


class Meanings:
    def __init__(self, ward: Ward, reading: RosterReading) -> None:
        self.ward, self.reading = ward, reading
        self.shifts, self.nurses = list(ward.shifts.all()), Directory(ward.nurses.current())
        self.leave_types = {kind.key: kind for kind in ward.leave_types.all()}
        self.days_off = {code.key: code for code in ward.day_off_codes.all()}
        self._own_codes = {name_key(own.code): key for key, own in self.leave_types.items() if own.code}
        self._own_codes |= {name_key(own.code): key for key, own in self.days_off.items()}
        self.source = source_of(ward, reading)
        self._remembered = {(word.is_name, word.key): word.meaning for word in ward.sheet_words.all()}
        keys = Counter(name_key(shift.code) for shift in self.shifts)
        self._told_by_case = {shift.code for shift in self.shifts if keys[name_key(shift.code)] > 1}
        self.codes: dict[str, Word] = {}
        for text, cells in Counter(cell for line in reading.entries.values() for cell in line.cells).most_common():
            self.codes.setdefault(self.key_of(text), Word(self.key_of(text), text)).cells += cells
        for word in list(self.codes.values()):
            word.halves = () if reading.exported else reading.doubles.get(name_key(word.text), ())
            for half in word.halves:
                self.codes.setdefault(self.key_of(half), Word(self.key_of(half), half))
        self.names = [Word(name_key(line.name), line.name) for line in reading.entries.values()]
        self.code_choices, self.name_choices = self._code_choices(), self._name_choices()
        for word in self.codes.values():
            self._read_code(word)
        lines = self._lines()
        for word, line in zip(self.names, reading.entries.values(), strict=True):
            self._read_name(word, lines, line.staff_number)
        for word in (*self.codes.values(), *self.names):
            word.proposed = word.meaning

    @property
    def complete(self) -> bool:
        return all(word.meaning for word in (*self.codes.values(), *self.names))

    @property
    def all_sure(self) -> bool:
        return all(word.sure and word.meaning == word.proposed for word in (*self.codes.values(), *self.names))

    def key_of(self, code: str) -> str:
        return code if code in self._told_by_case else name_key(code)

    def choices_for(self, word: Word) -> dict[str, str]:
        if not word.halves:
            return self.code_choices
        both = _("A double shift: %(first)s and %(second)s") % {"first": word.halves[0], "second": word.halves[1]}
        return {DOUBLE: both, **self.code_choices}

    def of_cell(self, text: str) -> list[str]:
        """The meaning of a cell or, for a double shift, of each half."""
        word = self.codes[self.key_of(text)]
        return (
            [self.codes[self.key_of(half)].meaning for half in word.halves]
            if word.meaning == DOUBLE
            else [word.meaning]
        )

    def remember(self) -> None:
        """Store the meanings that the user was asked for or changed, for the next import."""
        words = [
            SheetWord(ward=self.ward, is_name=is_name, key=word.key, meaning=word.meaning)
            for is_name, listed in ((False, self.codes.values()), (True, self.names))
            for word in listed
            if not word.sure or word.meaning != word.proposed or word.in_key
        ]
        unique = ["ward", "is_name", "key"]
        SheetWord.objects.bulk_create(words, update_conflicts=True, update_fields=["meaning"], unique_fields=unique)

    def _code_choices(self) -> dict[str, str]:
        return {
            **{shift.ref: f"{shift.name} ({shift.start:%H:%M}–{shift.end:%H:%M})" for shift in self.shifts},
            OFF: _("Day off"),
            **{meaning: code.name for meaning, code in self.days_off.items()},
            LEAVE: _("Leave"),
            **{meaning: kind.name for meaning, kind in self.leave_types.items()},
            NEW: _("A new shift"),
        }

    def _name_choices(self) -> dict[str, str]:
        nurses = {nurse.ref: nurse.name for nurse in self.nurses.nurses}
        return {NEW: _("A new nurse"), SKIP: _("Leave this row out"), **nurses}

    def _read_code(self, word: Word) -> None:
        lettered = [shift.ref for shift in self.shifts if self.key_of(shift.code) == word.key]
        named = [shift.ref for shift in self.shifts if name_key(shift.name) == word.key]
        types = {name_key(kind.name): meaning for meaning, kind in self.leave_types.items()}
        by_purpose = {kind.purpose: meaning for meaning, kind in self.leave_types.items()}
        leave = types.get(word.key) or (by_purpose.get(LIKELY_LEAVE[word.key]) if word.key in LIKELY_LEAVE else None)
        usual = leave if leave and SURELY.get(word.key) == LEAVE else SURELY.get(word.key)
        remembered = self._remembered.get((False, word.key), "")
        word.in_key = None if self.reading.exported else self.reading.key.get(name_key(word.text))
        word.shift = _shift_in_key(word.in_key) if word.in_key else guess_shift(word.key, self.codes)
        # An exported file uses the ward's own codes, so meanings remembered from hand-made sheets do not apply.
        ours = self.reading.exported and (lettered or word.text in ("", OFF, LEAVE, DASH))
        # In a hand-made sheet, the letters of one of the ward's own codes may still be a shift.
        is_shift = any(remembered == shift.ref for shift in self.shifts) or (word.in_key and word.in_key.start)
        if word.key in self._own_codes and not lettered and (self.reading.exported or not is_shift):
            word.meaning, word.sure = self._own_codes[word.key], True
        elif remembered in self.choices_for(word) and not ours:
            word.meaning, word.sure, word.remembered = remembered, True, True
        elif word.in_key and not usual and (told := self._by_key(word, word.in_key, lettered, by_purpose)):
            word.meaning = told
            word.sure = told in lettered or (told == NEW and bool(word.in_key.start) and not self.shifts)
        elif known := next(iter(lettered + named), usual):
            word.meaning, word.sure = known, True
        elif word.halves:
            word.meaning = DOUBLE
        elif leave or word.key in LIKELY_LEAVE:
            word.meaning = leave or LEAVE
        elif word.key in LIKELY_OFF:
            word.meaning = OFF
        elif word.shift and not self.shifts:
            word.meaning = NEW

    def _by_key(self, word: Word, entry: KeyEntry, lettered: list[str], by_purpose: dict[str, str]) -> str:
        """Her key stands over what the letter means elsewhere, on this ward too. Empty where it does not settle it."""
        if not entry.start and is_day_off(entry.name):
            return OFF
        if not entry.start and (purpose := leave_purpose(entry.name)) is not None and not lettered:
            return by_purpose.get(purpose, LEAVE) if purpose else LEAVE
        alike = [shift.ref for shift in self.shifts if _is_as_in_key(shift, entry)]
        if word.shift is None or (word.halves and not lettered) or (lettered and not entry.start and not alike):
            return next(iter(alike), "")
        return next((ref for ref in (*lettered, *alike) if ref in alike), NEW)

    def _read_name(self, word: Word, lines: dict[str, str], staff_number: str | None) -> None:
        named, remembered = self.nurses.named(word.text), self._remembered.get((True, word.key), "")
        if known := lines.get(word.key) or (named.ref if named else ""):
            word.meaning, word.sure = known, True
        elif remembered in self.name_choices:
            word.meaning, word.sure, word.remembered = remembered, True, True
        elif nurse := self.nurses.numbered(staff_number) or self.nurses.loosely_named(word.text):
            word.meaning = nurse.ref
        elif nurse := self.nurses.nearest(word.text):
            word.similar = nurse.name
        else:
            word.meaning, word.sure = NEW, not self.nurses.nurses

    def _lines(self) -> dict[str, str]:
        """The nurse's ref for each row's name in an exported master plan.

        The file names who holds each line now, who may not be the nurse that the line was made for.
        """
        if not (self.source and self.source.is_master):
            return {}
        labels = [name_key(name) for name in row_names(self.source)]
        if labels != [word.key for word in self.names]:
            return {}
        refs = (nurse.get("ref") for nurse in self.source.ward_file["nurses"])
        return {label: ref for label, ref in zip(labels, refs, strict=True) if ref in self.name_choices}


def _shift_in_key(entry: KeyEntry) -> ShiftGuess | None:
    if entry.start is not None and entry.end is not None:
        return ShiftGuess(entry.name or entry.code, entry.start, entry.end)
    return shift_called(entry.name)


def _is_as_in_key(shift: ShiftType, entry: KeyEntry) -> bool:
    """By its name, or by times that are within an hour of the key's."""
    if entry.start is None or entry.end is None:
        return name_key(shift.name) == name_key(entry.name)
    pairs = (shift.start, entry.start), (shift.end, entry.end)
    return all(abs((ours.hour - hers.hour) * 60 + ours.minute - hers.minute) <= 60 for ours, hers in pairs)
