"""The scorecard's bars: each nurse's nights, weekends, hours and wishes in one roster, against their share."""

from dataclasses import dataclass
from math import ceil

from rosterapp.models import Roster
from rosterapp.services.balances.balance import Account, balance_in
from rosterapp.services.duties.reader import Duties
from rosterapp.services.rules.kinds.share import Measure
from rosterapp.web.balances.chart import Bar, figure_of

AS_BAD_AS_A_REFUSED_WISH = {Measure.NIGHTS: 2, Measure.WEEKENDS: 1, Measure.HOURS: 10}
"""So much over a share. It decides who is listed first."""
LEAST_REACH = 2
"""A column's scale reaches at least this many times as far, so that a small difference does not look large."""
SHOWN_AT_FIRST = 8


@dataclass(frozen=True)
class Person:
    account: Account
    bars: dict[Measure, Bar]
    refused: int

    @property
    def burden(self) -> float:
        """Too few hours are a fault as well, since they are owed later. Too few nights are none."""
        beyond = {m: bar.size if m == Measure.HOURS else max(bar.ahead, 0) for m, bar in self.bars.items()}
        return self.refused + sum(size / AS_BAD_AS_A_REFUSED_WISH[m] for m, size in beyond.items())


@dataclass(frozen=True)
class People:
    measures: list[Measure]
    has_wishes: bool
    worst_first: list[Person]

    @property
    def folds(self) -> bool:
        return len(self.worst_first) > SHOWN_AT_FIRST


def people_in(roster: Roster, duties: Duties | None, *, can_edit: bool) -> People | None:
    """None for a rotating plan, where everyone works every line in turn. Hours can tell a type of leave."""
    if duties is None or roster.problem.ward.plan.kind == "rotating":
        return None
    accounts = [account for account in balance_in(duties).accounts.values() if account.present]
    allowed = [measure for measure in AS_BAD_AS_A_REFUSED_WISH if can_edit or measure != Measure.HOURS]
    measures = [measure for measure in allowed if any(figure_of(account, measure).had for account in accounts)]
    reach = {
        m: ceil(max([LEAST_REACH * AS_BAD_AS_A_REFUSED_WISH[m], *(abs(figure_of(one, m).ahead) for one in accounts)]))
        for m in measures
    }
    has_wishes = not roster.is_master and any(account.wishes for account in accounts)
    people = [
        Person(
            one, {m: Bar(figure_of(one, m), reach[m]) for m in measures}, has_wishes * (one.wishes - one.wishes_granted)
        )
        for one in accounts
    ]
    return People(measures, has_wishes, sorted(people, key=lambda person: -person.burden)) if measures else None
