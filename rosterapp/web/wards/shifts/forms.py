from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Group, Nurse, ShiftType
from rosterapp.services.requests.leave.own_codes import check_code
from rosterapp.services.staff.reserved_shifts import reservations, reserve
from rosterapp.services.wards.shift_times import needs_a_date
from rosterapp.services.wards.shifts import free_colour
from rosterapp.web.forms import DateField, Guarded, NameField, as_field_error

TIME_FIELDS = {"start", "end", "break_minutes"}
TICKS = forms.CheckboxSelectMultiple({"class": "inline"})
TIME = forms.TimeInput({"type": "time"}, format="%H:%M")


class ShiftForm(Guarded, forms.ModelForm):
    name = NameField(label=_("Name"))
    colour = forms.RegexField(r"^#[0-9a-fA-F]{6}\Z", label=_("Colour"), widget=forms.ColorInput)
    times_from = DateField(
        label=_("New times apply from"),
        help_text=_("Only if you change the times or the break. Days before this date keep the old ones."),
        required=False,
    )
    who = forms.ChoiceField(
        label=_("Who may work it"),
        choices=[("anyone", _("Anyone")), ("some", _("Only certain people"))],
        widget=forms.RadioSelect({"class": "inline"}),
        required=False,
    )
    only_groups = forms.ModelMultipleChoiceField(
        Group.objects.none(), label=_("Those with this role or skill"), widget=TICKS, required=False
    )
    only_nurses = forms.ModelMultipleChoiceField(
        Nurse.objects.none(), label=_("These people"), widget=TICKS, required=False
    )
    field_order = ["name", "code", "start", "end", "break_minutes", "times_from"]

    class Meta:
        model = ShiftType
        fields = ["name", "code", "start", "end", "break_minutes", "colour", "fixed_only"]
        widgets = {"start": TIME, "end": TIME}
        help_texts = {
            "code": _("What the roster shows, such as M or LD. One or two letters read best."),
            "end": _("A shift that ends the next morning belongs to the day on which it starts."),
        }

    def __init__(self, shift: ShiftType, data: Any = None) -> None:
        super().__init__(data, instance=shift, initial={"colour": shift.colour or free_colour(shift.ward)})
        if not (shift.pk and needs_a_date(shift.ward)):
            del self.fields["times_from"]
        self._offer_people(shift)

    def _offer_people(self, shift: ShiftType) -> None:
        """A new ward has nobody to choose from yet."""
        rule = reservations(shift.ward).get(shift.code)
        self.initial["who"] = "some" if rule else "anyone"
        for name, among in (("groups", shift.ward.groups.all()), ("nurses", shift.ward.nurses.current())):
            cast("forms.ModelChoiceField[Any]", self.fields[f"only_{name}"]).queryset = among
            self.initial[f"only_{name}"] = [each.pk for each in getattr(rule, name).all()] if rule else []
            if not among:
                del self.fields[f"only_{name}"]
        if "only_nurses" not in self.fields:
            for name in ("who", "only_groups"):
                self.fields.pop(name, None)

    def save_who(self) -> None:
        """Once the shift is saved."""
        given = self.cleaned_data
        if given.get("who") == "some":
            reserve(self.instance, given.get("only_groups", ()), given["only_nurses"])
        elif given.get("who"):
            reserve(self.instance, (), ())

    def clean_code(self) -> str:
        code = self.cleaned_data["code"]
        if code != self.initial["code"]:
            with as_field_error():
                check_code(code, self.instance)
        return code

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if given.get("who") == "some" and not (given.get("only_groups") or given.get("only_nurses")):
            self.add_error("only_nurses", _("Tick who may work it, or choose “Anyone”."))
        start, end, unpaid = (self.cleaned_data.get(key) for key in ("start", "end", "break_minutes"))
        if start is None or end is None or unpaid is None or TIME_FIELDS.isdisjoint(self.changed_data):
            return
        if not 0 <= unpaid < ShiftType(start=start, end=end).length:
            self.add_error("break_minutes", _("The break must be 0 or more, and shorter than the shift."))
        if "times_from" in self.cleaned_data and self.cleaned_data["times_from"] is None:
            self.add_error("times_from", _("Rosters are already published. From which date do the new times apply?"))

    def changed_shift(self) -> ShiftType:
        """Not saved yet."""
        if self.instance.pk is None and "colour" not in self.changed_data:
            self.instance.colour = ""  # now that the times are known, a night can get a dark one
        shift: ShiftType = self.instance
        return shift
