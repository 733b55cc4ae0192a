"""Builds "Share evenly" for a dated roster: each nurse's part of it, less what they are ahead by, as a range."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import compress
from math import ceil, floor, inf

from rosterapp.models import Nurse, RuleSetting
from rosterapp.services.balances.apportioning import Claim, apportion
from rosterapp.services.balances.balance import Balance, balance_before
from rosterapp.services.balances.measures import Sharers, occasions
from rosterapp.services.dates.weekends import weekend_start
from rosterapp.services.problems.payback import CATCH_UP_DAYS, Payback
from rosterapp.services.problems.share_goals import ShareGoal
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import nurses_under
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.run import block_lengths
from rosterapp.services.rules.kinds.share import Measure, ShareKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.loads import Loads
from rosterapp.services.rules.pending import PendingRule
from rosterapp.services.staff.contracts import contract_hours

USUAL_BLOCK = 3
SPLIT_WEEKENDS = 1.1
"""A few more nurses work in a weekend than on its busiest day. This stands in until there is a roster to go by."""

ABOVE_THE_LEAST = 1.2
"""A ward that has worked this much more than its least cover is expected to go on doing so."""

PLAN_NIGHTS_LEEWAY = 2
"""A master plan gives nights in blocks. In four weeks made from it, a narrower range would break up most of them."""

ROUNDING = 1e-6


class FairShares:
    """A ward's "Share evenly" goals in one dated roster."""

    def __init__(self, frame: Frame, settings: list[RuleSetting]) -> None:
        self._on_contract = {
            nurse
            for setting, total in of_kind(TotalKind, settings)
            if total.is_contract_hours(setting)
            for nurse in nurses_under(setting, frame.nurses)
        }
        self._payback, self._settings = Payback(frame), settings
        self._shares: list[_Share] = []
        self.balances: list[Balance] = []
        for setting, kind in () if frame.cyclic else of_kind(ShareKind, settings):
            if nurses := nurses_under(setting, frame.nurses):
                past = balance_before(frame.ward, frame.first, None if setting.everyone else nurses)
                sharers, loads = Sharers(frame.ward, frame.holidays), Loads.of(frame)
                self._shares += [
                    _Share(frame, setting, measure, sharers, loads, past, self._payback) for measure in kind.shared
                ]
                self.balances.append(past)

    def hours_to_make_up(self) -> dict[int, float]:
        """By nurse id. "Contract hours" adds these to its target, so that the two goals do not pull apart."""
        return self._payback.hours_to_make_up(self._on_contract)

    @property
    def hours_are_owed_by_hand(self) -> bool:
        return self._payback.is_owed_by_hand(self._on_contract)

    def rules(self) -> Iterator[PendingRule]:
        for share in self._shares:
            left_out = self._on_contract if share.measure == Measure.HOURS else set()
            yield from share.rules(left_out, shortest_block=block_lengths(self._settings, share.goal.nights)[0])

    @property
    def something_is_owed(self) -> bool:
        """Whether anyone is a whole night, weekend, holiday or shift's hours from their share."""
        return any(abs(claim.ahead) >= share.goal.unit for share in self._shares for _, claim, _ in share.targets)


class _Share:
    """One measure in one roster."""

    def __init__(
        self,
        frame: Frame,
        setting: RuleSetting,
        measure: Measure,
        sharers: Sharers,
        loads: Loads,
        past: Balance,
        payback: Payback,
    ) -> None:
        self.frame, self.measure, self.past, self.codes = frame, measure, past, sharers.codes(measure)
        self.goal = ShareGoal(frame, setting, measure, sharers.nights)
        self.occasions = occasions(measure, frame.dates, frame.ward, frame.holidays)
        self.parts: dict[Nurse, list[float]] = {}
        for nurse in frame.nurses:
            away = frame.days_of_leave(nurse)
            present = {when for day, when in enumerate(frame.dates) if day not in away}
            if any(parts := sharers.parts(nurse, measure, self.occasions, present)):
                self.parts[nurse] = parts
        self.loads = [self._loads(loads, number, occasion) for number, occasion in enumerate(self.occasions)]
        self.targets: list[tuple[Nurse, Claim, float]] = []
        sharing = set(nurses_under(setting, frame.nurses))
        weights = {nurse: sum(parts) / len(parts) for nurse, parts in self.parts.items()}
        for whole_pool in Loads.usual(frame.ward, frame.nurses).pools(self.codes, weights):
            pool = [nurse for nurse in whole_pool if nurse in sharing]
            rate = past.rate(measure, pool)
            ahead = payback.ahead(pool) if measure == Measure.HOURS else {one: past.ahead(one, measure) for one in pool}
            claims = [self._claim(nurse, rate, ahead[nurse]) for nurse in pool]
            if any(claim.due for claim in claims):
                self.targets += zip(pool, claims, apportion(claims), strict=True)

    def rules(self, left_out: set[Nurse], shortest_block: int) -> Iterator[PendingRule]:
        leeway = self.goal.unit / 2 + 1 if self.measure == Measure.HOURS else 1
        if self.measure == Measure.NIGHTS and shortest_block >= USUAL_BLOCK:
            # Long blocks make few totals, and the range must hold one of them.
            leeway = shortest_block / 2 + 2 * ROUNDING
        elif self.measure == Measure.NIGHTS and self.frame.followed and self.frame.days >= CATCH_UP_DAYS:
            leeway = PLAN_NIGHTS_LEEWAY
        alike: dict[tuple[int | None, int | None], list[Nurse]] = defaultdict(list)
        for nurse, claim, target in self.targets:
            if nurse not in left_out:
                least, most = ceil(target - leeway + ROUNDING), floor(target + leeway - ROUNDING)
                if self.measure == Measure.NIGHTS and least == most == 1:
                    least, most = 0, 2  # nights come in blocks
                counted_twice = self.measure == Measure.WEEKENDS and self._began_the_weekend(nurse)
                alike[least if least > 0 else None, most + counted_twice if most < claim.ceiling else None].append(
                    nurse
                )
        for (low, high), nurses in alike.items():
            yield from self.goal.rules(nurses, low, high)

    def _loads(self, loads: Loads, number: int, occasion: list[date]) -> dict[Nurse, float]:
        """On the occasion's busiest date."""
        if self.measure == Measure.HOURS:
            return {}
        frame, parts = self.frame, {nurse: parts[number] for nurse, parts in self.parts.items() if parts[number]}
        by_date = []
        for when in occasion:
            places = {nurse: (nurse.pk, frame.day_of(when)) for nurse in frame.nurses if nurse not in parts}
            given = {nurse: frame.fixed[place][0] for nurse, place in places.items() if place in frame.fixed}
            by_date.append(loads.on(when, self.codes, parts, given))
        return {nurse: max(on_date[nurse] for on_date in by_date) for nurse in parts}

    def _claim(self, nurse: Nurse, past_rate: float | None, ahead: float) -> Claim:
        parts = self.parts[nurse]
        if self.measure == Measure.HOURS:
            by_contract = float(contract_hours(self.frame.ward, nurse, list(compress(self.frame.dates, parts))))
            due = by_contract if past_rate is None else past_rate * sum(parts)
        else:
            due = sum(part * self._rate(number, nurse, past_rate) for number, part in enumerate(parts) if part)
        catch_up = USUAL_BLOCK if self.measure == Measure.NIGHTS else self.goal.unit
        return Claim(
            due=due,
            ahead=ahead,
            most_made_up=catch_up * self.frame.days / CATCH_UP_DAYS,
            ceiling=inf if self.measure == Measure.HOURS else sum(map(bool, parts)),
        )

    def _rate(self, number: int, nurse: Nurse, past_rate: float | None) -> float:
        """What a full-timer in this nurse's place can expect of one occasion."""
        needed = self.loads[number][nurse]
        if self.measure != Measure.WEEKENDS:
            return past_rate if past_rate and past_rate > needed * ABOVE_THE_LEAST else needed
        expected = min(max(needed, past_rate or needed * SPLIT_WEEKENDS), 1)
        has_begun = weekend_start(self.frame.ward, self.occasions[number][0]) < self.frame.first
        was_published = self.past.dates[-1:] == [self.frame.first - timedelta(1)]
        return max(expected - needed, 0) if has_begun and was_published else expected

    def _began_the_weekend(self, nurse: Nurse) -> bool:
        """The balance has counted them for a weekend that this roster finishes, and its rule would count it again."""
        begins, account = weekend_start(self.frame.ward, self.occasions[0][0]), self.past.accounts.get(nurse.pk)
        earlier = [begins + timedelta(day) for day in range((self.frame.first - begins).days)]
        return bool(account and account.amounts(Measure.WEEKENDS, [earlier])[0])
