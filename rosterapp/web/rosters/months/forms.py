from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from rosterapp.models import Ward
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.planning.words import listing, span_of_dates
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.requests.leave.owed_days import days_owed
from rosterapp.services.rosters.months import next_span, periods_from
from rosterapp.web.forms import DateField

OTHER_DATES = "other"
SOURCES = [
    ("plan", _("From the master plan, changed where leave and your goals need it")),
    ("rules", _("Directly from the rules")),
]


class MonthForm(forms.Form):
    month = forms.ChoiceField(label=_("Month"))
    first = DateField(label=_("First day"), required=False)
    last = DateField(label=_("Last day"), required=False)
    source = forms.ChoiceField(label=_("Make it"), choices=SOURCES, initial="plan", widget=forms.RadioSelect)

    def __init__(self, ward: Ward, data: Any = None) -> None:
        first, last = next_span(ward)
        self.periods = dict(sorted({*periods_from(ward, ward.today(), 14), *periods_from(ward, first, 3)}))
        month = first.isoformat() if self.periods.get(first) == last else OTHER_DATES
        super().__init__(data, initial={"month": month, "first": first, "last": last})
        if ward.rosters_by_weeks:
            self.fields["month"].label = _("Dates")
        choices = [(begins.isoformat(), span_of_dates(begins, ends)) for begins, ends in self.periods.items()]
        self.fields["month"].choices = [*choices, (OTHER_DATES, _("Other dates…"))]  # type: ignore[attr-defined]
        if not master_plan_in_use(ward):
            del self.fields["source"]
        if owed := days_owed(ward, first):
            count = sum(owed.values())
            label = ngettext(
                "Give the %(count)d day off that is owed for a public holiday",
                "Give the %(count)d days off that are owed for public holidays",
                count,
            )
            names = listing([nurse.name for nurse in owed])
            hint = _("For %(names)s. They are booked as leave, on dates that can spare them.") % {"names": names}
            self.fields["give_owed"] = forms.BooleanField(
                label=label % {"count": count}, help_text=hint, initial=True, required=False
            )

    def clean(self) -> None:
        given = self.cleaned_data
        if self.errors:
            return
        if given["month"] != OTHER_DATES:
            given["first"] = date.fromisoformat(given["month"])
            given["last"] = self.periods[given["first"]]
        elif not (given["first"] and given["last"]):
            self.add_error("last" if given["first"] else "first", _("Choose the date."))
        elif given["last"] < given["first"]:
            self.add_error("last", _("The last day cannot be before the first."))
        elif (given["last"] - given["first"]).days >= MAX_DAYS:
            self.add_error("last", _("A roster can last at most %(most)d days.") % {"most": MAX_DAYS})
