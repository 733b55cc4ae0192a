"""The formulas that total a grid of cells."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.layout import Layout
from rosterapp.planning.own_codes import OwnCodes
from rosterapp.sheets.sheet import area, safe_text
from rosterapp.sheets.wall import quiet

MOST_RANGES = 12


class Formulas:
    """Compares with EXACT, since COUNTIF reads * ? ~ < > = in a code as a pattern and takes 07 for 7."""

    def __init__(self, layout: Layout, codes: OwnCodes | None = None) -> None:
        self.layout, self.codes = layout, codes or OwnCodes()
        # A typed m counts as M, unless the ward has two codes that differ only in case.
        self.any_case = len({cell.upper().casefold() for cell in layout.cells}) == len(layout.cells)

    def holds(self, cells: str, code: str) -> str:
        """The ward's own codes count as the day off or leave that they stand for."""
        texts = dict.fromkeys((code, quiet(self.layout, code), *self.codes.standing_for(code)))
        tests = [self._equals(cells, text) for text in texts]
        return tests[0] if len(tests) == 1 else f"({'+'.join(tests)})"

    def _equals(self, cells: str, code: str) -> str:
        literal = '"' + safe_text(code).replace('"', '""') + '"'
        return f"EXACT(UPPER({cells}),UPPER({literal}))" if self.any_case else f"EXACT({cells},{literal})"

    def count(self, cells: str, code: str) -> str:
        return f"SUMPRODUCT(--{self.holds(cells, code)})"

    def hours(self, counts: Iterable[tuple[str, str]]) -> str:
        """The formula for hours worked. `counts` pairs each shift's code with the expression that counts it."""
        return "(" + "+".join(f"{count}*{self.layout.minutes(code)}" for code, count in counts) + ")/60"

    def weekends_off(self, row: str) -> str:
        """The formula for whole weekends off: it numbers the weekends, and counts those with no worked day."""
        weekend_of = {day: number for number, days in enumerate(self.layout.weekends, 1) for day in days}
        if not weekend_of:
            return "0"
        numbers = _array(range(1, len(self.layout.weekends) + 1))
        days = _array(weekend_of.get(day, 0) for day in range(self.layout.days))
        worked = f'({row}<>"")*(1-{self.holds(row, OFF)}-{self.holds(row, LEAVE)})'
        return f"SUMPRODUCT(--ISNA(MATCH({numbers},{worked}*{days},0)))"

    def on_duty(self, top: int, column: int, code: str, nurses: Sequence[int]) -> str:
        """The formula that counts a shift in one column, in these rows from `top`.

        It prefers plain ranges, which grow when a row is inserted.
        """
        stretches = runs(nurses)
        if len(stretches) <= MOST_RANGES:
            parts = [self.count(area(top + first, column, top + last, column), code) for first, last in stretches]
            return "+".join(parts) or "0"
        counted, everyone = set(nurses), self.layout.everyone
        mask = _array((int(nurse in counted) for nurse in everyone), ";")
        return f"SUMPRODUCT({self.holds(area(top, column, top + everyone[-1], column), code)}*{mask})"


def runs(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each stretch of consecutive numbers."""
    stretches = (list(group) for _, group in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return [(stretch[0][1], stretch[-1][1]) for stretch in stretches]


def _array(numbers: Iterable[int], separator: str = ",") -> str:
    return "{" + separator.join(map(str, numbers)) + "}"
