"""The forms that say how many nurses each shift needs: by weekday, and on a single date."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import ShiftType, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS
from rosterapp.planning.limits import MAX_NURSES
from rosterapp.services.cover.needs import (
    GRID_DAYS,
    Need,
    Needs,
    save_date_cover,
    save_usual_cover,
    shifts_to_cover,
    stored_needs,
)
from rosterapp.web.forms import WEEKDAY_CHOICES, DateField, Guarded

DAY_NAMES = dict(WEEKDAY_CHOICES) | {HOLIDAY: _("Public holiday")}
ENDS = {"least": _("at least"), "most": _("at most")}
OUT_OF_ORDER = _("The most cannot be below the least.")
MUST_OR_GOAL = [("must", _("A must")), ("goal", _("The first goal"))]


class HeadCount(forms.IntegerField):
    def __init__(self, **options: Any) -> None:
        wrong = _("Type a whole number from 0 to %d.") % MAX_NURSES
        errors = dict.fromkeys(("invalid", "min_value", "max_value"), wrong)
        super().__init__(min_value=0, max_value=MAX_NURSES, required=False, error_messages=errors, **options)


class NeedsForm(Guarded, forms.Form):
    """The least and most nurses for each shift on each of some days, in fields named like `12-Mon-least`."""

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data)
        self.ward = ward
        self.shifts = shifts_to_cover(ward)
        self.stored = stored_needs(self.shifts)
        self._pairs: list[tuple[int, str]] = []

    def add_pair(self, shift: ShiftType, day: str, label: str, need: Need) -> None:
        self._pairs.append((shift.pk, day))
        for end in ENDS:
            value = getattr(need, end)
            name, spoken = f"{shift.pk}-{day}-{end}", f"{label}, {ENDS[end]}"
            self.fields[name] = HeadCount(label=spoken, widget=forms.NumberInput({"aria-label": spoken}))
            self.initial[name] = value

    def boxes(self, shift: ShiftType, days: Sequence[str], end: str) -> list[forms.BoundField]:
        return [self[f"{shift.pk}-{day}-{end}"] for day in days]

    def clean(self) -> None:
        for (shift, day), need in self._entered().items():
            if need.least is not None and need.most is not None and need.most < need.least:
                self.add_error(f"{shift}-{day}-most", OUT_OF_ORDER)

    def _entered(self) -> Needs:
        pairs = {
            (shift, day): Need(*(self.cleaned_data.get(f"{shift}-{day}-{end}") for end in ENDS))
            for shift, day in self._pairs
        }
        return {key: need for key, need in pairs.items() if need != Need()}


class CoverForm(NeedsForm):
    """The grid of shifts and weekdays."""

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(ward, data)
        for shift in self.shifts:
            for day in GRID_DAYS:
                self.add_pair(shift, day, f"{shift.name}, {DAY_NAMES[day]}", self.stored.get((shift.pk, day), Need()))
            name = f"{shift.pk}-kind"
            self.fields[name] = forms.ChoiceField(
                label=_("%s cover is") % shift.name, choices=MUST_OR_GOAL, required=False
            )
            self.initial[name] = "goal" if shift.cover_is_goal else "must"
        if data and "copy" in data:
            self.data = self._with_monday_copied(data)

    def needs(self) -> Needs:
        """The grid as it stands, saved or not. An empty pair of boxes is left out, and a wrong number is None."""
        if not self.is_bound:
            return {key: need for key, need in self.stored.items() if key in self._pairs}
        self.is_valid()
        return self._entered()

    def save(self) -> None:
        for shift in self.shifts:
            if kind := self.cleaned_data[f"{shift.pk}-kind"]:
                shift.cover_is_goal = kind == "goal"
        save_usual_cover(self.ward, self.needs(), self.shifts)

    def columns(self) -> list[dict[str, Any]]:
        return [{"day": day, "name": DAY_NAMES[day], "weekend": day in self.ward.weekend} for day in GRID_DAYS]

    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "shift": shift,
                "kind": self[f"{shift.pk}-kind"],
                "ends": [
                    (label, zip(self.columns(), self.boxes(shift, GRID_DAYS, end), strict=True))
                    for end, label in ENDS.items()
                ],
            }
            for shift in self.shifts
        ]

    def colours(self) -> list[str]:
        return [shift.colour for shift in self.shifts]

    @staticmethod
    def _with_monday_copied(data: Any) -> Any:
        copied, shift = data.copy(), data["copy"]
        for end in ENDS:
            for day in WEEKDAYS:
                copied[f"{shift}-{day}-{end}"] = data.get(f"{shift}-Mon-{end}", "")
        return copied


class DateCoverForm(NeedsForm):
    """The cover of one date. `day` is the date as it is stored, or empty for a new one."""

    date = DateField(label=_("Date"), error_messages={"required": _("Choose the date.")})

    def __init__(self, ward: Ward, data: Any = None, day: str = "") -> None:
        super().__init__(ward, data)
        self.day = self.initial["date"] = day
        self.auto_id = "date_%s"
        for shift in self.shifts:
            self.add_pair(shift, "date", shift.name, self.stored.get((shift.pk, day), Need()))

    def rows(self) -> list[tuple[ShiftType, list[forms.BoundField]]]:
        return [(shift, [self[f"{shift.pk}-date-{end}"] for end in ENDS]) for shift in self.shifts]

    def clean_date(self) -> Any:
        when = self.cleaned_data["date"]
        if when.isoformat() != self.day and any(day == when.isoformat() for _shift, day in self.stored):
            raise forms.ValidationError(_("This date already has its own cover. Change it in the list of dates."))
        return when

    def clean(self) -> None:
        super().clean()
        if not self._entered() and not set(self.errors) - {"date"}:
            self.add_error(None, _("Type a number for at least one shift."))

    def save(self) -> None:
        by_shift = {shift: need for (shift, _day), need in self._entered().items()}
        save_date_cover(self.ward, self.cleaned_data["date"], by_shift, moved_from=self.day)
