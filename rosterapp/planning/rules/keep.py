from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from rosterapp.planning.fields import Code, Many, Name, WardFileError
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Bounds, Miss, Tally
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words


class Keep(BaseRule):
    """Each cell that is not fixed equals the one in `rows`."""

    kind: Literal["keep"]
    rows: dict[Name, Many[Code | None]]

    def primitives(self, layout: Layout) -> Iterator[Tally]:
        wanted = {cell: Bounds({cell: 1}, Fraction(1), None) for cell in layout.cells}
        spans = [((day,),) for day in range(layout.days)]
        in_force = self.in_force(layout)
        for name, row in self.rows.items():
            nurse = layout.nurse(name, "rows")
            nurses = (nurse,)
            if len(row) > layout.days:
                raise WardFileError(f"rows.{name}", f"has {len(row)} cells, but the plan has {layout.days} days")
            for day, cell in enumerate(row):
                if cell is None:
                    continue
                layout.cell(cell, f"rows.{name}[{day}]")
                if day in in_force and (nurse, day) not in layout.fixed:
                    yield Tally(nurses, spans[day], wanted[cell])

    def sentence(self, words: Words) -> str:
        return self.with_dates(_("Change as few cells as possible") if self.goal else _("Change no cell"))

    def describe(self, miss: Miss, words: Words) -> str:
        nurse, day = miss.places[0]
        planned = self.rows[words.layout.names[nurse]][day] or ""
        return _("%(where)s: no longer %(spent)s") % {"where": words.stretch(miss), "spent": words.spent([planned])}
