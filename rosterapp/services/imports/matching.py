"""Finds the nurse whom a row of a spreadsheet means."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from difflib import get_close_matches

from rosterapp.models import Nurse
from rosterapp.sheets.names import name_key


def number_key(number: str) -> str:
    """A staff number in a form for comparing. Excel drops leading zeros, and may write 1305 as 1,305."""
    digits = re.sub(r"\D", "", number) if re.fullmatch(r"\d{1,3}([ ,.]\d{3})+", number) else number
    return digits.casefold().lstrip("0") or number


def loose_key(name: str) -> str:
    """The same for "Ibáñez, José" and "Jose Ibanez"."""
    letters = "".join(part for part in unicodedata.normalize("NFD", name_key(name)) if not "\u0300" <= part <= "\u036f")
    return " ".join(sorted(re.sub(r"[-,.]", " ", letters.replace("'", "")).split()))


class Directory:
    """Finds nurses by name or staff number, only where exactly one fits. It does not see later changes to them."""

    def __init__(self, nurses: Iterable[Nurse]) -> None:
        self.nurses = list(nurses)
        self._numbers = self._index(lambda nurse: nurse.staff_number.casefold())
        self._bare_numbers = self._index(lambda nurse: number_key(nurse.staff_number))
        self._names = self._index(lambda nurse: name_key(nurse.name))
        self._loose_names = self._index(lambda nurse: loose_key(nurse.name))

    def numbered(self, number: str | None) -> Nurse | None:
        return self._numbers.get(number.casefold()) or self._bare_numbers.get(number_key(number)) if number else None

    def named(self, name: str | None) -> Nurse | None:
        return self._names.get(name_key(name)) if name else None

    def loosely_named(self, name: str | None) -> Nurse | None:
        return self._loose_names.get(loose_key(name)) if name else None

    def nearest(self, name: str) -> Nurse | None:
        """The nurse with the most similar name, to suggest to the user. Never use it as a match."""
        close = get_close_matches(loose_key(name), self._loose_names, n=1, cutoff=0.8)
        return self._loose_names[close[0]] if close else None

    def _index(self, key: Callable[[Nurse], str]) -> dict[str, Nurse]:
        holders: dict[str, list[Nurse]] = {}
        for nurse in self.nurses:
            holders.setdefault(key(nurse), []).append(nurse)
        return {text: nurses[0] for text, nurses in holders.items() if len(nurses) == 1}
