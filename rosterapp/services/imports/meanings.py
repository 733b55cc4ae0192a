"""What each code and name in a roster sheet means on this ward: known, remembered, guessed or still to be asked."""

from collections import Counter
from dataclasses import dataclass

from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus, SheetWord, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.duties.master_plan import row_names
from rosterapp.services.imports.matching import Directory
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.codes import LIKELY_LEAVE, LIKELY_OFF, SURELY, ShiftGuess, guess_shift
from rosterapp.sheets.reading.roster import RosterReading

# A meaning is NEW, SKIP, OFF, LEAVE, "leave:<leave type's id>", or the ref of a shift or a nurse.
NEW, SKIP = "new", "skip"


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


class Meanings:
    def __init__(self, ward: Ward, reading: RosterReading) -> None:
        self.ward, self.reading = ward, reading
        self.shifts, self.nurses = list(ward.shifts.all()), Directory(ward.nurses.current())
        self.leave_types = {f"leave:{kind.pk}": kind for kind in ward.leave_types.all()}
        self.source = _source(ward, reading)
        self._remembered = {(word.is_name, word.key): word.meaning for word in ward.sheet_words.all()}
        keys = Counter(name_key(shift.code) for shift in self.shifts)
        self._told_by_case = {shift.code for shift in self.shifts if keys[name_key(shift.code)] > 1}
        self.codes: dict[str, Word] = {}
        for text, cells in Counter(cell for line in reading.entries.values() for cell in line.cells).most_common():
            self.codes.setdefault(self.key_of(text), Word(self.key_of(text), text)).cells += cells
        self.names = [Word(name_key(line.name), line.name) for line in reading.entries.values()]
        self.code_choices, self.name_choices = self._code_choices(), self._name_choices()
        for word in self.codes.values():
            self._read_code(word)
        lines = self._lines()
        for word in self.names:
            self._read_name(word, lines)
        for word in (*self.codes.values(), *self.names):
            word.proposed = word.meaning

    @property
    def complete(self) -> bool:
        return all(word.meaning for word in (*self.codes.values(), *self.names))

    def key_of(self, code: str) -> str:
        return code if code in self._told_by_case else name_key(code)

    def remember(self) -> None:
        """Store the meanings that the user was asked for or changed, for the next import."""
        words = [
            SheetWord(ward=self.ward, is_name=is_name, key=word.key, meaning=word.meaning)
            for is_name, listed in ((False, self.codes.values()), (True, self.names))
            for word in listed
            if not word.sure or word.meaning != word.proposed
        ]
        unique = ["ward", "is_name", "key"]
        SheetWord.objects.bulk_create(words, update_conflicts=True, update_fields=["meaning"], unique_fields=unique)

    def _code_choices(self) -> dict[str, str]:
        return {
            **{shift.ref: f"{shift.name} ({shift.start:%H:%M}–{shift.end:%H:%M})" for shift in self.shifts},
            OFF: _("Day off"),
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
        word.shift = guess_shift(word.key, self.codes)
        # An exported file uses the ward's own codes, so meanings remembered from hand-made sheets do not apply.
        ours = self.reading.exported and (lettered or word.text in ("", OFF, LEAVE))
        if remembered in self.code_choices and not ours:
            word.meaning, word.sure, word.remembered = remembered, True, True
        elif known := next(iter(lettered + named), usual):
            word.meaning, word.sure = known, True
        elif leave or word.key in LIKELY_LEAVE:
            word.meaning = leave or LEAVE
        elif word.key in LIKELY_OFF:
            word.meaning = OFF
        elif word.shift and not self.shifts:
            word.meaning = NEW

    def _read_name(self, word: Word, lines: dict[str, str]) -> None:
        named, remembered = self.nurses.named(word.text), self._remembered.get((True, word.key), "")
        if known := lines.get(word.key) or (named.ref if named else ""):
            word.meaning, word.sure = known, True
        elif remembered in self.name_choices:
            word.meaning, word.sure, word.remembered = remembered, True, True
        elif nurse := self.nurses.loosely_named(word.text):
            word.meaning = nurse.ref
        elif nurse := self.nurses.nearest(word.text):
            word.similar = nurse.name
        else:
            word.meaning = NEW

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


def _source(ward: Ward, reading: RosterReading) -> Roster | None:
    """For an exported file, the roster that the import will be a new version of."""
    if not reading.exported or not (reading.master or reading.first):
        return None
    if reading.master:
        versions = ward.rosters.masters()
    else:
        versions = ward.rosters.dated().filter(first_day=reading.dates[0], last_day=reading.dates[-1])
    found = versions.filter(status=RosterStatus.PUBLISHED).first() or versions.first()
    return found if found and found.days == reading.days else None
