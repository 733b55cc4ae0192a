"""Turns "per week" or "per cycle", contract share and leave into one nurse's plain range."""

from calendar import monthrange
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from math import ceil, floor
from typing import Literal, Self

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, Nurse, Per, RuleSetting
from rosterapp.planning.fields import LEAVE, OFF, WORK, exact
from rosterapp.planning.problem import Problem
from rosterapp.planning.words import is_whole_month
from rosterapp.services.dates.weekends import weekends_among
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Limit, Ranged, nurses_under

AVERAGE_MONTH = Fraction(1461, 48)
CARRIED_HOURS = 8
"""How far from their contract one roster may leave a nurse, since the hours account carries it to the next.

Any tighter, and hours are made up with nights that nobody needs, because those are the longest shifts.
"""


@dataclass(frozen=True)
class Counted:
    """What a target counts in one roster."""

    cells: set[str]
    days: list[int]
    unit: Literal["days", "hours", "weekends"]
    each_week: int = 0
    """For weekends, or some weekdays only: how many of them a week has."""


class Scaled(Ranged):
    """A kind whose numbers are for a period, such as a week, and are scaled to each roster and nurse."""

    def period(self, setting: RuleSetting) -> str:
        return "" if setting.per == Per.ROSTER else str(setting.get_per_display())

    def with_period(self, clause: str, setting: RuleSetting, to_whole_shifts: bool = False) -> str:
        periods: dict[str, str] = {
            # Translators: rule is such as "At most 3 days on Night".
            Per.WEEK: _("%(rule)s, per week on average"),
            Per.FOUR_WEEKS: _("%(rule)s, per four weeks"),
            Per.MONTH: _("%(rule)s, per month"),
            Per.CYCLE: _("%(rule)s, per cycle"),
            Per.ROSTER: _("%(rule)s, per roster"),
        }
        text = periods[setting.per] % {"rule": clause}
        if to_whole_shifts and self.is_contract_hours(setting):
            text = _("%(rule)s, give or take a day's work that is carried over") % {"rule": text}
        elif to_whole_shifts:
            text = _("%(rule)s, give or take half a shift") % {"rule": text}
        return _("%(rule)s, adjusted for contract share and leave") % {"rule": text} if setting.pro_rata else text

    def is_contract_hours(self, setting: RuleSetting) -> bool:
        """Whether it is the goal that holds each nurse to their contract."""
        return False

    def step(self, setting: RuleSetting, frame: Frame) -> int | None:
        """The ward file's `goal.step`, which shares a shortfall evenly. An uploaded file's goals have none."""
        return 1 if setting.pro_rata and setting.per != Per.CYCLE else None

    def scaled_limits(self, setting: RuleSetting, frame: Frame, counted: Counted) -> Iterator[Limit]:
        """One for each set of nurses whose ranges come out the same."""
        targets, alike = Targets(frame, setting, self, counted), defaultdict(list)
        for nurse in nurses_under(setting, frame.nurses) if targets.days else ():
            alike[tuple(targets.range_for(nurse).items())].append(nurse)
        for bounds, nurses in alike.items():
            if bounds:
                values = self.but(min=None, max=None).stored() | dict(bounds)
                yield Limit(self.key, nurses, values, restated=values != self.stored())

    def times(self, factor: Fraction) -> Self:
        """For a period that many times as long, rounded outward."""
        least = None if self.min is None else floor(exact(self.min) * factor)
        return self.but(min=least, max=None if self.max is None else ceil(exact(self.max) * factor))

    def uploaded(self, problem: Problem, nurses: Sequence[Nurse]) -> RuleSetting:
        """The file's numbers are for its own length. A dated file's already allow for its leave."""
        if problem.cyclic:
            return self.as_setting(per=Per.CYCLE, pro_rata=True)
        if is_whole_month(problem.dates[0], problem.dates[-1]):
            return self.as_setting(per=Per.MONTH)
        return self.as_setting(per={7: Per.WEEK, 28: Per.FOUR_WEEKS}.get(problem.days, Per.ROSTER))


class Targets:
    def __init__(self, frame: Frame, setting: RuleSetting, asked: Scaled, counted: Counted) -> None:
        self.frame, self.setting, self.asked, self.counted = frame, setting, asked, counted
        self.dates = [when for when in frame.dates if frame.cyclic or setting.holds_between(when, when)]
        days = set(map(frame.day_of, self.dates))
        self.cells, self.days, self.unit = counted.cells, [day for day in counted.days if day in days], counted.unit
        self.occasions = len(self._weekends(self.days) if self.unit == "weekends" else self.days)
        self.periods = self._periods()
        self.leeway = self._leeway() if setting.whole_shifts and self.unit == "hours" else Fraction(0)

    def range_for(self, nurse: Nurse) -> dict[str, float]:
        """A range that had to be scaled is rounded outward, unless that would leave nothing of the rule."""
        found = {}
        sides = (("min", self.asked.min, floor, -self.leeway), ("max", self.asked.max, ceil, self.leeway))
        for key, asked, outward, leeway in sides:
            if asked is not None:
                for_all = exact(asked) * self.periods
                scaled = self._scaled(for_all, nurse) if self.setting.pro_rata else for_all
                scaled += leeway + self._to_make_up(nurse) if scaled else 0
                found[key] = asked if scaled == exact(asked) else max(outward(scaled), 0)
                if scaled == for_all != exact(asked) and self._is_emptied(key, found[key], scaled):
                    found[key] += 1 if key == "min" else -1
        if "min" in found and "max" in found:
            found["min"] = min(found["min"], found["max"])
        if self.cells <= {shift.code for shift in nurse.never_shifts.all()}:
            found.pop("min", None)
        if nurse.pk in self.frame.base and self._admits_base():
            self._admit(found, self._base_amount(nurse))
        return found

    def _to_make_up(self, nurse: Nurse) -> Fraction:
        is_contract = self.asked.is_contract_hours(self.setting)
        return exact(self.frame.hours_to_make_up.get(nurse.pk, 0) if is_contract else 0)

    def _is_emptied(self, side: str, rounded: float, scaled: Fraction) -> bool:
        """Whether rounding made "3 Sundays in 4" into 3 of 3, or "1 in 4" into none."""
        if not self.counted.each_week or self.unit == "hours" or self.occasions < 2:
            return False
        return rounded == 0 < scaled if side == "min" else scaled < self.occasions <= rounded

    def _periods(self) -> Fraction:
        """How many times the setting's period fits into the days on which it holds."""
        frame, per = self.frame, self.setting.per
        if per == Per.ROSTER:
            return Fraction(1)
        if per == Per.MONTH and frame.cyclic:
            return frame.days / AVERAGE_MONTH
        if per == Per.MONTH:
            return sum((Fraction(1, monthrange(when.year, when.month)[1]) for when in self.dates), Fraction(0))
        lengths: dict[str, int] = {Per.WEEK: 7, Per.FOUR_WEEKS: 28, Per.CYCLE: frame.ward.plan_days}
        if self.counted.each_week and lengths[per] % 7 == 0 and not (frame.cyclic or frame.is_as_uploaded):
            # A month of 31 days with four Sundays has four weeks' worth of them.
            return Fraction(7 * self.occasions, self.counted.each_week * lengths[per])
        return Fraction(len(self.dates), lengths[per])

    def _weekends(self, days: Iterable[int]) -> list[list[date]]:
        return weekends_among(self.frame.ward, (self.frame.dates[day] for day in days))

    def _leeway(self) -> Fraction:
        """At least half of the longest shift that counts, so that the range holds a whole number of any of them."""
        counted = [shift for shift in self.frame.shifts if not shift.fixed_only and self.cells & {WORK, shift.code}]
        half_a_shift = Fraction(max((shift.as_shift().minutes for shift in counted), default=0), 120)
        is_carried = self.asked.is_contract_hours(self.setting) and not self.frame.cyclic
        return max(half_a_shift, Fraction(CARRIED_HOURS if is_carried else 0))

    def _admits_base(self) -> bool:
        """Whether the range takes in what the roster followed gives the nurse. The scorecard shows where it does.

        In a repair, a must would otherwise move shifts that the absence has no bearing on. And a month cuts across
        cycles, so a number for each cycle cannot object to a master plan that keeps it in every cycle.
        """
        followed, setting = self.frame.followed, self.setting
        if followed is None or not followed.is_master:
            return followed is not None and not setting.is_goal
        is_for_the_plan = setting.per == Per.CYCLE and setting.applies_to == AppliesTo.BOTH
        return is_for_the_plan and (not setting.is_goal or setting.ref in self.frame.goals_met_by_followed)

    def _base_amount(self, nurse: Nurse) -> Fraction:
        frame = self.frame
        row = frame.followed_row(nurse)
        cells = {day: row[day] for day in self.days}
        minutes = {shift.code: shift.length - shift.break_minutes for shift in frame.shifts}
        counted = [day for day, cell in cells.items() if cell in self.cells or (WORK in self.cells and cell in minutes)]
        if self.unit == "weekends":
            return Fraction(len(self._weekends(counted)))
        if self.unit == "hours":
            return Fraction(sum(minutes.get(cells[day], 0) for day in counted), 60)
        return Fraction(len(counted))

    @staticmethod
    def _admit(found: dict[str, float], amount: Fraction) -> None:
        if "min" in found and amount < exact(found["min"]):
            found["min"] = floor(amount)
        if "max" in found and amount > exact(found["max"]):
            found["max"] = ceil(amount)

    def _scaled(self, target: Fraction, nurse: Nurse) -> Fraction:
        if not self.days or self.cells == {LEAVE}:
            return target
        away = self.frame.days_of_leave(nurse)
        dates = [self.frame.dates[day] for day in self.days if day not in away]
        # A master plan outlasts its first cycle, so it is made for the latest contract.
        present, share = len(dates), nurse.share_over(() if self.frame.cyclic else dates)
        absent = len(self.days) - present
        target *= Fraction(present, len(self.days))
        if not self.cells <= {OFF, LEAVE}:
            return target * share
        # A smaller contract means more days off, not fewer.
        return present - (present - target) * share + (absent if LEAVE in self.cells else 0)
