"""Turns "per week" or "per cycle", contract share and leave into one nurse's plain range."""

from calendar import monthrange
from fractions import Fraction
from math import ceil, floor
from typing import Any

from rosterapp.models import AppliesTo, Nurse, Per, RuleSetting
from rosterapp.planning.fields import LEAVE, OFF, WEEKDAYS, WORK, exact
from rosterapp.planning.layout import weekend_of
from rosterapp.services.problems.frame import Frame

AVERAGE_MONTH = Fraction(1461, 48)


class Targets:
    def __init__(self, frame: Frame, setting: RuleSetting, values: dict[str, Any]) -> None:
        self.frame, self.setting, self.values = frame, setting, values
        self.cells = set(values.get("shifts", [WORK]))
        self.days = frame.days_named(values.get("on"), values.get("except", ()))
        self.spans = _spans(frame, setting.per)
        self.leeway = self._half_a_shift() if setting.whole_shifts and values.get("unit") == "hours" else Fraction(0)

    def range_for(self, nurse: Nurse) -> dict[str, float]:
        """A range that had to be scaled is rounded outward, so rounding never makes a rule harder."""
        found = {}
        for key, outward, leeway in (("min", floor, -self.leeway), ("max", ceil, self.leeway)):
            if key in self.values:
                given = exact(self.values[key])
                scaled = self._scaled(given * self.spans, nurse) if self.setting.pro_rata else given * self.spans
                scaled += leeway if scaled else 0
                found[key] = self.values[key] if scaled == given else max(outward(scaled), 0)
        if self.cells <= {shift.code for shift in nurse.never_shifts.all()}:
            found.pop("min", None)
        if nurse.pk in self.frame.base and self._base_is_trusted():
            self._admit(found, self._base_amount(nurse))
        return found

    def _half_a_shift(self) -> Fraction:
        """Of the longest that counts, so that the range holds a whole number of any of them."""
        counted = [shift for shift in self.frame.shifts if not shift.fixed_only and self.cells & {WORK, shift.code}]
        return Fraction(max((shift.as_shift().minutes for shift in counted), default=0), 120)

    def _base_is_trusted(self) -> bool:
        """A month cuts across cycles, so a total that the master plan keeps on average must not object to it."""
        followed, setting = self.frame.followed, self.setting
        if followed and not followed.is_master:
            return True
        kept_by_plan = setting.applies_to == AppliesTo.BOTH or setting.is_goal
        return kept_by_plan and setting.per not in (Per.MONTH, Per.ROSTER)

    def _base_amount(self, nurse: Nurse) -> Fraction:
        frame = self.frame
        row = frame.followed_row(nurse)
        cells = {day: row[day] for day in self.days}
        minutes = {shift.code: shift.length - shift.break_minutes for shift in frame.shifts}
        counted = [day for day, cell in cells.items() if cell in self.cells or (WORK in self.cells and cell in minutes)]
        if self.setting.kind == "weekends":
            weekend = frame.ward.weekend
            dates = [frame.dates[day] for day in counted]
            return Fraction(len({weekend_of(when, weekend) for when in dates if WEEKDAYS[when.weekday()] in weekend}))
        if self.values.get("unit") == "hours":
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
        absent = len(self.frame.days_of_leave(nurse).intersection(self.days))
        present, share = len(self.days) - absent, exact(nurse.share)
        target *= Fraction(present, len(self.days))
        if not self.cells <= {OFF, LEAVE}:
            return target * share
        # A smaller contract means more days off, not fewer.
        return present - (present - target) * share + (absent if LEAVE in self.cells else 0)


def _spans(frame: Frame, per: str) -> Fraction:
    """How many times `per` fits into the plan."""
    if per == Per.MONTH and not frame.cyclic:
        return sum((Fraction(1, monthrange(when.year, when.month)[1]) for when in frame.dates), Fraction(0))
    lengths: dict[str, Fraction | int] = {
        Per.WEEK: 7,
        Per.FOUR_WEEKS: 28,
        Per.MONTH: AVERAGE_MONTH,
        Per.CYCLE: frame.ward.plan_days,
    }
    return Fraction(frame.days) / lengths.get(per, frame.days)
