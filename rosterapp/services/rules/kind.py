"""What every kind of rule setting provides. The kinds themselves are in `kinds/`, one to a file."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, ClassVar, Literal, Self

from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, Field

from rosterapp.models import Nurse, RuleSetting, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.words import capitalised, full_date, listing
from rosterapp.services.rules.frame import Calendar, Frame, plan_day_number
from rosterapp.services.rules.words import SettingWords, names_in

Number = int | float
"""A whole number stays whole when it is stored again."""
Unit = Literal["days", "hours"]
Recode = Callable[[str], str | None]
"""Gives a cell's new code, or None for a shift that is gone."""


@dataclass(frozen=True)
class Limit:
    """One ward-file rule that a setting comes down to. The setting gives it its name and its strength."""

    kind: str
    nurses: Sequence[Nurse] | None
    values: dict[str, Any]
    partners: Sequence[Nurse] = ()
    severity: int = 1
    """For a goal, how many times a miss of this one counts."""
    restated: bool = False
    """Whether its numbers or its form differ from the setting's. The scorecard then shows both."""


@dataclass(frozen=True)
class Easing:
    """A number that a fix may change, so that a clash ends."""

    field: str
    unit: str
    floor: int | None = None
    """It is lowered as far as this. With no floor, it is raised."""
    period: str = ""
    """Such as "a week", where the number is for so long."""


class Kind(BaseModel):
    """The typed `values` of a RuleSetting, and all that depends on its kind."""

    # Values are checked by the form or the ward file that they came from, and must load whatever was stored.
    model_config = ConfigDict(
        extra="allow", frozen=True, validate_by_name=True, serialize_by_alias=True, defer_build=True
    )

    key: ClassVar[str]
    """What RuleSetting.kind holds."""
    bars_from_cover: ClassVar[bool] = False
    """Whether its nurses do not count toward cover while it holds."""

    def stored(self) -> dict[str, Any]:
        """As RuleSetting.values holds them."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)

    def but(self, **changes: Any) -> Self:
        """A copy with other values. None takes a value out."""
        values = self.model_dump(by_alias=False, exclude_unset=True) | changes
        return self.model_validate({name: value for name, value in values.items() if value is not None})

    def as_setting(self, **fields: Any) -> RuleSetting:
        """Not saved."""
        return RuleSetting(kind=self.key, values=self.stored(), **fields)

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        """The rule as she set it, without whom it is for, a capital or a full stop."""
        raise NotImplementedError

    def sentence(self, setting: RuleSetting, words: SettingWords) -> str:
        clause = self.clause(setting, words)
        if setting.everyone or not setting.pk:  # a suggestion from the catalogue names nobody yet
            return capitalised(clause)
        who = listing(names_in(setting)) or _("Nobody")
        return _("%(who)s: %(rule)s") % {"who": who, "rule": clause[:1].lower() + clause[1:]}

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """By default, the ward file's rule of the same name and values."""
        if usable := self.usable_in(frame, setting):
            yield Limit(self.key, nurses_under(setting, frame.nurses), usable.stored())

    def fits_a_cycle_of(self, days: int) -> bool:
        """Whether a master plan that long can hold it. If not, it holds in dated rosters alone."""
        return True

    def has_days_in(self, frame: Frame) -> bool:
        """Whether any of the days that it names is in the frame."""
        return True

    @property
    def is_for_single_dates(self) -> bool:
        return False

    def caution(self, setting: RuleSetting, frame: Frame) -> str:
        """Why it may not do what she expects in the coming year, which is the frame. Empty where all is well."""
        if self.names_no_cell:
            return _("It does nothing: its shifts have been deleted.")
        if not (setting.everyone or nurses_named(setting, frame.nurses)):
            return _("It applies to nobody who is on the ward.")
        return ""

    def usable_in(self, frame: Frame, setting: RuleSetting) -> Self | None:
        """Without shifts that are gone and days that the frame lacks. None where that leaves nothing to say."""
        usable = self.recoded(lambda cell: cell if cell in frame.usable_cells else None)
        return None if usable.names_no_cell else usable

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return []

    def recoded(self, recode: Recode) -> Self:
        """After shifts have been given other codes, or deleted."""
        return self

    @property
    def names_no_cell(self) -> bool:
        """Whether a list of cells that it depends on is empty."""
        return False

    def for_copied_nurses(self, new_ids: Mapping[int, int]) -> Self:
        """In a copy of the ward, for a kind whose values name nurses by id."""
        return self

    @property
    def is_a_bar(self) -> bool:
        """Whether, as a must, it keeps its nurses from some shifts, or out of the cover count."""
        return self.bars_from_cover

    def bound(self, setting: RuleSetting, among: Iterable[Nurse]) -> list[Nurse]:
        """Those whom it bars. Nurses with a weekly pattern are outside most rules, but they do count toward cover."""
        return (nurses_named if self.bars_from_cover else nurses_under)(setting, among)

    def bars_always(self, calendar: Calendar) -> set[str]:
        """The codes of the shifts that, as a must, it never lets its nurses work."""
        return set()

    def bars_on(self, when: date, calendar: Calendar) -> set[str]:
        """The codes of the shifts that, as a must, it does not let its nurses begin on this date."""
        return self.bars_always(calendar)

    @classmethod
    def can_hold(cls, rule: BaseRule) -> bool:
        """Whether this rule of an uploaded ward file becomes a setting of this kind."""
        return rule.kind == cls.key

    def uploaded(self, problem: Problem, nurses: Sequence[Nurse]) -> RuleSetting:
        """The setting for values that came from this ward file. `nurses` are the file's, in its order."""
        return self.as_setting()


class OfShifts(Kind):
    shifts: list[str] = []

    def recoded(self, recode: Recode) -> Self:
        return self.but(shifts=recoded_cells(self.shifts, recode)) if self.shifts else self

    @property
    def names_no_cell(self) -> bool:
        return not self.shifts


class Ranged(Kind):
    min: Number | None = None
    max: Number | None = None

    def range_easings(self, unit: str, period: str = "", floor: int = 0) -> list[Easing]:
        return [Easing("min", unit, floor, period), Easing("max", unit, None, period)]


class OnDays(Kind):
    """Weekdays, HOLIDAY, ISO dates, and day numbers of the ward's own plan."""

    on: list[int | str] | None = None
    except_: list[int | str] = Field([], alias="except")

    def includes(self, when: date, ward: Ward, holidays: Container[date]) -> bool:
        names = {
            WEEKDAYS[when.weekday()],
            when.isoformat(),
            plan_day_number(ward, when),
            *[HOLIDAY] * (when in holidays),
        }
        return (self.on is None or not names.isdisjoint(self.on)) and names.isdisjoint(self.except_)

    def has_days_in(self, frame: Frame) -> bool:
        if frame.cyclic:
            return self.on is None or any(day in WEEKDAYS or day in range(1, frame.days + 1) for day in self.on)
        return any(self.includes(when, frame.ward, frame.holidays) for when in frame.dates)

    @property
    def is_for_single_dates(self) -> bool:
        return len(self._dates) == len(self.on or ()) > 0

    @property
    def _dates(self) -> list[date]:
        return [date.fromisoformat(day) for day in self.on or () if isinstance(day, str) and day[0].isdigit()]

    def caution(self, setting: RuleSetting, frame: Frame) -> str:
        ward, named = frame.ward, self.on or ()
        is_ahead = any(when > frame.last for when in self._dates)
        if not (is_ahead or self.has_days_in(frame)):
            return _("It applies to no day in the coming year.")
        if not ward.has_master_plan and (numbers := [day for day in named if isinstance(day, int)]):
            text = _("Its day numbers end on %(date)s. With no master plan they do not come round again.")
            return text % {"date": full_date(ward.plan_start + timedelta(max(numbers) - 1))}
        return super().caution(setting, frame)

    def usable_in(self, frame: Frame, setting: RuleSetting) -> Self | None:
        on = None if self.on is None else frame.day_words(self.on, setting.name)
        excepted = frame.day_words(self.except_, setting.name)
        usable = super().usable_in(frame, setting)
        return None if usable is None or on == [] else usable.but(on=on, except_=excepted or None)


def recoded_cells(cells: Iterable[str], recode: Recode) -> list[str]:
    return [cell for cell in map(recode, cells) if cell]


def nurses_named(setting: RuleSetting, among: Iterable[Nurse]) -> list[Nurse]:
    """Those whom the setting names, themselves or by a role or skill."""
    groups, named = set(setting.groups.all()), set(setting.nurses.all())
    return [nurse for nurse in among if nurse in named or not groups.isdisjoint(nurse.groups)]


def nurses_under(setting: RuleSetting, among: Iterable[Nurse]) -> list[Nurse]:
    """Someone with a weekly pattern is only under the rules that give their own name."""
    if setting.everyone:
        return [nurse for nurse in among if not nurse.weekly_pattern]
    named = set(setting.nurses.all())
    return [nurse for nurse in nurses_named(setting, among) if nurse in named or not nurse.weekly_pattern]
