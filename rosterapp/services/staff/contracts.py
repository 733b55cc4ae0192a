"""A nurse's contract, in hours a week or as a share of full time, and the hours that it asks for."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Ward
from rosterapp.models.nurses import EarlierContract, exact_share
from rosterapp.planning.fields import exact
from rosterapp.planning.words import number, quantity
from rosterapp.services.errors import Refusal
from rosterapp.sheets.shares import LARGEST_SHARE, SMALLEST_SHARE, write_share

CONTRACT_FIELDS = ["share", "contract_in_hours", "earlier_contracts"]


@dataclass(frozen=True)
class Contract:
    share: float
    in_hours: bool = False

    @classmethod
    def of_hours(cls, ward: Ward, hours: float) -> "Contract":
        """So many hours a week."""
        least, most = (round(ward.full_time_hours * float(share), 2) for share in (SMALLEST_SHARE, LARGEST_SHARE))
        if not least <= hours <= most:
            limits = {"least": number(least), "most": number(most)}
            raise Refusal(_("A contract must be between %(least)s and %(most)s hours a week.") % limits)
        return cls(round(hours, 2) / ward.full_time_hours, in_hours=True)

    @classmethod
    def latest(cls, nurse: Nurse) -> "Contract":
        return cls(nurse.share, nurse.contract_in_hours)

    @classmethod
    def on(cls, nurse: Nurse, when: date) -> "Contract":
        return next((held for until, held in earlier_contracts(nurse) if when <= until), cls.latest(nurse))

    def hours(self, ward: Ward) -> Fraction:
        """A week."""
        return exact(ward.full_time_hours) * exact_share(self.share)

    def words(self, ward: Ward) -> str:
        """As it was given: "23 hours" or "80%"."""
        return quantity(self.hours(ward), "hours") if self.in_hours else write_share(self.share)


def earlier_contracts(nurse: Nurse) -> list[tuple[date, Contract]]:
    """Each with its last day, oldest first."""
    return [
        (date.fromisoformat(held["until"]), Contract(held["share"], held["in_hours"]))
        for held in nurse.earlier_contracts
    ]


def set_contract(nurse: Nurse, contract: Contract, since: date | None = None) -> None:
    """From a date on, in place of any later change. With no date it corrects the latest contract. Saves nothing."""
    earlier = earlier_contracts(nurse)
    if since:
        eve = since - timedelta(1)
        earlier = [*((until, held) for until, held in earlier if until < eve), (eve, Contract.on(nurse, eve))]
    while earlier and earlier[-1][1] == contract:
        earlier.pop()
    _store(nurse, earlier, contract)


def keep_contract_hours(ward: Ward, old_full_time: float) -> None:
    """After the ward's full time has changed: 23 hours a week are still 23 hours."""

    def kept(contract: Contract) -> Contract:
        share = exact_share(contract.share) * exact(old_full_time) / exact(ward.full_time_hours)
        return Contract(float(share), in_hours=True) if contract.in_hours else contract

    nurses = list(ward.nurses.all())
    for nurse in nurses:
        _store(nurse, [(until, kept(held)) for until, held in earlier_contracts(nurse)], kept(Contract.latest(nurse)))
    Nurse.objects.bulk_update(nurses, CONTRACT_FIELDS)


def full_time_hours(ward: Ward, days: int) -> Fraction:
    """Over so many calendar days. Each counts as a seventh of a week, whichever weekday it is."""
    return exact(ward.full_time_hours) * days / 7


def contract_hours(ward: Ward, nurse: Nurse, dates: Collection[date]) -> Fraction:
    return full_time_hours(ward, len(dates)) * nurse.share_over(dates)


def weekly_hours(ward: Ward, nurse: Nurse, when: date) -> float:
    return ward.full_time_hours * float(nurse.share_on(when))


def _store(nurse: Nurse, earlier: list[tuple[date, Contract]], latest: Contract) -> None:
    nurse.share, nurse.contract_in_hours = latest.share, latest.in_hours
    nurse.earlier_contracts = [
        EarlierContract(until=until.isoformat(), share=held.share, in_hours=held.in_hours) for until, held in earlier
    ]
