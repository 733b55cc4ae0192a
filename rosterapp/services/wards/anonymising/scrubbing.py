"""Replaces one nurse's names in sentences, ward files and what a search has stored."""

import re
from collections.abc import Collection, Iterable
from typing import Any

from django.utils.dates import MONTHS

from rosterapp.planning.fields import Json
from rosterapp.planning.limits import MAX_NAME_LENGTH

BY_NURSE = ("history", "future", "accepted")
# What these hold is never a name, even where a nurse is called N or OFF.
NOT_WORDS = frozenset(
    ("status", "kind", "do", "key", "ref", "code", "shifts", "pattern", "on", "except", "dates", "begun", "locked")
)
ROWS = ("rows", "hint")
# Scripts that put no space between words.
UNSPACED = "\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff"


class Scrubber:
    def __init__(self, hers: Collection[str], others: Iterable[str], alias: str) -> None:
        """The longest match wins, so that "Ann Lee" is left whole when "Ann" goes."""
        self.hers, self.alias = hers, alias
        months = "|".join(re.escape(str(month)) for month in MONTHS.values())
        # A nurse may be called May.
        choices = [rf"(?P<date>\d{{1,2}} (?:{months})(?: \d{{4}})?|(?:{months}) \d{{4}})"]
        self._others = set(others) - set(hers)
        for words in sorted({*hers, *self._others}, key=lambda words: (-len(words), words not in self._others)):
            # One word may also be an everyday one, as Will is, so its case must fit.
            loose = words in hers and not words.isalpha()
            forms = [words] if loose or words not in hers else [words, words.upper(), words[:1].upper() + words[1:]]
            choices += [f"(?i:{re.escape(form)})" if loose else re.escape(form) for form in forms]
        letter = rf"[^\W_{UNSPACED}]"
        self._pattern = re.compile(rf"(?<!{letter})(?:{'|'.join(choices)})(?!{letter})")

    def text(self, text: str, limit: int | None = None) -> str:
        return self._pattern.sub(lambda hit: hit[0] if hit["date"] or hit[0] in self._others else self.alias, text)[
            :limit
        ]

    def rows(self, rows: Json) -> Json:
        return {self.alias if name in self.hers else name: row for name, row in rows.items()}

    def anything(self, value: Any, key: str = "") -> Any:
        if key in NOT_WORDS:
            return value
        if isinstance(value, dict):
            return self.rows(value) if key in ROWS else {k: self.anything(item, k) for k, item in value.items()}
        if isinstance(value, list):
            return [self.anything(item) for item in value]
        return self.text(value) if isinstance(value, str) else value

    def ward_file(self, file: Json, ref: str) -> Json:
        """Her row is found by its ref, since another nurse may have had her name."""
        renamed = {nurse["name"]: self.alias for nurse in file["nurses"] if nurse.get("ref") == ref}

        def rename(value: Any) -> Any:
            if isinstance(value, dict):
                return {renamed.get(name, name): row for name, row in value.items()}
            return [renamed.get(name, name) for name in value] if isinstance(value, list) else renamed.get(value, value)

        def part(entry: Json, *keys: str) -> Json:
            return entry | {key: rename(entry[key]) for key in keys if entry.get(key)}

        lists = {
            "nurses": [part(nurse, "name") for nurse in file["nurses"]],
            "fixed": [part(entry, "nurse") for entry in file.get("fixed", [])],
            "rules": [
                part(rule, "who", "rows") | {"name": self.text(rule["name"], MAX_NAME_LENGTH)} for rule in file["rules"]
            ],
        }
        return part(file, *BY_NURSE) | {key: entries for key, entries in lists.items() if key in file}
