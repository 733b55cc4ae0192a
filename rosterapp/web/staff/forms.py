"""The forms for nurses, roles and skills."""

import re
from typing import Any, cast

from django import forms
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Group, Nurse, Ward
from rosterapp.planning.fields import MINUTES_A_DAY, OFF, WEEKDAYS
from rosterapp.services.errors import Refusal
from rosterapp.services.staff import fixed_weeks
from rosterapp.services.staff.contracts import Contract, set_contract
from rosterapp.services.staff.nurses import Added, Names, add_nurses, holder_of_number, role_called
from rosterapp.web.forms import WEEKDAY_CHOICES, DateField, Guarded, NameField
from rosterapp.web.staff.contract_field import ContractField
from rosterapp.web.staff.wording import contract_history

LIST_MARK = re.compile(r"^\s*(?:[-–*•·]|\d{1,3}[.)])\s+")
IN_A_ROW = {"class": "inline"}


def offer(form: forms.BaseForm, name: str, queryset: Any) -> None:
    cast("forms.ModelChoiceField[Any]", form.fields[name]).queryset = queryset


def free_name(ward: Ward, name: str, own: Nurse | Group) -> str:
    try:
        return Names(ward).check(name, own)
    except Refusal as refusal:
        raise forms.ValidationError(str(refusal)) from None


class AddNursesForm(forms.Form):
    """Adds several nurses at once."""

    names = forms.CharField(
        label=_("Names"),
        help_text=_("Type a name, or paste a list with one name on each line."),
        widget=forms.Textarea({"rows": 5, "spellcheck": "false"}),
        error_messages={"required": _("Type at least one name.")},
    )
    role = forms.ModelChoiceField(Group.objects.none(), label=_("Their role"), required=False, empty_label=_("No role"))
    new_role = NameField(
        label=_("A new role for them (optional)"),
        help_text=_("Such as Senior, Staff nurse or Assistant. Add one role's people at a time."),
        required=False,
    )

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data)
        self.ward = ward
        roles = ward.groups.filter(is_role=True)
        offer(self, "role", roles)
        if not roles.exists():
            del self.fields["role"]

    def clean_names(self) -> list[str]:
        lines = [LIST_MARK.sub("", line) for line in self.cleaned_data["names"].splitlines()]
        for number, line in enumerate(lines, 1):
            if "\t" in line.strip():
                raise forms.ValidationError(
                    _("Line %(number)d has several columns. Paste only the column of names.") % {"number": number}
                )
        return lines

    def save(self) -> Added | None:
        """Add them, or return None with the reason among the form's errors."""
        if not self.is_valid():
            return None
        try:
            with transaction.atomic():
                typed = self.cleaned_data["new_role"]
                role = role_called(self.ward, typed) if typed else self.cleaned_data.get("role")
                return add_nurses(self.ward, self.cleaned_data["names"], role)
        except Refusal as refusal:
            self.add_error("names", str(refusal))
            return None


class NurseForm(Guarded, forms.ModelForm):
    role = forms.ModelChoiceField(Group.objects.none(), label=_("Role"), required=False, empty_label=_("No role"))
    contract_from = DateField(
        label=_("New contract starts on"),
        help_text=_("Earlier hours stay. Leave it empty to correct a mistake."),
        required=False,
    )
    joins_on = DateField(label=_("First day on the ward"), required=False)
    leaves_on = DateField(label=_("Last day on the ward"), required=False)
    never_weekdays = forms.MultipleChoiceField(
        label=_("Days they never work"),
        choices=WEEKDAY_CHOICES,
        required=False,
        widget=forms.CheckboxSelectMultiple(IN_A_ROW),
    )

    class Meta:
        model = Nurse
        fields = [
            *("name", "staff_number", "email", "phone", "grade", "role", "skills"),
            *("joins_on", "leaves_on", "never_shifts", "never_weekdays", "off_on_holidays"),
        ]
        labels = {"skills": _("Skills"), "never_shifts": _("Shifts they never work")}
        widgets = {
            "phone": forms.TelInput,
            "skills": forms.CheckboxSelectMultiple(IN_A_ROW),
            "never_shifts": forms.CheckboxSelectMultiple(IN_A_ROW),
        }
        error_messages = {"name": {"required": _("Type a name.")}}

    def __init__(self, nurse: Nurse, data: Any = None) -> None:
        pattern = {f"pattern_{day}": cell for day, cell in zip(WEEKDAYS, nurse.weekly_pattern, strict=False)}
        ward = self.ward = nurse.ward
        contract = Contract.latest(nurse).words(ward)
        super().__init__(data, instance=nurse, initial={"has_pattern": bool(pattern), "share": contract, **pattern})
        self.fields["share"] = ContractField(ward)
        self.contracts = contract_history(nurse)
        self.shifts = list(ward.shifts.all())
        offer(self, "role", ward.groups.filter(is_role=True))
        offer(self, "skills", ward.groups.filter(is_role=False))
        offer(self, "never_shifts", ward.shifts.filter(fixed_only=False))
        self.fields["has_pattern"] = forms.BooleanField(label=_("Works the same week every week"), required=False)
        self.fields["is_own_shift"] = forms.BooleanField(
            label=_("Nobody else is given their shift, unless the cover needs it"),
            initial=all(shift.fixed_only for shift in fixed_weeks.own_shifts(nurse)),
            required=False,
        )
        cells = [(OFF, _("Off")), *((shift.code, shift.name) for shift in self.shifts)]
        for day, label in WEEKDAY_CHOICES:
            self.fields[f"pattern_{day}"] = forms.ChoiceField(label=label, choices=cells, required=False)

    def pattern_fields(self) -> list[forms.BoundField]:
        return [self[f"pattern_{day}"] for day in WEEKDAYS]

    def clean_name(self) -> str:
        return free_name(self.ward, self.cleaned_data["name"], self.instance)

    def clean_staff_number(self) -> str:
        number = self.cleaned_data["staff_number"]
        holder = holder_of_number(self.ward, number)
        if holder and holder != self.instance:
            raise forms.ValidationError(_("%(name)s already has this staff number.") % {"name": holder.name})
        return number

    def clean_never_weekdays(self) -> list[str]:
        days = [day for day in WEEKDAYS if day in self.cleaned_data["never_weekdays"]]
        if len(days) == len(WEEKDAYS):
            raise forms.ValidationError(_("Leave at least one day on which they can work."))
        return days

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        if given.get("joins_on") and given.get("leaves_on") and given["leaves_on"] < given["joins_on"]:
            self.add_error("leaves_on", _("The last day cannot be before the first."))
        never = {shift.code for shift in given.get("never_shifts", ())}
        pattern = [given.get(f"pattern_{day}") or OFF for day in WEEKDAYS] if given.get("has_pattern") else []
        if pattern:
            self._check_pattern(pattern, never)
        elif never and all(shift.code in never or shift.fixed_only for shift in self.shifts):
            self.add_error("never_shifts", _("Leave at least one shift that they can work."))
        self.instance.weekly_pattern = pattern
        if not self.errors:
            set_contract(self.instance, given["share"], given["contract_from"])

    def _check_pattern(self, pattern: list[str], never: set[str]) -> None:
        if set(pattern) == {OFF}:
            self.add_error("has_pattern", _("Choose a shift for at least one day, or untick this."))
        shifts = {shift.code: shift.as_shift() for shift in self.shifts}
        for place, (day, cell) in enumerate(zip(WEEKDAYS, pattern, strict=True)):
            before = shifts.get(pattern[place - 1])
            if cell in never:
                self.add_error(f"pattern_{day}", _("You ticked this as a shift they never work."))
            elif cell != OFF and day in self.cleaned_data.get("never_weekdays", ()):
                self.add_error(f"pattern_{day}", _("You ticked this as a day they never work."))
            elif cell != OFF and before and before.ends - MINUTES_A_DAY > shifts[cell].begins:
                self.add_error(f"pattern_{day}", _("This starts before their shift of the day before has ended."))


class GroupForm(Guarded, forms.ModelForm):
    """A role or a skill, as `group.is_role` says. Only a role can keep a nurse out of the cover."""

    class Meta:
        model = Group
        fields = ["name", "counts_toward_cover"]
        help_texts = {"counts_toward_cover": _("Untick this for students and others who work on top of the numbers.")}
        error_messages = {"name": {"required": _("Type a name.")}}

    def __init__(self, group: Group, data: Any = None, prefix: str | None = None) -> None:
        super().__init__(data, instance=group, prefix=prefix)
        if not group.pk:
            self.fields["name"].label = _("New role") if group.is_role else _("New skill")
        if not group.is_role:
            del self.fields["counts_toward_cover"]

    def clean_name(self) -> str:
        return free_name(self.instance.ward, self.cleaned_data["name"], self.instance)
