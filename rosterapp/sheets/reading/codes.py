"""What the codes in a roster usually mean. Only a few mean the same in every hospital; the rest are guesses."""

import re
from collections.abc import Collection
from datetime import time
from typing import NamedTuple

from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import gettext_noop
from rosterapp.sheets.names import name_key

ANNUAL = {"al", "a/l", "a.l.", "annual leave"}
SURELY = dict.fromkeys(("", "-", "--", "—", "−", "off", "day off"), OFF) | dict.fromkeys((*ANNUAL, "leave"), LEAVE)
LIKELY_OFF = {"o", "x", "/", ".", "0", "do", "d/o", "od", "rd", "r", "rest", "wo", "w/o", "free", "ph", "libur"}
# Codes that probably mean leave, each with the purpose of that type of leave, as in LeaveType.purpose.
LIKELY_LEAVE = {
    **dict.fromkeys((*ANNUAL, "v", "vac", "vacation", "holiday", "cuti"), "annual"),
    **dict.fromkeys(("sl", "s/l", "mc", "sick", "sick leave"), "sick"),
    **dict.fromkeys(("ml", "m/l", "mat", "maternity", "maternity leave"), "maternity"),
    **dict.fromkeys(("study", "study leave"), "study"),
    **dict.fromkeys(("ul", "upl", "unpaid leave"), "unpaid"),
}
CLOCK_TIME = r"(2[0-4]|[01]?\d)(?:[:.h]?([0-5]\d))?(?::00)? ?([ap](?:\.?m\b\.?|\b)|h(?:rs)?\b)?"
# Times in a longer text, such as a key: 0700-1400, 7.30am to 8pm, 7h-19h.
TIME_SPAN = re.compile(rf"(?<![\d/.:-]){CLOCK_TIME} ?(?:[-–—~〜]|to|bis|hingga|à|a) ?{CLOCK_TIME}(?![\d/-])", re.I)
BETWEEN_HALVES = re.compile(r" ?[+/&,-] ?| ")


class ShiftGuess(NamedTuple):
    name: str
    start: time
    end: time


MORNING = ShiftGuess(gettext_noop("Morning"), time(7), time(14))
EARLY = ShiftGuess(gettext_noop("Early"), time(7), time(14))
AFTERNOON = ShiftGuess(gettext_noop("Afternoon"), time(14), time(21))
EVENING = ShiftGuess(gettext_noop("Evening"), time(14), time(21))
LATE = ShiftGuess(gettext_noop("Late"), time(14), time(21))
NIGHT = ShiftGuess(gettext_noop("Night"), time(21), time(7))
DAY = ShiftGuess(gettext_noop("Day"), time(7), time(14))
LONG_DAY = ShiftGuess(gettext_noop("Long day"), time(7), time(19))
LONG_NIGHT = ShiftGuess(gettext_noop("Night"), time(19), time(7))
USUAL_SHIFTS = {
    **{guess.name.casefold(): guess for guess in (MORNING, EARLY, AFTERNOON, EVENING, LATE, NIGHT, DAY, LONG_DAY)},
    **{"am": MORNING, "a": AFTERNOON, "pm": AFTERNOON, "e": EVENING, "l": LATE},
    **{"n": NIGHT, "nd": NIGHT, "d": DAY, "ld": LONG_DAY, "ln": LONG_NIGHT},
}
# Letters whose meaning depends on the others in the file: beside P and S, M is the night (malam).
# M has no meaning outside these sets. The first set whose letters are all in the file is used.
SETS = (
    {"p": MORNING, "s": AFTERNOON, "m": NIGHT},
    {"pg": MORNING, "pt": AFTERNOON, "m": NIGHT},
    {"e": EARLY, "l": LATE},
    {"f": EARLY, "s": LATE, "n": NIGHT},
    {"m": MORNING, "t": AFTERNOON, "n": NIGHT},
    {"m": MORNING, "e": EVENING, "n": NIGHT},
    {"m": MORNING, "a": AFTERNOON, "n": NIGHT},
    {"m": MORNING, "p": AFTERNOON, "n": NIGHT},
    {"a": MORNING, "p": AFTERNOON},
    {"d": DAY, "e": EVENING},
    {"d": LONG_DAY, "n": LONG_NIGHT},
)


def plain_cell(text: str) -> str:
    """OFF, LEAVE or the code in capitals."""
    key = name_key(text)
    return SURELY.get(key, key.upper())


def times_of(span: re.Match[str]) -> tuple[time, time]:
    """The start and end in a match of TIME_SPAN."""
    halves = [(span[at] or "")[:1].lower() for at in (3, 6)]
    start, end = (
        int(span[at]) % 12 + 12 * (half == "p") if half in ("a", "p") else int(span[at])
        for at, half in zip((1, 4), halves, strict=True)
    )
    # 7-3 ends in the afternoon.
    end += 12 * (end < start <= 12 and not span[4].startswith("0") and halves[1] != "a")
    return time(start % 24, int(span[2] or 0)), time(end % 24, int(span[5] or 0))


def halves_of(key: str, shifts: Collection[str]) -> tuple[str, str] | None:
    """The two shifts of a double such as DN or E/L, if both are among `shifts`. All are as `name_key` makes them."""
    if any(key in known for known in (USUAL_SHIFTS, SURELY, LIKELY_OFF, LIKELY_LEAVE)) or TIME_SPAN.fullmatch(key):
        return None
    splits = [(key[: sign.start()], key[sign.end() :]) for sign in BETWEEN_HALVES.finditer(key)]
    splits += [(key[:at], key[at:]) for at in range(1, len(key)) if key.isalpha()]
    return next(((one, two) for one, two in splits if one != two and one in shifts and two in shifts), None)


def guess_shift(key: str, others: Collection[str]) -> ShiftGuess | None:
    """The likely name and times for a code. `key` and the file's other codes are given as `name_key` makes them."""
    if match := TIME_SPAN.fullmatch(key):
        return ShiftGuess(key, *times_of(match))
    company = next((letters for letters in SETS if all(letter in others for letter in letters)), {})
    guess = company.get(key) or USUAL_SHIFTS.get(key)
    return guess._replace(name=_(guess.name)) if guess else None
