from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import CountsAs, LeavePurpose, LeaveType, LeaveUnit
from rosterapp.planning.words import number
from rosterapp.services.balances.leave_hours import working_day
from rosterapp.services.requests.leave.own_codes import check_code
from rosterapp.sheets.names import name_key
from rosterapp.web.balances.amounts import AmountField
from rosterapp.web.forms import Guarded, NameField, as_field_error

COUNTING = [
    (CountsAs.SEVENTH, _("A seventh of their week. For leave that is booked in whole weeks.")),
    (CountsAs.DAY, _("A working day, up to a week's hours in seven days. For single days too.")),
    (CountsAs.SHIFT, _("The shift that was published for that day. For sickness.")),
    (CountsAs.NOTHING, _("No hours, like any day off. For taking back hours in credit.")),
]


class LeaveTypeForm(Guarded, forms.ModelForm):
    name = NameField(label=_("Name"), max_length=100)
    counts_as = forms.ChoiceField(
        label=_("Each day counts as"),
        help_text=_("A change here recounts past leave too."),
        choices=COUNTING,
        widget=forms.RadioSelect,
        required=False,
    )
    day_hours = AmountField(label=_("Hours in a working day"), least=0.25, required=False)
    entitlement = AmountField(
        label=_("Entitlement a year, at full time"),
        help_text=_("Optional. Part-timers, joiners and leavers get it in proportion."),
        least=0,
        required=False,
    )
    unit = forms.ChoiceField(
        label=_("Counted in"), choices=LeaveUnit.choices, widget=forms.RadioSelect({"class": "inline"}), required=False
    )
    carry_over = AmountField(label=_("Most that is carried into the next year"), least=0, required=False)

    class Meta:
        model = LeaveType
        fields = [
            "name",
            "code",
            "code_is_public",
            "paid",
            "counts_as",
            "day_hours",
            "entitlement",
            "unit",
            "carry_over",
        ]
        help_texts = {
            "code": _("Optional. Up to four letters, such as AL. You see it on the roster, and type it to book leave."),
            "code_is_public": _(
                "Otherwise viewers and the printout show “Lv”. If you tick this for every type but sickness, "
                "“Lv” gives that away."
            ),
            "paid": _("Paid leave counts toward their hours. Unpaid leave lowers the hours that are due."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        usual = number(working_day(self.instance.ward, LeaveType()))
        self.fields["day_hours"].help_text = _("Leave this empty for %(hours)s, a fifth of a full-time week.") % {
            "hours": usual
        }
        if self.instance.pk is None:
            # A new type's form is a narrow card beside the list. The rest comes when it is changed.
            self.fields["counts_as"].widget, self.fields["counts_as"].help_text = (
                forms.Select(choices=CountsAs.choices),
                "",
            )
            del self.fields["day_hours"]
        if self.instance.pk is None or self.instance.purpose == LeavePurpose.EARNED:
            for name in ("entitlement", "unit", "carry_over"):
                del self.fields[name]
        if self.instance.pk is None or self.instance.is_medical:
            del self.fields["code_is_public"]

    def clean_code(self) -> str:
        if code := self.cleaned_data["code"]:
            with as_field_error():
                check_code(code, self.instance)
        return code

    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        others = self.instance.ward.leave_types.exclude(pk=self.instance.pk)
        if any(name_key(other.name) == name_key(name) for other in others):
            raise forms.ValidationError(_("This ward already has this type of leave."))
        return name

    def clean(self) -> None:
        super().clean()
        given, kind = self.cleaned_data, self.instance
        given |= {name: given.get(name) or getattr(kind, name) for name in {"counts_as", "unit"} & self.fields.keys()}
        if "carry_over" in self.fields:
            given["carry_over"] = given.get("carry_over") or 0
        if (given.get("day_hours") or 0) > 24:
            self.add_error("day_hours", _("A day has at most 24 hours."))
        if given.get("entitlement") is None:
            return
        counting = given["counts_as"], given["unit"]
        if counting == (CountsAs.SEVENTH, LeaveUnit.DAYS):
            self.add_error("counts_as", _("Choose “A working day”, so that an entitlement in days matches the hours."))
        elif counting == (CountsAs.NOTHING, LeaveUnit.HOURS):
            self.add_error("unit", _("Leave that counts as no hours can only be counted in days."))
        elif kind.pk and given["unit"] != kind.unit and kind.adjustments.exists():
            self.add_error("unit", _("Some nurses have corrections in the present unit. Delete those first."))
