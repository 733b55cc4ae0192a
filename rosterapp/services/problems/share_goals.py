"""Writes a range of nights, weekends, holidays or hours as a goal in the ward file."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import Any

from rosterapp.models import Method, Nurse, RuleSetting
from rosterapp.planning.fields import HOLIDAY, WORK
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.services.rules.building import goal_of
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds.share import Measure
from rosterapp.services.rules.pending import PendingRule


class ShareGoal:
    """One measure of a "Share evenly" setting."""

    def __init__(self, frame: Frame, setting: RuleSetting, measure: Measure, nights: list[str]) -> None:
        self.frame, self.setting, self.measure, self.nights = frame, setting, measure, nights
        lengths = [shift.as_shift().minutes / 60 for shift in frame.shifts if not shift.fixed_only]
        self.unit = max([1.0, *lengths]) if measure == Measure.HOURS else 1
        """One night, weekend or holiday, or the hours of the longest shift."""

    def rules(self, nurses: Sequence[Nurse], least: float | None, most: float | None) -> Iterator[PendingRule]:
        counted: dict[Measure, dict[str, Any]] = {
            Measure.NIGHTS: {"shifts": self.nights},
            Measure.WEEKENDS: {},
            Measure.HOLIDAYS: {"shifts": [WORK], "on": [HOLIDAY]},
            Measure.HOURS: {"shifts": [WORK], "unit": "hours"},
        }
        if bounds := {side: bound for side, bound in (("min", least), ("max", most)) if bound is not None}:
            kind = "weekends" if self.measure == Measure.WEEKENDS else "total"
            yield PendingRule(
                self.setting.name, kind, nurses, counted[self.measure] | bounds, self.setting.ref, self._goal()
            )

    def _goal(self) -> dict[str, float]:
        """Each unit further from the range counts more than the last, so that no one nurse takes a whole miss."""
        goal = goal_of(self.setting) or {"priority": self.setting.priority, "weight": 1, "tolerance": 1}
        if self.frame.ward.method == Method.MINMAX:
            goal["tolerance"] = min(goal["tolerance"] * ceil(self.unit), MAX_NUMBER)
        elif self.measure == Measure.HOURS:
            goal["weight"] = round(goal["weight"] * max(round(1 / self.unit, 1), 0.1), 3)
        return goal | {"step": ceil(self.unit)}
