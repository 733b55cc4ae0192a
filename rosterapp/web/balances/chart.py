"""The lines of the year's table and chart."""

from dataclasses import dataclass
from math import ceil

from rosterapp.services.balances.balance import Account, Figure
from rosterapp.services.rules.kinds.share import Measure

HALF_WIDTH = 50
# A column's scale reaches at least this far, so that a small difference does not look large.
LEAST_REACH = {Measure.NIGHTS: 6, Measure.WEEKENDS: 4, Measure.HOLIDAYS: 3, Measure.HOURS: 40}


@dataclass(frozen=True)
class Bar:
    figure: Figure
    reach: int

    @property
    def ahead(self) -> float:
        return round(self.figure.ahead, 1)

    @property
    def size(self) -> float:
        return abs(self.ahead)

    @property
    def sign(self) -> str:
        return "+" if self.ahead > 0 else "−" if self.ahead else ""

    @property
    def width(self) -> int:
        """The bar's width in per cent of its column, as `left` is."""
        return ceil(HALF_WIDTH * self.size / self.reach)

    @property
    def left(self) -> int:
        return HALF_WIDTH - (self.width if self.ahead < 0 else 0)


@dataclass(frozen=True)
class Line:
    account: Account
    bars: list[Bar]
    """In the order of the measures."""


def lines(accounts: list[Account], order: str | None) -> list[Line]:
    if order:
        accounts = sorted(accounts, key=lambda account: -figure_of(account, Measure(order)).ahead)
    reach = {m: ceil(max([LEAST_REACH[m], *(abs(figure_of(each, m).ahead) for each in accounts)])) for m in Measure}
    return [Line(account, [Bar(figure_of(account, m), reach[m]) for m in Measure]) for account in accounts]


def balance_bars(balances: list[float]) -> list[Bar]:
    """For hours accounts, on one scale."""
    reach = ceil(max([LEAST_REACH[Measure.HOURS], *map(abs, balances)]))
    return [Bar(Figure(had=balance), reach) for balance in balances]


def figure_of(account: Account, measure: Measure) -> Figure:
    return account.hours if measure == Measure.HOURS else account.figures[measure]
