from collections.abc import Iterator, Sequence
from datetime import date
from math import ceil

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, Nurse, RuleSetting
from rosterapp.planning.fields import WEEKDAYS, WORK
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules import Total
from rosterapp.planning.words import between, quantity
from rosterapp.services.rules.frame import Calendar, Frame
from rosterapp.services.rules.kind import Easing, Limit, OfShifts, OnDays, Unit
from rosterapp.services.rules.targets import Counted, Scaled
from rosterapp.services.rules.words import SettingWords


class TotalKind(OfShifts, Scaled, OnDays):
    """Each nurse's days or hours on `shifts`, over a period."""

    key = "total"

    unit: Unit = "days"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        total, spent = Total.model_construct(**self.stored()), words.spent(self.shifts)
        if self.max == 0:
            # Translators: a rule, such as "never on Night".
            return total.when(_("never %(spent)s") % {"spent": spent}, words)
        to_whole_shifts = setting.whole_shifts and self.unit == "hours"
        amount = between(self.min, self.max, self.unit)
        if to_whole_shifts and self.min and self.min == self.max:
            amount = quantity(self.min, self.unit)
        return self.with_period(total.when(f"{amount} {spent}", words), setting, to_whole_shifts)

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        if usable := self.usable_in(frame, setting):
            days = frame.days_named(usable.on, usable.except_)
            counted = Counted(set(usable.shifts), days, self.unit, self._weekdays_counted)
            yield from usable.scaled_limits(setting, frame, counted)

    @property
    def _weekdays_counted(self) -> int:
        """0 unless it is about some weekdays, and nothing else."""
        named = {*(self.on or ()), *self.except_}
        return len(set(self.on or WEEKDAYS) - set(self.except_)) if named and named <= set(WEEKDAYS) else 0

    def is_contract_hours(self, setting: RuleSetting) -> bool:
        all_hours = self.unit == "hours" and self.shifts == [WORK] and self.on is None and not self.except_
        return all_hours and self.min == self.max and setting.is_goal and setting.pro_rata

    def step(self, setting: RuleSetting, frame: Frame) -> int | None:
        longest = max((shift.as_shift().minutes for shift in frame.shifts if not shift.fixed_only), default=0)
        step = super().step(setting, frame)
        return max(ceil(longest / 60), 1) if step and self.unit == "hours" else step

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return self.range_easings(self.unit, self.period(setting))

    @property
    def is_a_bar(self) -> bool:
        return self.max == 0

    def bars_always(self, calendar: Calendar) -> set[str]:
        return calendar.codes(self.shifts) if self.is_a_bar and self.on is None and not self.except_ else set()

    def bars_on(self, when: date, calendar: Calendar) -> set[str]:
        holds = self.includes(when, calendar.ward, calendar.holidays)
        return calendar.codes(self.shifts) if self.is_a_bar and holds else set()

    def uploaded(self, problem: Problem, nurses: Sequence[Nurse]) -> RuleSetting:
        """A total over particular days, such as a request, is not scaled to other rosters."""
        if all(day in WEEKDAYS for day in self.on or ()):
            return super().uploaded(problem, nurses)
        return self.as_setting(applies_to=AppliesTo.MASTER if problem.cyclic else AppliesTo.BOTH)
