"""A box for hours or days, as people write them: 7.5, 7,5, 7:30 or −4."""

import re
import unicodedata
from typing import Any

from django import forms
from django.core.validators import MinValueValidator
from django.utils.translation import gettext_lazy as _

from rosterapp.planning.words import number

WRITTEN = re.compile(r"(?P<sign>[-+−–]?)\s*(?P<whole>\d{1,4})(?:[.,](?P<part>\d{1,2})|:(?P<minutes>[0-5]\d))?")


class AmountField(forms.Field):
    default_error_messages = {"invalid": _("Write a number such as 7.5 or 7:30, with at most two decimals.")}

    def __init__(self, *, least: float | None = None, **options: Any) -> None:
        super().__init__(widget=forms.TextInput({"class": "amount", "autocomplete": "off"}), **options)
        if least is not None:
            self.validators = [*self.validators, MinValueValidator(least)]

    def prepare_value(self, value: Any) -> Any:
        return number(value) if isinstance(value, int | float) else value

    def to_python(self, value: Any) -> float | None:
        if not (text := unicodedata.normalize("NFKC", "" if value is None else str(value)).strip()):
            return None
        if not (match := WRITTEN.fullmatch(text)):
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        size = round(float(f"{match['whole']}.{match['part'] or 0}") + int(match["minutes"] or 0) / 60, 2)
        return size if match["sign"] in ("", "+") else 0 - size
