from datetime import date
from typing import Any

from django import forms
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext_lazy as _

from rosterapp.models import LeaveRequest, Nurse, RequestStatus
from rosterapp.services.requests.swaps.proposing import colleagues_of, shifts_to_give
from rosterapp.web.forms import DateField
from rosterapp.web.requests.leave.forms import AskingForm


class OwnRequestForm(AskingForm):
    class Meta(AskingForm.Meta):
        help_texts = {"note": _("Optional. Only you and those who make the roster can read it.")}

    def __init__(self, nurse: Nurse, data: Any = None) -> None:
        super().__init__(nurse.ward, data, instance=LeaveRequest(nurse=nurse, status=RequestStatus.PENDING))
        leave = [(f"leave:{kind.pk}", kind.name) for kind in nurse.ward.leave_types.all()]
        self.fields["what"].choices = [*leave, ("day_off:", _("A day off"))]  # type: ignore[attr-defined]
        for name in ("first_day", "last_day"):
            self.fields[name].widget.attrs["min"] = nurse.ward.today().isoformat()


class SwapStartForm(forms.Form):
    day = forms.TypedChoiceField(
        label=_("Your shift"),
        coerce=date.fromisoformat,
        error_messages={"invalid_choice": _("Choose one of your published shifts, from tomorrow on.")},
    )
    colleague = forms.ModelChoiceField(
        Nurse.objects.none(),
        label=_("Colleague"),
        empty_label=_("Choose…"),
        help_text=_("Only colleagues who have their own page are listed."),
    )

    def __init__(self, nurse: Nurse, data: Any = None) -> None:
        super().__init__(data)
        self.shifts, self.colleagues = shifts_to_give(nurse), colleagues_of(nurse)
        choices = [(day.when.isoformat(), f"{format_date(day.when, 'D j M')}: {day.label}") for day in self.shifts]
        self.fields["day"].choices = [("", _("Choose…")), *choices]  # type: ignore[attr-defined]
        self.fields["colleague"].queryset = self.colleagues  # type: ignore[attr-defined]


class SwapChoiceForm(forms.Form):
    in_return = DateField()
    seen = forms.IntegerField()
