"""Form parts that every area shares."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from hashlib import sha256
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.words import WEEKDAY_NAMES
from rosterapp.services.errors import Refusal
from rosterapp.sheets.names import tidy_name

WEEKDAY_CHOICES = [(code, _(name)) for code, name in zip(WEEKDAYS, WEEKDAY_NAMES, strict=True)]


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class DateField(forms.DateField):
    """The browser's date picker. It sends ISO dates, so day and month are never guessed."""

    widget = DateInput
    input_formats = ["%Y-%m-%d"]
    default_validators = [
        MinValueValidator(date(1950, 1, 1), _("Check the year: it is too long ago.")),
        MaxValueValidator(date(2150, 12, 31), _("Check the year: it is too far ahead.")),
    ]


class TimeField(forms.TimeField):
    """The browser's time picker, to the minute."""

    widget = forms.TimeInput({"type": "time"}, format="%H:%M")
    input_formats = ["%H:%M"]


class Guarded(forms.BaseForm):
    """Guards against lost updates: the first save is refused if the values changed after the form was opened.

    List it before the form's base class. It watches `initial`, so give that on a POST too.
    """

    overtaken = _(
        "Someone else changed this while you were editing. Nothing is saved yet, and what you typed is below. "
        "Open this page in a new tab to see their version, or save again to replace it."
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["seen"] = forms.CharField(widget=forms.HiddenInput, required=False, initial=self._stored_state)

    def full_clean(self) -> None:
        stored, key = self._stored_state(), self.add_prefix("seen")
        super().full_clean()
        if self.is_bound and self.data.get(key, stored) != stored:
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data[key] = stored
            self.add_error(None, self.overtaken)

    def _stored_state(self) -> str:
        return sha256(json.dumps(self.initial, sort_keys=True, default=str).encode()).hexdigest()[:16]


class NameField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"max_length": MAX_NAME_LENGTH, **options})

    def to_python(self, value: Any) -> str:
        return tidy_name(super().to_python(value) or "")


@contextmanager
def as_field_error() -> Iterator[None]:
    """For a `clean_…` method that asks a service."""
    try:
        yield
    except Refusal as refusal:
        raise forms.ValidationError(str(refusal)) from None


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def date_asked(text: str | None) -> date | None:
    """A date from an address or a button, or None where there is no usable one."""
    try:
        return DateField().clean(text)
    except forms.ValidationError:
        return None
