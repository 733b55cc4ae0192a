from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Adjustment, AdjustmentKind, Nurse, Ward
from rosterapp.planning.words import full_date
from rosterapp.services.rosters.months import next_span
from rosterapp.web.balances.amounts import AmountField
from rosterapp.web.forms import DateField, Guarded


class CorrectionForm(forms.ModelForm):
    amount = AmountField(label=_("Hours"), help_text=_("2.5 adds hours in their favour, and −2.5 takes hours off."))
    day = DateField(label=_("Date"))
    reason = forms.CharField(
        label=_("Reason"),
        max_length=200,
        help_text=_("Only the ward's editors and the nurse can read this."),
        error_messages={"required": _("Say why, so that the statement can be followed later.")},
    )

    class Meta:
        model = Adjustment
        fields = ["amount", "day", "reason"]

    def __init__(self, nurse: Nurse, data: Any = None) -> None:
        openings = nurse.adjustments.filter(leave_type=None, kind=AdjustmentKind.OPENING)
        self.opened = openings.values_list("day", flat=True).last()
        today = nurse.ward.today()
        super().__init__(data, instance=Adjustment(nurse=nurse), initial={"day": max(today, self.opened or today)})

    def clean_amount(self) -> float:
        if not self.cleaned_data["amount"]:
            raise forms.ValidationError(_("A correction of 0 would change nothing."))
        return float(self.cleaned_data["amount"])

    def clean_day(self) -> Any:
        if self.opened and self.cleaned_data["day"] < self.opened:
            raise forms.ValidationError(
                _("This account opens on %(date)s. Choose that day or a later one.") % {"date": full_date(self.opened)}
            )
        return self.cleaned_data["day"]


class OpeningForm(Guarded, forms.Form):
    """The whole ward's opening balances, as they are read off the spreadsheet that it kept before."""

    day = DateField(label=_("As they stand at the start of"), help_text=_("Earlier rosters no longer count for them."))

    def __init__(self, ward: Ward, data: Any = None) -> None:
        stored = Adjustment.objects.filter(nurse__ward=ward, leave_type=None, kind=AdjustmentKind.OPENING)
        self.openings = {opening.nurse_id: opening for opening in stored}
        initial = {"day": next_span(ward)[0], "openings": [(one.pk, one.amount) for one in stored]}
        super().__init__(data, initial=initial)
        self.nurses = list(ward.nurses.current())
        for nurse in self.nurses:
            self.fields[nurse.ref] = AmountField(label=nurse.name, required=False)

    def rows(self) -> list[tuple[forms.BoundField, Adjustment | None]]:
        return [(self[nurse.ref], self.openings.get(nurse.pk)) for nurse in self.nurses]

    def balances(self) -> dict[Nurse, float]:
        given = {nurse: self.cleaned_data[nurse.ref] for nurse in self.nurses}
        return {nurse: hours for nurse, hours in given.items() if hours is not None}

    def clean(self) -> None:
        if not self.errors and not self.balances():
            raise forms.ValidationError(_("Type a balance for at least one nurse."))
