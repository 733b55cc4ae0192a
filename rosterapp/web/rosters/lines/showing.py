"""Lines as the pages draw and describe them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.planning.holders import Exchange, Holders
from rosterapp.planning.problem import Problem
from rosterapp.services.rosters.lines.changing import as_action
from rosterapp.web.rosters.grid import Cell, Column, Look


class DatedLook(Look):
    """A master plan has no dates of its own, so the public holidays to mark are passed in."""

    def __init__(self, problem: Problem, holidays: Mapping[date, str]) -> None:
        super().__init__(problem)
        self.holidays, self._holidays = holidays, set(holidays)

    def on(self, when: date, code: str | None) -> Cell:
        cell = self.cell(code, self.day_classes(when)) if code else Cell("", "", ["cell", "away"], [_("No line")])
        if when in self.holidays:
            cell.notes.append(self.holidays[when])
        return cell

    def columns(self, dates: Sequence[date]) -> list[Column]:
        return [Column(when, number, self.day_classes(when)) for number, when in enumerate(dates, 1)]


@dataclass(frozen=True)
class Strip:
    """A few weeks of one line, or of one nurse."""

    name: str
    cells: list[Cell]
    line: int | None = None
    key: int | None = None
    is_open: bool = False


def describe(holders: Holders, kind: str, exchange: Exchange) -> str:
    return as_action(kind, exchange).words(lambda key: holders.people[key].name)
