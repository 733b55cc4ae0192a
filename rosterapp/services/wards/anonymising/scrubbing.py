"""Replaces one nurse's names in sentences, ward files and what a search has stored."""

import re
from collections.abc import Collection, Iterable
from typing import Any

from django.utils.dates import MONTHS

from rosterapp.planning.fields import Json
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.words import MONTH_NAMES
from rosterapp.services.rosters.names import renamed_file

# Keys of stored JSON whose values are never a name, even where a nurse is called N or OFF.
KEYS_WITHOUT_NAMES = {
    "status",
    "kind",
    "do",
    "key",
    "ref",
    "code",
    "shifts",
    "pattern",
    "on",
    "except",
    "dates",
    "begun",
    "locked",
    "cause",
}
# Keys whose values are rows of cells, by nurse's name.
KEYS_OF_ROWS = ("rows", "hint")
# Scripts that put no space between words.
UNSPACED = "\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff"


class Scrubber:
    def __init__(self, names: Collection[str], others: Iterable[str], alias: str) -> None:
        """Replaces `names` by `alias`. The longest match wins, so "Ann Lee" among `others` stays when "Ann" goes."""
        self.names, self.alias = names, alias
        # Dates are matched first and kept, as a nurse may be called May. Release 1.0 wrote all of its dates in English.
        months = "|".join(map(re.escape, sorted({*MONTH_NAMES, *map(str, MONTHS.values())})))
        choices = [rf"(?P<date>\d{{1,2}} (?:{months})(?: \d{{4}})?|(?:{months}) \d{{4}})"]
        self._others = set(others) - set(names)
        for name in sorted({*names, *self._others}, key=lambda name: (-len(name), name not in self._others)):
            if name in self._others:
                choices.append(re.escape(name))
            elif name.isalpha():
                # A single word may be an everyday one too, as "will" is, so it is not matched in every case.
                choices += map(re.escape, (name, name.upper(), name[:1].upper() + name[1:]))
            else:
                choices.append(f"(?i:{re.escape(name)})")
        letter = rf"[^\W_{UNSPACED}]"
        self._pattern = re.compile(rf"(?<!{letter})(?:{'|'.join(choices)})(?!{letter})")

    def text(self, text: str, limit: int | None = None) -> str:
        scrubbed = self._pattern.sub(lambda hit: hit[0] if hit["date"] or hit[0] in self._others else self.alias, text)
        return scrubbed[:limit]

    def rows(self, rows: Json) -> Json:
        return {self.alias if name in self.names else name: row for name, row in rows.items()}

    def json(self, value: Any, key: str = "") -> Any:
        if key in KEYS_WITHOUT_NAMES:
            return value
        if isinstance(value, dict):
            return self.rows(value) if key in KEYS_OF_ROWS else {k: self.json(item, k) for k, item in value.items()}
        if isinstance(value, list):
            return [self.json(item) for item in value]
        return self.text(value) if isinstance(value, str) else value

    def ward_file(self, file: Json, ref: str) -> Json:
        """The nurse's row is found by its ref, since another nurse may have had the same name."""
        aliases = {nurse["name"]: self.alias for nurse in file["nurses"] if nurse.get("ref") == ref}
        file = renamed_file(file, aliases, reword=str)
        return file | {"rules": [rule | {"name": self.text(rule["name"], MAX_NAME_LENGTH)} for rule in file["rules"]]}
