"""Tells a wish from leave by the words in a list, and reads what it is for."""

import re
from typing import NamedTuple

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.names import name_key

WISH = re.compile(
    r"\b(?:\w*wunsch|wunschfrei|wish(?:es|ed)?|prefer(?:s|red|ence)?|request(?:s|ed)?|req|permintaan|wens|souhait|deseo)\b"
)
LEAVE = re.compile(r"\b(?:leave|holidays?|vacation|sick\w*|annual|unpaid|paid|pto|lieu|toil|study|cuti|urlaub)\b")
OFF = re.compile(r"(?:days? )?off(?: days?| duty)?|free|frei|rest(?: day)?|libur|[-–—x✓]|y|yes|d/?o")
NOT = re.compile(r"(?:not?|avoid|never|kein\w*|bukan|tidak)\b ?|[-−](?=\w)")
FILLER = re.compile(r"\b(?:for|an?(?= \w)|the|to|work(?:ing)?|shift)\b|[:()+,]|(?<!\S)[-–—](?= \w)")
STARS = "★⭐*"


class Wish(NamedTuple):
    shift: str
    """Its name or letter, as `name_key` makes it. Empty for a day off."""
    avoids: bool = False


def names_a_wish(text: str) -> bool:
    """Such as "Wish", "Request off" and "Day off", but not "Leave request"."""
    key = name_key(text).strip(f"{STARS} ")
    if _is_her_word(key):
        return True
    return not LEAVE.search(key) and bool(WISH.search(key) or key in ("off", "day off", "off day"))


def _is_her_word(key: str) -> bool:
    """The help asks for these in the reader's language."""
    return key in (name_key(_("Wish")), name_key(_("Day off")))


def read_wish(text: str) -> Wish:
    key = " ".join(FILLER.sub(" ", WISH.sub(" ", name_key(text).strip(f"{STARS} "))).split())
    avoiding = NOT.match(key)
    rest = key[avoiding.end() :] if avoiding else key
    if (OFF.fullmatch(rest) or _is_her_word(rest)) and not avoiding:
        return Wish("")
    # "Wish not to work" names no shift, so it is a day off.
    return Wish(rest, bool(avoiding and rest))
