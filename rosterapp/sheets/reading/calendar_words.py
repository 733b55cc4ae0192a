"""Months, weekdays and other words of the calendar in the common languages, from Babel's copy of the CLDR."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from itertools import chain

from babel import Locale

# Where two languages give one word to different months, the earlier one is tried first.
LANGUAGES = """en es fr de pt it nl ms id pl cs sk sl hr bs sr sr_Latn ro hu sv da nb fi is et lv lt el tr ru uk bg mk
sq ca eu gl cy ga mt af sw am ar ar_SY ar_MA ar_DZ he fa ur hi bn ne mr gu pa ta te kn ml si th lo km my vi fil zh
zh_Hant ja ko mn kk uz az ka hy"""
WIDTHS = ("wide", "abbreviated", "short", "narrow")
LETTER = r"[^\W\d_]"
# Scripts that put no spaces between words: Thai, Lao, Burmese, Khmer, Chinese and Japanese, with Korean's endings.
UNSPACED = re.compile("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff\uac00-\ud7af]")
WORD = re.compile(r"[^\s\d!-/:-@\[-`{-~–—،、・°]+")
ACCENTS = re.compile("[\u0300-\u036f]")
# The CLDR has no ordinal endings, nor the words that join a date in speech.
ORDINALS = ("st", "nd", "rd", "th", "er", "o", "e", "of", "hb", "号", "號")
# The year before the first of each era that is still written on rosters.
BUDDHIST_ERA, REIWA_ERA, MINGUO_ERA = -543, 2018, 1911


@lru_cache(maxsize=20_000)
def plain(text: str) -> str:
    """Without case or accents, and with the digits of any script as 0 to 9."""
    bare = ACCENTS.sub("", unicodedata.normalize("NFKD", text[:300]).casefold()).replace("ı", "i")
    return re.sub(r"\d", lambda digit: str(int(digit[0])), unicodedata.normalize("NFC", bare))


def with_common_years(text: str) -> str:
    """Plain text with Thai, Japanese and Taiwanese years turned into those of the common era."""
    text = re.sub(r"(?:令和|\br) ?(\d\d?)(?= ?[年.])", lambda year: str(int(year[1]) + REIWA_ERA), text)
    text = re.sub(r"(?<!\d)1[0-4]\d(?= ?年)", lambda year: str(int(year[0]) + MINGUO_ERA), text)
    return re.sub(r"(?<!\d)25[5-9]\d(?!\d)", lambda year: str(int(year[0]) + BUDDHIST_ERA), text)


@cache
def _locales() -> list[Locale]:
    return [Locale.parse(code) for code in LANGUAGES.split()]


def _names(contexts: Mapping[str, Mapping[str, Mapping[int, str]]], *widths: str) -> Iterator[tuple[int, str]]:
    for context in ("format", "stand-alone"):
        for width in widths:
            yield from ((number, plain(name).strip(". ")) for number, name in contexts[context][width].items())


def _any_of(names: Iterable[str]) -> re.Pattern[str]:
    longest_first = sorted(filter(None, names), key=len, reverse=True)
    spaced = "|".join(re.escape(name) for name in longest_first if not UNSPACED.search(name))
    unspaced = "|".join(re.escape(name) for name in longest_first if UNSPACED.search(name))
    return re.compile(rf"(?<!{LETTER})(?:{spaced})(?!{LETTER}|(?<=\d)\d)|(?!(?<=\d)\d)(?:{unspaced})")


@cache
def _months() -> tuple[dict[str, list[int]], set[str], re.Pattern[str]]:
    """The months that each name can mean, the names that are safe to find in a sentence, and a pattern for all."""
    english = {name[:end]: [n] for n, name in _names(_locales()[0].months, "wide") for end in range(3, len(name) + 1)}
    months: dict[str, list[int]] = defaultdict(list)
    for locale in _locales():
        for number, name in _names(locale.months, "wide", "abbreviated"):
            if (len(name) > 2 or not name.isascii()) and not name.isdigit() and number not in months[name]:
                months[name].append(number)
    full = {name for locale in _locales() for _number, name in _names(locale.months, "wide")}
    return months | english, full | set(english), _any_of(months | english)


def months_in(text: str) -> Iterator[tuple[re.Match[str], list[int], bool]]:
    """Each month's name in plain text, the months that it can mean, and whether it is a foreign abbreviation.

    Those are often ordinary words too: "gen", "set", "out".
    """
    months, safe, pattern = _months()
    return ((match, months[match[0]], match[0] not in safe) for match in pattern.finditer(text))


@cache
def _weekdays() -> dict[str, set[tuple[int, int]]]:
    """The languages and weekdays that each way of shortening a weekday can stand for."""
    meanings: dict[str, set[tuple[int, int]]] = defaultdict(set, weds={(0, 2)})
    for language, locale in enumerate(_locales()):
        days: dict[str, set[int]] = defaultdict(set)
        for day, name in _names(locale.days, *WIDTHS):
            word = _squeezed(name)
            for short in (*(word[:end] for end in range(1, len(word) + 1)), *(word[:1] + more for more in word[1:])):
                days[short].add(day)
        for short, meant in days.items():
            # Every Catalan weekday begins with D, so a row of Ds says nothing.
            meanings[short].update((language, day) for day in meant if len(meant) < 5)
    return dict(meanings)


@cache
def _weekday_pattern(numbered: bool) -> re.Pattern[str]:
    names = {name for locale in _locales() for _day, name in _names(locale.days, *WIDTHS)} | {
        "tues",
        "weds",
        "thur",
        "thurs",
    }
    names = {name for name in names if not name.isdigit() and (numbered or not re.search(r"\d", name))}
    words = _any_of(name for name in names if len(name) > 1 or UNSPACED.match(name))
    # A lone letter beside a number is more often a code, such as E1, so it needs a space or a bracket.
    return re.compile(rf"{words.pattern}|(?<![^\s(]){LETTER}(?![^\s).])")


def _squeezed(text: str) -> str:
    return re.sub(r"[\s!-/:-@'׳]", "", text)


def without_weekdays(text: str) -> Iterator[str]:
    """Two attempts, since "thu 4" is Thursday the 4th in English, and Wednesday in Vietnamese."""
    return (_weekday_pattern(numbered).sub(" ", text) for numbered in (False, True))


def first_weekdays(texts: Mapping[int, str], agreement: float = 0.8) -> set[int]:
    """The weekdays that day 0 can be, if these texts, by day, are the weekdays of one language. Otherwise empty."""
    meanings = _weekdays()
    votes: Counter[tuple[int, int]] = Counter()
    for day, text in texts.items():
        text = plain(text)
        found = meanings.get(_squeezed(text))
        if found is None and re.search(r"\d", text):
            found = set().union(*(meanings.get(word, ()) for word in WORD.findall(re.sub(r"\d+\w?\w?\b", " ", text))))
            found = found or meanings.get("".join(WORD.findall(text)))
        # Less than a week of single letters fits some language by chance.
        foreign = len(texts) >= 7 or len(text) > 1 or not text.isascii()
        votes.update((language, (weekday - day) % 7) for language, weekday in found or () if foreign or not language)
    most = max(votes.values(), default=0)
    return {first for (_, first), count in votes.items() if count == most >= max(3, len(texts) * agreement)}


@cache
def unit_words(unit: str) -> frozenset[str]:
    """The words for "year", "month", "week", "day" or "hour", in the singular and plural and shortened."""
    words = set()
    for locale in _locales():
        for patterns in locale._data["unit_patterns"].get(f"duration-{unit}", {}).values():
            if isinstance(patterns, Mapping):
                words |= {plain(pattern.replace("{0}", "")).strip(". ") for pattern in patterns.values()}
    return frozenset(word for word in words if len(word) > 2 or UNSPACED.match(word))


@cache
def date_fillers() -> frozenset[str]:
    """The words that stand between the numbers of a date: 日, 년, de, г."""
    patterns = [locale.date_formats["long"].pattern for locale in _locales()]
    patterns += [str(locale.datetime_skeletons.get(field, "")) for locale in _locales() for field in "dy"]
    literals = (re.sub(r"'([^']*)'|[A-Za-z]", lambda part: f" {part[1] or ''} ", pattern) for pattern in patterns)
    return frozenset((*ORDINALS, *(word for text in literals for word in WORD.findall(plain(text)))))


@cache
def times_of_day() -> frozenset[str]:
    """Morning, afternoon, evening and night."""
    periods = (locale.day_periods["stand-alone"]["wide"] for locale in _locales())
    return frozenset(plain(name) for names in periods for period, name in names.items() if period[-1].isdigit())


def date_parts(text: str, *, months: bool = True) -> tuple[int, int, int] | None:
    """The day, month and year of plain text such as "lun. 1er mars" or "3月1日(月)". What it leaves out is 0."""
    text = with_common_years(text)
    # The last name is tried first, since a weekday can look like a month: "mar. 2 févr."
    named = [(f"{text[: at.start()]} {text[at.end() :]}", meant[0]) for at, meant, _ in months_in(text) if months]
    # In "1 月", 月 is Monday. That leaves no day, so the text is tried without a month too.
    known = date_fillers() | unit_words("day")
    attempts = (
        (bare, month) for rest, month in (*named[::-1], (text, 0)) for bare in chain([rest], without_weekdays(rest))
    )
    for rest, month in attempts:
        numbers = re.findall(r"\d+", rest)
        if not known.issuperset(WORD.findall(rest)) or not 0 < len(numbers) <= 1 + bool(month):
            continue
        day, year = (*sorted(numbers, key=lambda number: len(number) == 4), "0")[:2]
        if 0 < int(day) <= (31 if month else 999) and (year == "0" or len(year) in (2, 4)):
            return int(day), month, int(year) + 2000 * (len(year) == 2)
    return None
