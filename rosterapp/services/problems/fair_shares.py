"""Turns "Share evenly" into plain ranges for each nurse: her part of this roster, less what she is ahead by."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from math import ceil, floor, inf
from typing import Any

from rosterapp.models import Method, Nurse, RuleSetting
from rosterapp.planning.fields import HOLIDAY, LEAVE, WEEKDAYS, WORK
from rosterapp.planning.layout import weekend_of
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.services.balances.apportioning import Claim, apportion
from rosterapp.services.balances.balance import Balance, balance_before
from rosterapp.services.balances.measures import Sharers, occasions
from rosterapp.services.rules.building import goal_of
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import nurses_under
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.run import block_lengths
from rosterapp.services.rules.kinds.share import Measure, ShareKind
from rosterapp.services.rules.pending import EVEN_RANK, PendingRule

CATCH_UP_DAYS = 28
"""In this many days, a nurse catches up by at most a block of nights, a weekend, a holiday and a shift's hours."""
USUAL_BLOCK = 3
MOST_URGENT = 8
WEEKEND_LEEWAY = 0.85
"""Short of a whole one, since how many weekends a roster will take is only an estimate."""
SPLIT_WEEKENDS = 1.2
"""More nurses work in a weekend than on its busiest day. This stands in until there is a roster to go by."""
NEARLY = 1e-6


def share_rules(frame: Frame, settings: list[RuleSetting]) -> Iterator[PendingRule]:
    """A master plan has no past to make up for."""
    for setting, kind in () if frame.cyclic else of_kind(ShareKind, settings):
        if nurses := nurses_under(setting, frame.nurses):
            balance = balance_before(frame.ward, frame.first, None if setting.everyone else nurses)
            sharers = Sharers(frame.ward, frame.holidays)
            for measure in kind.shared:
                share = _Share(frame, setting, measure, nurses, sharers, balance)
                yield from share.rules(block_lengths(settings, sharers.nights)[0])


class _Share:
    """One measure in one roster."""

    def __init__(
        self, frame: Frame, setting: RuleSetting, measure: Measure, nurses: list[Nurse], sharers: Sharers, past: Balance
    ) -> None:
        self.frame, self.setting, self.measure, self.past, self.nights = frame, setting, measure, past, sharers.nights
        self.occasions = occasions(measure, frame.dates, frame.ward, frame.holidays)
        self.hours = {shift.code: shift.as_shift().minutes / 60 for shift in frame.shifts}
        self.parts: dict[Nurse, list[float]] = {}
        for nurse in nurses:
            away = frame.days_of_leave(nurse)
            present = {when for day, when in enumerate(frame.dates) if day not in away}
            if any(parts := sharers.parts(nurse, measure, self.occasions, present)):
                self.parts[nurse] = parts
        self.others = [nurse for nurse in frame.counted if nurse not in self.parts]
        # Only where she has asked for it, and leave upsets the master plan anyway, may evening out cost changes.
        self.bends_plan = bool(
            ShareKind.model_validate(setting.values).bend_plan
            and measure in (Measure.NIGHTS, Measure.WEEKENDS)
            and frame.followed
            and frame.followed.is_master
            and any(cell == LEAVE for cell, _ref in frame.fixed.values())
        )

    def rules(self, block: int) -> Iterator[PendingRule]:
        alike: dict[tuple[str, int, float], list[Nurse]] = defaultdict(list)
        rates = [self._rate(number, occasion) for number, occasion in enumerate(self.occasions)]
        if not any(rates):
            return
        step, leeway = self._step_and_leeway(block)
        claims = {nurse: self._claim(nurse, rates, step) for nurse in self.parts}
        for (nurse, claim), target in zip(claims.items(), apportion(list(claims.values())), strict=True):
            for limit in self._limits(nurse, claim, target, step, leeway):
                alike[limit].append(nurse)
        for (side, bound, urgency), nurses in alike.items():
            kind, values = self._rule()
            yield PendingRule(
                self.setting.name, kind, nurses, {**values, side: bound}, self.setting.ref, self._goal(urgency)
            )

    def _claim(self, nurse: Nurse, rates: list[float], step: float) -> Claim:
        account, parts = self.past.accounts.get(nurse.pk), self.parts[nurse]
        return Claim(
            due=sum(rate * part for rate, part in zip(rates, parts, strict=True)),
            ahead=account.figures[self.measure].ahead if account else 0,
            most_made_up=step * nurse.share * self.frame.days / CATCH_UP_DAYS,
            ceiling=inf if self.measure == Measure.HOURS else sum(map(bool, parts)),
        )

    def _limits(
        self, nurse: Nurse, claim: Claim, target: float, step: float, leeway: float
    ) -> Iterator[tuple[str, int, float]]:
        """Each side of her range, with how many times a miss of it counts."""
        least, most = ceil(target - leeway + NEARLY), floor(target + leeway - NEARLY)
        under, over = self._harm(target - leeway - (least - 1)), self._harm(most + 1 - (target + leeway))
        if self.measure == Measure.WEEKENDS:
            most += self._began_the_weekend(nurse)
        if nurse.pk in self.frame.base and not self.bends_plan:
            planned = self._planned(nurse)
            least, most, under, over = min(least, floor(planned)), max(most, ceil(planned)), 1, 1
        # Hours have a goal of their own, so they are steered here only once she is a whole shift out.
        is_hours = self.measure == Measure.HOURS
        if least > 0 and (not is_hours or claim.ahead < -step):
            yield "min", least, under * (1 + floor(max(-claim.ahead, 0) / step))
        if claim.ahead > step if is_hours else most < claim.ceiling:
            # Where the plan already gives her more than is due, she is the last to be asked to cover.
            yield "max", most, over * (1 + floor(max(claim.ahead + most - claim.due - leeway, 0) / step * 2))

    def _harm(self, beyond: float) -> float:
        """If someone must leave her range, let it be the one whom a first step takes least far `beyond` it."""
        if self.measure == Measure.HOURS:
            return 1
        if self.measure == Measure.NIGHTS:
            # Blocks leave no slack, so this is graded finely, and no miss by one night outweighs a miss by two.
            return round(2 + 2 * beyond, 1)
        return 0.5 + round(4 * beyond) / 2

    def _step_and_leeway(self, block: int) -> tuple[float, float]:
        """The unit of catching up, and how far from her target is still on it."""
        if self.measure == Measure.NIGHTS:
            return max(block, USUAL_BLOCK), max(block / 2 + 2 * NEARLY, 1)
        if self.measure == Measure.HOURS:
            return self._shift_hours, self._shift_hours / 2 + 1
        return 1, WEEKEND_LEEWAY if self.measure == Measure.WEEKENDS else 1

    @property
    def _shift_hours(self) -> float:
        return max([1.0, *(self.hours[shift.code] for shift in self.frame.shifts if not shift.fixed_only)])

    def _rate(self, number: int, occasion: list[date]) -> float:
        """What a full-time nurse can expect of this occasion."""
        parts, before = sum(parts[number] for parts in self.parts.values()), self.past.rate(self.measure)
        if self.measure == Measure.HOURS or not parts:
            return before or 0
        needed = max(map(self._needed, occasion)) / parts
        if self.measure == Measure.WEEKENDS:
            expected = min(max(needed, before or needed * SPLIT_WEEKENDS), 1)
            begun = weekend_of(occasion[0], self.frame.ward.weekend) < self.frame.first
            return max(expected - needed, 0) if begun and self.past.dates[-1:] == [self._eve] else expected
        # Where more are on duty than the least cover, the past knows better.
        return (before or needed) if not needed or (before or 0) > needed * SPLIT_WEEKENDS else needed

    def _needed(self, when: date) -> float:
        """The least cover on a date that falls to those who share."""
        frame, total = self.frame, 0
        codes = [code for code in self.hours if self.measure != Measure.NIGHTS or code in self.nights]
        for shift in frame.shifts:
            needs = {need.day: need.least or 0 for need in shift.needs.all()}
            days = (when.isoformat(), *[HOLIDAY] * (when in frame.holidays), WEEKDAYS[when.weekday()])
            total += next((needs[day] for day in days if day in needs), 0) if shift.code in codes else 0
        others = self.others
        total -= sum(frame.fixed.get((nurse.pk, frame.day_of(when)), ("",))[0] in codes for nurse in others)
        if self.setting.everyone:
            return max(total, 0)
        sharing = sum(nurse.share for nurse in self.parts)
        return max(total, 0) * sharing / (sharing + sum(nurse.share for nurse in others if not nurse.weekly_pattern))

    @property
    def _eve(self) -> date:
        return self.frame.first - timedelta(1)

    def _began_the_weekend(self, nurse: Nurse) -> bool:
        """She has been counted for a weekend that this roster finishes, and that its rule would count again."""
        begins, account = weekend_of(self.occasions[0][0], self.frame.ward.weekend), self.past.accounts.get(nurse.pk)
        earlier = [begins + timedelta(day) for day in range((self.frame.first - begins).days)]
        return bool(account and account.amounts(Measure.WEEKENDS, [earlier])[0])

    def _planned(self, nurse: Nurse) -> float:
        """What she has in the roster followed, with her leave laid over it."""
        frame = self.frame
        codes = self.nights if self.measure == Measure.NIGHTS else self.hours
        worth = self.hours if self.measure == Measure.HOURS else dict.fromkeys(codes, 1)
        amounts = {when: worth.get(cell, 0) for when, cell in zip(frame.dates, frame.followed_row(nurse), strict=True)}
        return sum([max([amounts[when] for when in occasion]) for occasion in self.occasions])

    def _rule(self) -> tuple[str, dict[str, Any]]:
        if self.measure == Measure.WEEKENDS:
            return "weekends", {}
        values: dict[Measure, dict[str, Any]] = {
            Measure.NIGHTS: {"shifts": self.nights},
            Measure.HOLIDAYS: {"shifts": [WORK], "on": [HOLIDAY]},
            Measure.HOURS: {"shifts": [WORK], "unit": "hours"},
        }
        return "total", values[self.measure]

    def _goal(self, urgency: float) -> dict[str, float]:
        """A shift's hours count as much as one night, weekend or holiday."""
        goal = goal_of(self.setting) or {"priority": self.setting.priority, "weight": 1, "tolerance": 1}
        goal["weight"] *= min(urgency, MOST_URGENT)
        if self.measure == Measure.HOURS and self.frame.ward.method == Method.MINMAX:
            goal["tolerance"] *= ceil(self._shift_hours)
        elif self.measure == Measure.HOURS:
            goal["weight"] *= round(1 / self._shift_hours, 1) or 0.1
        goal["weight"] = min(round(goal["weight"], 3), MAX_NUMBER)
        goal["tolerance"] = min(goal["tolerance"], MAX_NUMBER)
        return {**goal, "priority": EVEN_RANK} if self.bends_plan else goal
