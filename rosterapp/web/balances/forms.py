"""Which twelve months to show, and in what order."""

from datetime import date, timedelta
from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Ward
from rosterapp.services.balances.balance import year_before
from rosterapp.services.duties.stored import span_in_force
from rosterapp.services.rules.kinds.share import Measure


class YearForm(forms.Form):
    year = forms.TypedChoiceField(label=_("Period"), coerce=int, empty_value=None, required=False)
    order = forms.ChoiceField(
        label=_("Order"),
        choices=[("", _("As in the list of nurses")), (_("Furthest over their share first"), Measure.choices)],
        required=False,
    )

    def __init__(self, ward: Ward, data: Any) -> None:
        super().__init__(data)
        span = span_in_force(ward)
        self.latest = span[1] if span else ward.today()
        years = range(self.latest.year, span[0].year - 1, -1) if span else ()
        choices = [("", _("The last twelve months published")), *((year, str(year)) for year in years)]
        cast(forms.ChoiceField, self.fields["year"]).choices = choices
        self.fields["year"].error_messages["invalid_choice"] = _(
            "No roster is published for that year, so these are the last twelve months."
        )

    def span(self) -> tuple[date, date]:
        self.is_valid()
        if year := self.cleaned_data.get("year"):
            return date(year, 1, 1), date(year, 12, 31)
        return year_before(self.latest + timedelta(1)), self.latest
