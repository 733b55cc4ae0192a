from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from rosterapp.models import LeaveType, Nurse, Ward
from rosterapp.planning.limits import LONGEST_REQUEST_DAYS
from rosterapp.services.requests.sick.booking import sick_leave
from rosterapp.web.forms import DateField, date_asked
from rosterapp.web.staff.forms import offer


class SickCallForm(forms.Form):
    nurse = forms.ModelChoiceField(
        Nurse.objects.none(),
        label=_("Nurse"),
        empty_label=_("Choose a nurse"),
        error_messages={"required": _("Choose the nurse who is away.")},
    )
    first = DateField(label=_("First day"))
    last = DateField(label=_("Last day"), required=False, help_text=_("Leave it empty for one day."))
    leave_type = forms.ModelChoiceField(
        LeaveType.objects.none(),
        label=_("Type of leave"),
        required=False,
        empty_label=_("Not stated"),
        help_text=_("Days on which they are already on leave keep their type."),
    )

    def __init__(self, ward: Ward, data: QueryDict | None, asked: QueryDict) -> None:
        initial = {"nurse": asked.get("nurse"), "leave_type": sick_leave(ward), "last": date_asked(asked.get("last"))}
        super().__init__(data, initial={**initial, "first": date_asked(asked.get("first")) or ward.today()})
        offer(self, "nurse", ward.nurses.current())
        offer(self, "leave_type", ward.leave_types.all())

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if first := given.get("first"):
            last = given["last"] = given.get("last") or first
            if last < first:
                self.add_error("last", _("The last day cannot be before the first."))
            elif (last - first).days >= LONGEST_REQUEST_DAYS:
                self.add_error("last", _("That is more than three years. Check the year of both dates."))
        return given
