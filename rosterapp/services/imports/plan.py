"""What an import would do, row by row."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, NamedTuple

from django.db import transaction
from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.imports import ListImported
from rosterapp.sheets.reading.lists import Reading, RowError

NEW, CHANGED, UNCHANGED = "new", "changed", "unchanged"


class Value(NamedTuple):
    text: str
    # What it replaces, where it is a change.
    was: str | None = None


@dataclass(frozen=True)
class Line:
    row: int
    state: str
    values: list[Value]
    remark: str = ""


class Plan(ABC):
    """What an import would change. Making one stores nothing. A subclass plans each row, and stores them all."""

    headings: list[str]
    action: type[ListImported]

    def __init__(self, ward: Ward, reading: Reading[Any]) -> None:
        self.ward = ward
        self.lines: list[Line] = []
        self.errors = list(reading.errors)
        # Other things that the import would create, such as a role.
        self.additions: list[str] = []
        for row, entry in reading.entries.items():
            try:
                self.lines.append(self._plan_row(row, entry))
            except Refusal as refusal:
                self.errors.append(RowError(row, str(refusal)))
        self.errors.sort(key=lambda error: error.row)

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(line.state for line in self.lines)
        return {state: counted[state] for state in (NEW, CHANGED, UNCHANGED)}

    @property
    def changes_something(self) -> bool:
        return any(line.state != UNCHANGED for line in self.lines)

    @property
    def fingerprint(self) -> str:
        """A hash of the preview, to check that what is imported is what the user was shown."""
        return sha256(repr((self.lines, self.errors, self.additions)).encode()).hexdigest()[:16]

    def carry_out(self, file_name: str = "") -> None:
        if self.errors:
            raise Refusal(_("Nothing was imported, because some rows have errors."))
        with transaction.atomic():
            self._store()
            self.action(file=file_name, **self.counts).record(self.ward)

    @abstractmethod
    def _plan_row(self, row: int, entry: Any) -> Line:
        """Raise Refusal to report an error in this row."""

    @abstractmethod
    def _store(self) -> None: ...


def compared(row: int, before: Sequence[str] | None, after: Sequence[str], remark: str = "") -> Line:
    if before is None:
        return Line(row, NEW, [Value(text) for text in after], remark)
    values = [Value(new, None if new == old else old) for old, new in zip(before, after, strict=True)]
    return Line(row, UNCHANGED if before == after else CHANGED, values, remark)
