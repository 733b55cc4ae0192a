"""Turns the bytes of a text file into text."""

import codecs
import re
import unicodedata
from itertools import pairwise

from charset_normalizer import from_bytes

from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import gettext_noop
from rosterapp.sheets.reading.table import SheetError, Spelling

# UTF-32's mark starts with UTF-16's, so it comes first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
MIXED = "mixed"
CODE_PAGES = {
    "cp1252": gettext_noop("Western European"),
    MIXED: gettext_noop("Unicode, partly Western European"),
    "cp1250": gettext_noop("Central European"),
    "cp1254": gettext_noop("Turkish"),
    "cp1257": gettext_noop("Baltic"),
    "cp1251": gettext_noop("Cyrillic"),
    "cp1253": gettext_noop("Greek"),
    "cp1256": gettext_noop("Arabic"),
    "cp1255": gettext_noop("Hebrew"),
    "cp874": gettext_noop("Thai"),
    "cp1258": gettext_noop("Vietnamese"),
    "gb18030": gettext_noop("Simplified Chinese"),
    "cp950": gettext_noop("Traditional Chinese"),
    "cp932": gettext_noop("Japanese"),
    "cp949": gettext_noop("Korean"),
    "mac_roman": gettext_noop("Western European, Mac"),
    "cp850": gettext_noop("Western European, MS-DOS"),
}
# These two encodings decode almost any bytes. Real text also fits the older, smaller set that each extends.
EVERYDAY_SETS = {"cp949": "iso2022_kr", "gb18030": "gb2312"}
WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
ORDINARY_SIGNS = "\xa0\u3000’‘“”–—・"
EAST_ASIAN = {"HIRAGANA": "CJK", "KATAKANA": "CJK", "KATAKANA-HIRAGANA": "CJK", "IDEOGRAPHIC": "CJK"}
SAMPLE_BYTES = 20_000


def decode(content: bytes, encoding: str = "") -> tuple[str, list[Spelling]]:
    """The text, and the ways to read it if the file does not name its encoding. The first of those was used."""
    if marked := next((name for mark, name in MARKS if content.startswith(mark)), None) or _unmarked_utf16(content):
        return _decode_or_refuse(content, marked), []
    content = content.removeprefix(codecs.BOM_UTF8)
    if (text := _attempt(content, "utf-8")) is not None:
        return text, []
    spellings = _spellings(content)
    if encoding:
        text = _decode_or_refuse(content, encoding)
        chosen = Spelling(encoding, _(CODE_PAGES.get(encoding, encoding)), _sample(_foreign_words(text)))
        return text, [chosen, *(other for other in spellings if other.encoding != encoding)]
    return _decode_or_refuse(content, spellings[0].encoding), spellings


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and max(even, odd) > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        if encoding == MIXED:
            return content.decode("utf-8", "surrogateescape").translate(STRAY_BYTES)
        return content.decode(encoding)
    except (ValueError, LookupError):
        return None


def _decode_or_refuse(content: bytes, encoding: str) -> str:
    if (text := _attempt(content, encoding)) is None:
        raise SheetError(
            _("This file cannot be read as %(encoding)s text. Save it again as .xlsx or as CSV UTF-8.")
            % {"encoding": encoding}
        )
    return text


def _spellings(content: bytes) -> list[Spelling]:
    """The code pages that could read these bytes, the likeliest first.

    A few names are too little for charset-normalizer to go on, so it only breaks ties among non-Latin scripts.
    """
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())
    lines = lines[: lines.find(b"\n", SAMPLE_BYTES)] if b"\n" in lines[SAMPLE_BYTES:] else lines
    foreign = b" ".join(part for part in re.split(rb"[,;\t\n]", lines[:SAMPLE_BYTES]) if not part.isascii())
    likely = [match.encoding for match in from_bytes(foreign, cp_isolation=[*CODE_PAGES.keys() - {MIXED}])]
    ranked: dict[str, tuple[tuple[int, int], Spelling]] = {}
    for encoding, alphabet in CODE_PAGES.items():
        text = _attempt(lines, encoding)
        if text is None or text in ranked or (encoding != MIXED and _attempt(content, encoding) is None):
            continue
        words = _foreign_words(text[:SAMPLE_BYTES])
        latin = all(_script(letter) == "LATIN" for word in words for letter in word if letter.isalpha())
        place = -1 if latin else likely.index(encoding) if encoding in likely else len(likely)
        everyday = EVERYDAY_SETS.get(encoding, "utf-8")
        rare = sum(word.encode(everyday, "replace").decode(everyday) != word for word in words)
        ranked[text] = (sum(map(_oddness, words)) + rare, place), Spelling(encoding, _(alphabet), _sample(words))
    return [spelling for _rank, spelling in sorted(ranked.values(), key=lambda entry: entry[0])]


def _foreign_words(text: str) -> list[str]:
    return [word[:40] for word in dict.fromkeys(WORD.findall(text)) if not word.isascii()][:300]


def _sample(words: list[str]) -> str:
    return ", ".join(word[:20] for word in words[:6])


def _script(letter: str) -> str:
    script = unicodedata.name(letter, "").partition(" ")[0]
    return EAST_ASIAN.get(script, script)


def _oddness(word: str) -> int:
    """How unlike a written word this is: signs in it, mixed scripts, capitals inside, or nothing but accents."""
    letters = [letter for letter in word if letter.isalpha()]
    signs = sum(unicodedata.category(letter)[0] not in "LM" and letter not in ORDINARY_SIGNS for letter in word)
    scripts = set(map(_script, letters))
    capitals = sum(one.islower() and two.isupper() and not (one + two).isascii() for one, two in pairwise(word))
    only_accents = scripts == {"LATIN"} and len(letters) > 2 and not any(letter.isascii() for letter in letters)
    return signs + capitals + 2 * (len(scripts) > 1) + 2 * only_accents + ("HALFWIDTH" in scripts)
