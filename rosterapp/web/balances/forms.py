"""Which twelve months to show, and in what order."""

from datetime import date, timedelta
from typing import Any, cast

from django import forms
from django.db.models import Max, Min
from django.utils.translation import gettext_lazy as _

from rosterapp.models import RosterStatus, Ward
from rosterapp.services.balances.balance import year_before
from rosterapp.services.rules.kinds.share import Measure


class YearForm(forms.Form):
    year = forms.TypedChoiceField(label=_("Period"), coerce=int, empty_value=None, required=False)
    order = forms.ChoiceField(
        label=_("Order"),
        choices=[("", _("As in the list of nurses")), (_("Furthest over her share first"), Measure.choices)],
        required=False,
    )

    def __init__(self, ward: Ward, data: Any) -> None:
        super().__init__(data)
        in_force = ward.rosters.dated().filter(status__in=[RosterStatus.HISTORY, RosterStatus.PUBLISHED])
        span = in_force.aggregate(first=Min("first_day"), last=Max("last_day"))
        self.latest: date = span["last"] or ward.today()
        years = range(self.latest.year, span["first"].year - 1, -1) if span["first"] else ()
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
