"""The forms that say how many nurses each shift needs: by weekday, and on a single date."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import ShiftType, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS
from rosterapp.planning.words import listing
from rosterapp.services.cover.needs import (
    GRID_DAYS,
    Need,
    Needs,
    save_date_cover,
    save_usual_cover,
    shifts_that_make_up,
    shifts_to_cover,
    stored_needs,
)
from rosterapp.services.wards.guide import has_cover
from rosterapp.web.cover.fields import ENDS, HeadCount, out_of_order
from rosterapp.web.cover.roles import SENT, RoleTable
from rosterapp.web.forms import WEEKDAY_CHOICES, DateField, Guarded

DAY_NAMES = dict(WEEKDAY_CHOICES) | {HOLIDAY: _("Public holiday")}
MOST_TIME_AWAY = 50
MUST_OR_GOAL = [("must", _("A must")), ("goal", _("The first goal"))]


class NeedsForm(Guarded, forms.Form):
    """The least, ideal and most nurses for each shift on each of some days, in fields named like `12-Mon-least`."""

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data)
        self.ward = ward
        self.shifts = shifts_to_cover(ward)
        self.stored = stored_needs(self.shifts)
        self._pairs: list[tuple[int, str]] = []

    def add_pair(self, shift: ShiftType, day: str, label: str, need: Need) -> None:
        self._pairs.append((shift.pk, day))
        for end in ENDS:
            name = f"{shift.pk}-{day}-{end}"
            self.fields[name], self.initial[name] = HeadCount.in_a_table(label, end), getattr(need, end)

    def boxes(self, shift: ShiftType, days: Sequence[str], end: str) -> list[forms.BoundField]:
        return [self[f"{shift.pk}-{day}-{end}"] for day in days]

    def clean(self) -> None:
        for (shift, day), need in self._entered().items():
            for end, error in out_of_order(need).items():
                self.add_error(f"{shift}-{day}-{end}", error)

    def _entered(self) -> Needs:
        pairs = {
            (shift, day): Need(**{end: self.cleaned_data.get(f"{shift}-{day}-{end}") for end in ENDS})
            for shift, day in self._pairs
        }
        return {key: need for key, need in pairs.items() if need != Need()}


class CoverForm(NeedsForm):
    """The head counts by shift and weekday, the table by role, and what goes with them."""

    time_away = forms.IntegerField(
        label=_("Time away, in percent"),
        help_text=_("Leave, sickness and study. It is used only for the sums in posts."),
        min_value=0,
        max_value=MOST_TIME_AWAY,
        required=False,
    )

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(ward, data)
        for shift in self.shifts:
            for day in GRID_DAYS:
                self.add_pair(shift, day, f"{shift.name}, {DAY_NAMES[day]}", self.stored.get((shift.pk, day), Need()))
            name = f"{shift.pk}-kind"
            self.fields[name] = forms.ChoiceField(
                label=_("%(shift)s cover is") % {"shift": shift.name}, choices=MUST_OR_GOAL, required=False
            )
            self.initial[name] = "goal" if shift.cover_is_goal else "must"
        self.by_role, self.initial["time_away"] = RoleTable(self, ward, self.shifts), ward.time_away
        self.made_up = [shift for shift in self.shifts if self._offer_shorter_shifts(shift)]
        if data and "copy" in data:
            self.data = self._with_monday_copied(data)

    def _offer_shorter_shifts(self, shift: ShiftType) -> bool:
        """Where there are any that make it up. They count from the start, in a ward that has no cover yet."""
        if shorter := shifts_that_make_up(shift, self.shifts):
            names = {"shorter": listing([other.name for other in shorter]), "shift": shift.name}
            self.fields[f"{shift.pk}-shorter"] = forms.BooleanField(
                label=_("Count %(shorter)s toward %(shift)s") % names,
                help_text=_("Its numbers then hold all through its hours, so an early and a late make one long day."),
                required=False,
            )
            self.initial[f"{shift.pk}-shorter"] = shift.shorter_shifts_count or not has_cover(self.ward)
        return bool(shorter)

    def clean(self) -> None:
        super().clean()
        self.by_role.check()

    def shorter_shifts(self) -> list[forms.BoundField]:
        return [self[f"{shift.pk}-shorter"] for shift in self.made_up]

    def has_ideals(self) -> bool:
        return any(self[name].value() for name in self.fields if name.endswith("-ideal"))

    def leads_with_roles(self) -> bool:
        """In a ward that has roles to count apart and no head counts, those are folded away."""
        has_head_counts = any(self[f"{shift}-{day}-{end}"].value() for shift, day in self._pairs for end in ENDS)
        return not has_head_counts and bool(len(self.by_role.roles) > 1 or self.by_role.stored)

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
        for shift in self.made_up if self.cleaned_data[SENT] else ():
            shift.shorter_shifts_count = self.cleaned_data[f"{shift.pk}-shorter"]
        if self.cleaned_data["time_away"] is not None:
            self.ward.time_away = self.cleaned_data["time_away"]
        self.by_role.save()
        save_usual_cover(self.ward, self.needs(), self.shifts)

    def columns(self) -> list[dict[str, Any]]:
        return [{"day": day, "name": DAY_NAMES[day], "weekend": day in self.ward.weekend} for day in GRID_DAYS]

    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "shift": shift,
                "kind": self[f"{shift.pk}-kind"],
                "ends": [
                    (end, label, zip(self.columns(), self.boxes(shift, GRID_DAYS, end), strict=True))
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
