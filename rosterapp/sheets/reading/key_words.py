"""What the words in a sheet's key tell of a code: that it is a day off, leave, or a shift at some time of day."""

import re
from datetime import time

from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading import codes
from rosterapp.sheets.reading.codes import ShiftGuess

DAY_OFF = re.compile(
    r"\b(off|rest|sleep\w*|free|post[- ]?night|(public|bank) holiday|cuti (umum|am|mingguan)|kelepasan|hari rehat|"
    r"tidur|libur|lepas|frei|libre|descanso|saliente|folga|repos|riposo|smonto|vrij|wolne|выходной)\b|休み|公休|休息"
)
# By LeaveType.purpose, the most telling first. The last is leave of no known type.
LEAVE = {
    "sick": r"sick\w*|medical|sakit|krank\w*|maladie|enfermedad|baja|malattia|ziek\w*",
    "maternity": r"maternity|bersalin|melahirkan|mutterschutz|maternité|maternidad",
    "study": r"study|training|course|kursus|fortbildung|formation|formación",
    "unpaid": r"unpaid|tanpa gaji",
    "annual": r"annual|vacation|holidays?|cuti (rehat|tahunan)|urlaub|congés? annuels?|vacaciones|férias|ferie|urlop",
    "": r"leave|cuti|congés?|permiso|licença|verlof",
}
SHIFTS = {
    codes.LONG_NIGHT: r"long night",
    codes.LONG_DAY: r"long day",
    codes.NIGHT: r"nights?|malam|nacht\w*|nuit|noche|noite|notte|noc\w*|natt\w*|ночь",
    codes.MORNING: r"morning|early|pagi|früh\w*|matin|mañana|manhã|mattin[ao]|vroeg\w*|утро",
    codes.AFTERNOON: r"afternoon|evening|late|petang|siang|sore|spät\w*|soir|après-midi|tarde|pomeriggio|laat|вечер",
    codes.DAY: r"day|tag\w*|jour|día|dia",
    ShiftGuess("", time(8), time(17)): r"office|admin\w*|management|pejabat|büro",
}


def leave_purpose(words: str) -> str | None:
    """None where the words are not about leave, and empty where they do not tell its type."""
    if DAY_OFF.search(key := name_key(words)) and not re.search(r"\b(sick|leave)\b", key):
        return None
    return next((purpose for purpose, pattern in LEAVE.items() if re.search(rf"\b({pattern})\b", key)), None)


def is_day_off(words: str) -> bool:
    return bool(DAY_OFF.search(name_key(words))) and leave_purpose(words) is None


def shift_called(words: str) -> ShiftGuess | None:
    """Under that very name, with the times that such a shift usually has."""
    key = name_key(words)
    usual = next((guess for guess, pattern in SHIFTS.items() if re.search(rf"\b({pattern})\b", key)), None)
    return usual._replace(name=words) if usual else None
