"""One box for a contract, which takes hours a week or a share of full time."""

import re
import unicodedata
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.staff.contracts import Contract
from rosterapp.sheets.shares import LARGEST_SHARE, parse_share

HOURS = re.compile(r"(?P<whole>\d{1,3})(?:[.,](?P<part>\d{1,4})|:(?P<minutes>[0-5]\d))?\s*(?P<unit>[^\d%]*)")
OTHER_UNITS = re.compile(r"fte|wte|per ?cent|day|shift|month|year", re.IGNORECASE)


class ContractField(forms.CharField):
    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        hint = _("Hours a week (30) or a share of full time (80%).")
        super().__init__(label=_("Contract"), help_text=hint, required=False)

    def clean(self, value: Any) -> Contract:
        text = unicodedata.normalize("NFKC", super().clean(value))
        try:
            hours = self._hours_in(text)
            return Contract(parse_share(text or 1)) if hours is None else Contract.of_hours(self.ward, hours)
        except (ValueError, Refusal) as error:
            raise forms.ValidationError(str(error)) from None

    def _hours_in(self, text: str) -> float | None:
        """A bare number above full time, such as 50, could be per cent, so it needs its unit."""
        if not (match := HOURS.fullmatch(text)) or OTHER_UNITS.search(text):
            return None
        hours = float(f"{match['whole']}.{match['part'] or 0}") + int(match["minutes"] or 0) / 60
        if match["unit"][:1].isalpha() or (not match["unit"] and LARGEST_SHARE < hours <= self.ward.full_time_hours):
            return hours
        if not match["unit"] and self.ward.full_time_hours < hours <= self.ward.full_time_hours * float(LARGEST_SHARE):
            raise ValueError(_("Write “%(number)s hours” or “%(number)s%%”.") % {"number": text})
        return None
