"""What the user says about a roster sheet by pointing at it, and what the reader shows her in return."""

from dataclasses import dataclass
from enum import StrEnum


class Layout(StrEnum):
    ACROSS = "across"
    DOWN = "down"
    NAMES_ACROSS = "names-across"
    NAMES_DOWN = "names-down"
    LIST = "list"

    @property
    def turned(self) -> bool:
        return self in (Layout.DOWN, Layout.NAMES_DOWN)

    @property
    def names_in_cells(self) -> bool:
        return self in (Layout.NAMES_ACROSS, Layout.NAMES_DOWN)


class Part(StrEnum):
    """What a cell was understood to be."""

    DATE = "date"
    NAME = "name"
    SHIFT = "shift"
    DETAIL = "detail"
    KEY = "key"


# A row and a column, as the user sees them.
Place = tuple[int, int]


@dataclass(frozen=True)
class Pointing:
    """Whatever is left empty is guessed."""

    layout: Layout | None = None
    first_date: Place | None = None
    last_date: Place | None = None
    # Any cell among the names, and any among the shifts where those have a row or column of their own.
    name: Place | None = None
    shift: Place | None = None
    # Rows, or columns where the dates go down the side.
    left_out: frozenset[int] = frozenset()
    kept: frozenset[int] = frozenset()
    # The same from an earlier sheet, whose rows may since have moved. As `name_key` gives them.
    left_out_names: frozenset[str] = frozenset()
    kept_names: frozenset[str] = frozenset()
