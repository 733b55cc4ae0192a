from collections.abc import Container, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import WORK
from rosterapp.planning.rules import Cover
from rosterapp.planning.time_of_day import Stretches, TimeOfDay, stretches_of
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import between, listing
from rosterapp.services.cover.needs import with_ideal
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Easing, Limit, OfShifts, OnDays, Ranged, nurses_named
from rosterapp.services.rules.words import SettingWords, names_in


class CoverKind(OfShifts, Ranged, OnDays):
    """The skill mix, and any other number of nurses on `shifts` that does not fit the cover grid."""

    key = "cover"

    ideal: int | None = None
    """More than `min`, to have where the staff allow. problems/cover.py makes it a goal."""
    start: str | None = None
    end: str | None = None
    """As HH:MM. With these it holds all through that time of day, on whichever of `shifts` are on duty then."""

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        if self.start or self.ideal:
            return _("%(many)s %(where)s %(when)s") % self._blanks(words)
        return Cover.model_construct(**self.stored()).sentence(words)

    def sentence(self, setting: RuleSetting, words: SettingWords) -> str:
        """Such as "Team leader: at least 1 nurse on Morning every day except Sunday"."""
        if not setting.pk:
            return super().sentence(setting, words)
        who = _("Anyone") if setting.everyone else listing(names_in(setting), either=True) or _("Nobody")
        # Translators: such as "Senior: at least 1 nurse on Night every day".
        return _("%(who)s: %(many)s %(where)s %(when)s") % {"who": who, **self._blanks(words)}

    def _blanks(self, words: SettingWords) -> dict[str, str]:
        # Translators: when a need holds, such as "on Saturday and Sunday".
        when = _("every day") if self.on is None else _("on %(days)s") % {"days": words.days(self.on)}
        if self.except_:
            when = _("%(when)s except %(days)s") % {"when": when, "days": words.days(self.except_)}
        bounds = between(self.min, self.max, "nurses") if self._has_bounds else ""
        times = _("from %(start)s to %(end)s") % {"start": self.start, "end": self.end}
        # Translators: such as "on Night", which is the name of a shift.
        where = times if self.start else _("on %(shifts)s") % {"shifts": words.cells(self.shifts)}
        return {"many": with_ideal(bounds, self.ideal), "where": where, "when": when}

    @property
    def _has_bounds(self) -> bool:
        return self.min is not None or self.max is not None

    def time_of_day(self, shifts: Sequence[Shift]) -> TimeOfDay | None:
        return TimeOfDay.between(self.start, self.end, self._rostered(shifts)) if self.start and self.end else None

    def unstaffed(self, shifts: Sequence[Shift]) -> TimeOfDay | None:
        """A part of its time of day in which none of the date's shifts is on duty."""
        hours = self.time_of_day(shifts)
        return next((part for part, codes in hours.parts(self._rostered(shifts)) if not codes), None) if hours else None

    def stretches(self, shifts: Sequence[Shift], made_up: Container[str]) -> Stretches:
        """With the times that `shifts` have on a date. `made_up` are the codes whose shorter shifts count."""
        if hours := self.time_of_day(shifts):
            return hours.stretches(self._rostered(shifts))
        if (self.min or self.ideal) and len(self.shifts) == 1 and self.shifts[0] in made_up:
            return stretches_of(next(shift for shift in shifts if shift.code == self.shifts[0]), shifts)
        return (frozenset(self.shifts),)

    def _rostered(self, shifts: Sequence[Shift]) -> list[Shift]:
        return [
            shift for shift in shifts if shift.code in self.shifts or (WORK in self.shifts and not shift.fixed_only)
        ]

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """Nurses with a weekly pattern count too."""
        if usable := self.usable_in(frame, setting):
            nurses = frame.counted if setting.everyone else nurses_named(setting, frame.nurses)
            yield from (Limit(self.key, nurses, values) for values in usable.file_values(frame))

    def file_values(self, frame: Frame) -> Iterator[dict[str, Any]]:
        """The fields of one ward-file rule for each stretch. There are more where shifts' times change in the frame."""
        if not self._has_bounds:
            return
        plain = self.but(ideal=None, start=None, end=None)
        made_up = {shift.code for shift in frame.shifts if shift.shorter_shifts_count}
        spells = [(self.stretches(shifts, made_up), days.get("except", [])) for shifts, days in frame.shift_times()]
        if len({stretches for stretches, _others in spells}) == 1:
            spells = [(spells[0][0], [])]
        for stretches, other_dates in spells:
            for codes in stretches:
                listed = self.shifts if codes == set(self.shifts) else [s.code for s in frame.shifts if s.code in codes]
                yield (
                    plain.stored()
                    | {"shifts": listed}
                    | ({"except": [*self.except_, *other_dates]} if other_dates else {})
                )

    def caution(self, setting: RuleSetting, frame: Frame) -> str:
        if hours := self.unstaffed([shift.as_shift() for shift in frame.shifts]):
            return _("No shift is on duty at %(hours)s, so it cannot be met then.") % {"hours": hours}
        return super().caution(setting, frame)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return self.range_easings("nurses")

    def split_off(self, dates: Sequence[str]) -> tuple["CoverKind", "CoverKind"]:
        """The same cover on all its other days, and on these dates alone."""
        return self.but(except_=[*self.except_, *dates]), self.but(on=list(dates), except_=None)
