"""The form fields that fill the blanks in a rule's sentence."""

import re
from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Per, ShiftType
from rosterapp.planning.fields import LEAVE, OFF, WEEKDAYS, WORK
from rosterapp.planning.limits import MAX_DAYS, MAX_NUMBER
from rosterapp.planning.words import WEEKDAY_NAMES
from rosterapp.web.forms import DateField, DateInput

TICKS = forms.CheckboxSelectMultiple({"class": "inline"})


class Amount(forms.FloatField):
    def __init__(self, *, min_value: float = 0, **options: Any) -> None:
        super().__init__(min_value=min_value, max_value=MAX_NUMBER, **options)

    def to_python(self, value: Any) -> Any:
        return self.prepare_value(super().to_python(value))

    def prepare_value(self, value: Any) -> Any:
        return int(value) if isinstance(value, float) and value.is_integer() else value


class Tolerance(Amount):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1 / MAX_NUMBER, error_messages={"min_value": _("It must be above 0.")}, **options)


class DayCount(forms.IntegerField):
    def __init__(self, *, min_value: int = 0, **options: Any) -> None:
        super().__init__(min_value=min_value, max_value=MAX_DAYS, **options)


class Cells(forms.MultipleChoiceField):
    """Shifts, days off and leave. The form fills in the choices."""

    widget = forms.CheckboxSelectMultiple
    default_error_messages = {"required": _("Tick at least one.")}

    def __init__(self, *, shifts_only: bool = False, **options: Any) -> None:
        super().__init__(**options)
        self.shifts_only = shifts_only

    def offer(self, shifts: Sequence[ShiftType]) -> None:
        free = [] if self.shifts_only else [(OFF, _("Day off")), (LEAVE, _("Leave"))]
        self.choices = [*((shift.code, shift.name) for shift in shifts), (WORK, _("Any shift")), *free]


class RestHours(Amount):
    def __init__(self) -> None:
        fortnight = MaxValueValidator(14 * 24)
        super().__init__(label=_("Hours"), validators=[fortnight])


class ClockTime(forms.TimeField):
    widget = forms.TimeInput({"type": "time"}, format="%H:%M")


def weekday_field(label: Any) -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, choices=[(day, _(name)) for day, name in zip(WEEKDAYS, WEEKDAY_NAMES, strict=True)]
    )


def unit_field() -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Counted in"), choices=[("days", _("days")), ("hours", _("hours"))])


def per_field() -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Period"), choices=Per.choices)


def pro_rata_field() -> forms.BooleanField:
    return forms.BooleanField(
        label=_("Adjust for contract share and leave"),
        help_text=_("The numbers are then for a full-time nurse with no leave. A half-time nurse works half as much."),
        required=False,
    )


class DatesInput(DateInput):
    """A date picker for each date, and an empty one for adding another."""

    template_name = "rules/dates.html"

    def format_value(self, value: Any) -> Any:
        return [*(value or ()), ""]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        return [text for text in data.getlist(name) if text]


class Dates(forms.Field):
    def __init__(self, *, label: Any) -> None:
        super().__init__(label=label, required=False, widget=DatesInput({"aria-label": label}))

    def to_python(self, value: Any) -> list[str]:
        return list(dict.fromkeys(DateField().clean(text).isoformat() for text in value or ()))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return set(initial or ()) != set(data or ())


class DayNumbers(forms.Field):
    """Days of the cycle, typed as "1, 8, 15"."""

    def prepare_value(self, value: Any) -> Any:
        return ", ".join(map(str, value)) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[int]:
        words = re.findall(r"[^\s,;]+", value or "")
        if not all(re.fullmatch(r"[0-9]{1,3}", word) and 1 <= int(word) <= MAX_DAYS for word in words):
            raise forms.ValidationError(
                _("Type day numbers from 1 to %(most)d, such as 1, 8, 15.") % {"most": MAX_DAYS}
            )
        return [int(word) for word in words]
