"""Each nurse's nights, weekends, holidays, hours and wishes over a span of dates, against her fair share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import compress

from rosterapp.models import LeaveRequest, Nurse, RequestStatus, Ward
from rosterapp.services.balances.hours import Hours, Timesheet
from rosterapp.services.balances.measures import Sharers, occasions
from rosterapp.services.balances.wishes import is_granted
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties
from rosterapp.services.rules.kinds.share import Measure
from rosterapp.services.rules.loads import Loads


@dataclass
class Figure:
    had: float = 0
    fair: float = 0
    part: float = 0
    """The sum of her parts in all occasions. At 0 she is outside the sharing."""

    @property
    def ahead(self) -> float:
        return self.had - self.fair


@dataclass
class Account:
    nurse: Nurse
    days: dict[date, Duty]
    figures: dict[Measure, Figure] = field(default_factory=lambda: {measure: Figure() for measure in Measure})
    timesheet: Hours = field(default_factory=Hours)
    wishes: int = 0
    wishes_granted: int = 0

    def __post_init__(self) -> None:
        self.present = {when for when, day in self.days.items() if not day.away}

    @property
    def hours(self) -> Figure:
        """Against her contract, where `figures` has them against her colleagues'."""
        return Figure(self.timesheet.counted, self.timesheet.due, self.timesheet.due)

    def amounts(self, measure: Measure, listed: Sequence[Sequence[date]]) -> list[float]:
        """What she had of each occasion."""
        if measure == Measure.HOURS:
            return [self.days[when].hours if when in self.days else 0 for (when,) in listed]
        if not listed:
            return []
        any_shift = measure != Measure.NIGHTS
        worked = {when for when, day in self.days.items() if day.is_night or (any_shift and day.shift)}
        return [not worked.isdisjoint(occasion) for occasion in listed]


@dataclass
class Balance:
    dates: list[date]
    """Those that a roster covers."""
    accounts: dict[int, Account]
    """By nurse id, in the ward's order."""

    def ahead(self, nurse: Nurse, measure: Measure) -> float:
        return self.accounts[nurse.pk].figures[measure].ahead if nurse.pk in self.accounts else 0

    def rate(self, measure: Measure, nurses: Iterable[Nurse]) -> float | None:
        """What a full-timer among these nurses had of one occasion, on average."""
        figures = [self.accounts[nurse.pk].figures[measure] for nurse in nurses if nurse.pk in self.accounts]
        parts = sum(figure.part for figure in figures)
        return sum(figure.fair for figure in figures if figure.part) / parts if parts else None


def year_before(when: date) -> date:
    return date(when.year - 1, 3, 1) if (when.month, when.day) == (2, 29) else when.replace(year=when.year - 1)


def balance_before(ward: Ward, first: date, among: Sequence[Nurse] | None = None) -> Balance:
    """Only what is shared, which is all that the next roster goes by: contracts and wishes are not counted."""
    return _shares(Duties(ward, year_before(first), first - timedelta(1)), among)


def balance_between(ward: Ward, first: date, last: date, among: Sequence[Nurse] | None = None) -> Balance:
    """Shared `among` these nurses, or among all who were rostered, those who have left since included."""
    return balance_in(Duties(ward, first, last), among)


def balance_in(duties: Duties, among: Sequence[Nurse] | None = None) -> Balance:
    """Of any duties, such as a draft's."""
    ward, first, last, timesheet = duties.ward, duties.first, duties.last, Timesheet(duties)
    balance = _shares(duties, among)
    accounts = balance.accounts
    requests = [asked for asked in LeaveRequest.objects.of(ward).touching(first, last) if asked.nurse_id in accounts]
    for account in accounts.values():
        account.timesheet = timesheet.hours(account.nurse)
    _count_wishes(accounts, requests)
    return balance


def _shares(duties: Duties, among: Sequence[Nurse] | None) -> Balance:
    ward, first, last = duties.ward, duties.first, duties.last
    rostered = {nurse.pk: _rostered(duties.of(nurse)) for nurse in duties.nurses}
    nurses = duties.nurses if among is None else among
    accounts = {nurse.pk: Account(nurse, rostered[nurse.pk]) for nurse in nurses if rostered.get(nurse.pk)}
    dates, holidays = sorted(set().union(*rostered.values())), holidays_between(ward, first, last)
    sharers = Sharers(ward, holidays)
    rostered_nurses = [account.nurse for account in accounts.values()]
    loads = Loads.usual(ward, rostered_nurses)
    for measure in Measure:
        listed = occasions(measure, dates, ward, holidays)
        parts = {nurse: sharers.parts(nurse, measure, listed, accounts[nurse.pk].present) for nurse in rostered_nurses}
        # By their average part, so that someone who was there for a month does not weigh as much as the rest.
        weights = {nurse: sum(parts[nurse]) / max(len(listed), 1) for nurse in parts}
        for pool in loads.pools(sharers.codes(measure), weights):
            _share_out(measure, listed, [accounts[nurse.pk] for nurse in pool], [parts[nurse] for nurse in pool])
    return Balance(dates, accounts)


def _rostered(days: dict[date, Duty]) -> dict[date, Duty]:
    return {when: day for when, day in days.items() if day.roster}


def _share_out(measure: Measure, listed: list[list[date]], accounts: list[Account], parts: list[list[float]]) -> None:
    """What was worked on each occasion is divided among those who could have been given it."""
    amounts = [account.amounts(measure, listed) for account in accounts]
    by_occasion = zip(zip(*amounts, strict=True), zip(*parts, strict=True), strict=True)
    totals = [(sum(compress(had, taking)), sum(taking)) for had, taking in by_occasion]
    for account, her_amounts, her_parts in zip(accounts, amounts, parts, strict=True):
        hers = zip(her_amounts, her_parts, totals, strict=True)
        fair = [worked * part / all_parts if part else had for had, part, (worked, all_parts) in hers]
        account.figures[measure] = Figure(sum(her_amounts), sum(fair), sum(her_parts))


def _count_wishes(accounts: dict[int, Account], requests: list[LeaveRequest]) -> None:
    """A day at a time, by what the roster gave her. A declined wish was asked for too."""
    for request in requests:
        if request.is_wish and request.status != RequestStatus.PENDING:
            account = accounts[request.nurse_id]
            for when in account.present.intersection(request.dates()):
                account.wishes += 1
                account.wishes_granted += is_granted(request, account.days[when])
