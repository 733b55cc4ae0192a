from typing import Any

from django import forms
from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Adjustment, AdjustmentKind, LeavePurpose, LeaveType, Nurse, Ward
from rosterapp.services.dates.leave_year import LeaveYear
from rosterapp.web.balances.amounts import AmountField
from rosterapp.web.forms import DateField, Guarded

KINDS = [
    (AdjustmentKind.CORRECTION, _("A correction, + or −")),
    (AdjustmentKind.OPENING, _("What is carried in")),
    (AdjustmentKind.ENTITLEMENT, _("Their own entitlement")),
]


class LeaveSettingsForm(Guarded, forms.ModelForm):
    leave_year_month = forms.TypedChoiceField(label=_("The leave year starts in"), choices=MONTHS.items(), coerce=int)
    away_least = forms.IntegerField(
        label=_("At least this much of each role should be on leave each week, in per cent"),
        help_text=_("Optional. Too little now means too much at the end of the year."),
        min_value=0,
        max_value=100,
        required=False,
    )
    away_most = forms.IntegerField(
        label=_("And at most, in per cent"),
        help_text=_("Optional. The calendar marks the weeks outside this range."),
        min_value=0,
        max_value=100,
        required=False,
    )
    holidays_earn_from = DateField(
        label=_("Working a public holiday earns a day off, from"),
        help_text=_("Leave this empty if it earns none. Days that are owed are offered with each new roster."),
        required=False,
    )

    class Meta:
        model = Ward
        fields = ["leave_year_month", "away_least", "away_most", "holidays_earn_from"]

    def clean(self) -> None:
        super().clean()
        least, most = self.cleaned_data.get("away_least"), self.cleaned_data.get("away_most")
        if least is not None and most is not None and most < least:
            self.add_error("away_most", _("The most cannot be below the least."))


class LeaveAdjustmentForm(forms.ModelForm):
    kind = forms.ChoiceField(
        label=_("Enter"),
        help_text=_("An entitlement is at full time, and holds from this year on."),
        choices=KINDS,
        widget=forms.RadioSelect,
    )
    amount = AmountField(label=_("Days or hours"), help_text=_("In whichever this type of leave is counted."))

    class Meta:
        model = Adjustment
        fields = ["leave_type", "kind", "amount", "reason"]
        help_texts = {"reason": _("Such as long service, or leave taken before the ward began here.")}

    def __init__(self, nurse: Nurse, year: LeaveYear, types: list[LeaveType], data: Any = None) -> None:
        super().__init__(data, instance=Adjustment(nurse=nurse, day=year.first))
        counted = nurse.ward.leave_types.filter(pk__in=[kind.pk for kind in types])
        self.fields["leave_type"] = forms.ModelChoiceField(counted, label=_("Type of leave"), empty_label=None)

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if self.errors:
            return
        if given["kind"] == AdjustmentKind.CORRECTION and not given["reason"]:
            self.add_error("reason", _("Say why, so that the figures can be followed later."))
        elif given["kind"] == AdjustmentKind.ENTITLEMENT and given["leave_type"].purpose == LeavePurpose.EARNED:
            self.add_error("kind", _("These days are earned by working public holidays. Enter a correction instead."))
        elif given["kind"] == AdjustmentKind.ENTITLEMENT and given["amount"] < 0:
            self.add_error("amount", _("An entitlement cannot be below 0."))
