"""Gives a new ward the codes that her sheet's key has for days off and leave, such as SD for a sleep day."""

from collections.abc import Iterator
from itertools import pairwise

from django.utils.translation import gettext as _

from rosterapp.models import DayOffCode, LeaveType, ShownOn, Ward
from rosterapp.models.requests import MAX_OWN_CODE_LENGTH
from rosterapp.planning.fields import OFF
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.services.errors import Refusal
from rosterapp.services.imports.meanings import Meanings, Word
from rosterapp.services.requests.leave.own_codes import check_code


def keep_her_codes(ward: Ward, meanings: Meanings) -> list[str]:
    """Points the meanings at the new codes, and returns a note on each."""
    notes = []
    for word, owner in _codes_to_keep(ward, meanings):
        try:
            check_code(word.text, owner)
        except Refusal:
            continue
        owner.code = word.text
        owner.save()
        if isinstance(owner, DayOffCode):
            word.meaning, meanings.days_off = owner.key, meanings.days_off | {owner.key: owner}
        notes.append(_("Your code %(code)s is kept for “%(name)s”.") % {"code": owner.code, "name": owner.name})
    return notes


def _codes_to_keep(ward: Ward, meanings: Meanings) -> Iterator[tuple[Word, DayOffCode | LeaveType]]:
    without_code = {kind.key: kind for kind in ward.leave_types.filter(code="")}
    for word in meanings.codes.values():
        if not (word.in_key and word.in_key.name and 0 < len(word.text) <= MAX_OWN_CODE_LENGTH):
            continue
        if word.meaning in without_code:
            yield word, without_code.pop(word.meaning)
        elif word.meaning == OFF:
            shown_on = _where_shown(ward, meanings, word)
            yield word, DayOffCode(ward=ward, name=word.in_key.name[:MAX_NAME_LENGTH], shown_on=shown_on)


def _where_shown(ward: Ward, meanings: Meanings, word: Word) -> ShownOn:
    """A code that nearly always follows a night is a sleep day. Her commonest day off stands for the others."""
    nights = {shift.ref for shift in ward.shifts.all() if shift.as_shift().night}
    after_nights = sum(
        meanings.key_of(cell) == word.key and not nights.isdisjoint(meanings.of_cell(before))
        for line in meanings.reading.entries.values()
        for before, cell in pairwise(line.cells)
    )
    days_off = {OFF, *meanings.days_off}
    commonest = max(other.cells for other in meanings.codes.values() if other.meaning in days_off)
    taken = set(ward.day_off_codes.values_list("shown_on", flat=True))
    fits = {ShownOn.AFTER_NIGHTS: after_nights >= 0.8 * word.cells, ShownOn.OTHERS: word.cells == commonest}
    return next((shown_on for shown_on, does in fits.items() if does and shown_on not in taken), ShownOn.TYPED)
