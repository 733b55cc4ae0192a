"""Tells shifts, counts and ticks apart, and joins the cells that make up one person's day."""

import re
from collections.abc import Iterable
from functools import lru_cache

from rosterapp.planning.fields import OFF
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.calendar_words import WORD, plain, times_of_day
from rosterapp.sheets.reading.codes import LIKELY_LEAVE, LIKELY_OFF, SURELY, TIME_SPAN, USUAL_SHIFTS

COUNT = re.compile(r"[-+]?\d+(?:[.,]\d+)?(?:[+%]|–\d+| ?h)?")
CLOCK = re.compile(r"(\d\d?):(\d\d)(?::00)?|([01]\d|2[0-4])\.?([0-5][05])")
TICKS = {"x", "1", "y", "yes", "true", "✓", "✔", "√", "/", "●", "○", "•", "*", "v"}
# Words in the names of shifts that the calendar's times of day do not cover.
SHIFT_WORDS = """shift shifts duty call oncall twilight days nights earlies lates long off leave sick study training
frueh fruh spat fruhdienst spatdienst nachtdienst tagdienst dienst turno jour dia giorno tag dag dzien vroeg laat
syif dinas sore tarde noite manha plantao
日勤 夜勤 早番 遅番 準夜 深夜 白班 夜班 早班 中班 晚班 주간 야간 데이 이브닝 나이트"""


def is_count(text: str) -> bool:
    return bool(COUNT.fullmatch(text))


def is_leave(text: str) -> bool:
    key = name_key(text)
    return key in LIKELY_LEAVE or "leave" in key.split()


def is_blank(text: str) -> bool:
    return SURELY.get(name_key(text)) == OFF


@lru_cache(maxsize=10_000)
def is_shift(text: str) -> bool:
    """Whether the text is a usual code, times, or words for a shift or a day off."""
    key = name_key(text)
    if any(key in known for known in (USUAL_SHIFTS, SURELY, LIKELY_OFF, LIKELY_LEAVE)) or TIME_SPAN.search(key):
        return bool(key)
    words = WORD.findall(plain(text))
    known = [word in times_of_day() or word in SHIFT_WORDS.split() or word in USUAL_SHIFTS for word in words]
    # Doris Day and Ann M are people.
    return plain(text) in times_of_day() or (bool(words) and (all(known) or (known[0] and len(words[0]) > 2)))


def joined(texts: Iterable[str]) -> tuple[str, list[str]]:
    """The cell that several cells for one day come to, and the other codes among them.

    A start and an end become a span. Hours beside a code are dropped, and leave stands over a shift.
    """
    filled = list(dict.fromkeys(text for text in texts if text))
    clocks = [match for text in filled if (match := CLOCK.fullmatch(text))]
    codes = [text for text in filled if not (is_count(text) or is_blank(text) or CLOCK.fullmatch(text))]
    if not codes and len(clocks) >= 2:
        return "-".join(f"{int(clock[1] or clock[3]):02}:{clock[2] or clock[4]}" for clock in clocks[:2]), []
    if leave := next(filter(is_leave, codes), ""):
        return leave, []
    if codes:
        return codes[0], [code for code in codes[1:] if not TIME_SPAN.fullmatch(code)]
    return next(filter(is_blank, filled), next((text for text in filled if text != "0"), "")), []
