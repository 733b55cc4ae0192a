"""How a ward wants its roster to look on the wall. The workbook and the printout both follow it."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rosterapp.planning.fields import OFF
from rosterapp.planning.layout import Layout
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.names import name_key

DASH = "–"
MOST_LINES_TO_SIGN = 4


class Detail(StrEnum):
    """What a column beside the name can hold. The number goes before the name, and the others after it."""

    NUMBER = "number"
    GRADE = "grade"
    STAFF_NUMBER = "staff_number"

    @property
    def heading(self) -> str:
        return {"number": _("No."), "grade": _("Grade"), "staff_number": _("Staff no.")}[self]


class WallColumn(NamedTuple):
    heading: str
    texts: Sequence[str]
    """By row of the roster."""


@dataclass(frozen=True)
class Wall:
    title: str = ""
    numbered: bool = False
    columns: Sequence[WallColumn] = ()
    """Those after the name."""
    lines_to_sign: Sequence[str] = ()


def quiet(layout: Layout, text: str) -> str:
    """A day off is a dash, so that the shifts stand out. It stays a word on a ward that has a dash for a shift."""
    is_free = all(name_key(code) != name_key(DASH) for code in layout.shifts) if text == OFF else False
    return DASH if is_free else text
