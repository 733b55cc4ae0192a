from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Group, Nurse, OutsideShift, OutsideWorker, ShiftType, Ward
from rosterapp.services.duties.times import Span, break_within, retimed
from rosterapp.services.requests.filling.giving import times_of
from rosterapp.services.requests.sick.candidates import Vacancy
from rosterapp.sheets.names import name_key
from rosterapp.web.forms import Guarded, NameField, TimeField


class _WorkerFields(forms.ModelForm):
    name = NameField(label=_("Name"), error_messages={"required": _("Type a name.")})
    agency = NameField(label=_("Agency"), max_length=100, required=False)

    class Meta:
        model = OutsideWorker
        fields = ["name", "agency", "phone", "role", "skills"]
        widgets = {"skills": forms.CheckboxSelectMultiple(attrs={"class": "inline"})}
        labels = {"role": _("Role"), "skills": _("Skills")}

    def __init__(self, worker: OutsideWorker, data: Any = None, **options: Any) -> None:
        super().__init__(data, instance=worker, **options)
        self.fields["agency"].widget.attrs["placeholder"] = _("Bank")
        for name, is_role in (("role", True), ("skills", False)):
            if groups := worker.ward.groups.filter(is_role=is_role):
                self.fields[name].queryset = groups  # type: ignore[attr-defined]
            else:
                del self.fields[name]

    def clean_name(self) -> str:
        name, ward = self.cleaned_data["name"], self.instance.ward
        if name_key(name) in (name_key(other.name) for other in ward.outside_workers.exclude(pk=self.instance.pk)):
            raise forms.ValidationError(_("%(name)s is already among your bank and agency staff.") % {"name": name})
        if name_key(name) in (name_key(nurse.name) for nurse in ward.nurses.employed(ward.today(), ward.today())):
            text = _("%(name)s is one of your own nurses. For somebody else of that name, add an initial.")
            raise forms.ValidationError(text % {"name": name})
        return str(name)


class WorkerForm(Guarded, _WorkerFields):
    pass


class NewWorkerForm(_WorkerFields):
    """Somebody new, who begins with the role that the shift is short of."""

    def __init__(self, ward: Ward, vacancy: Vacancy, data: Any = None) -> None:
        super().__init__(OutsideWorker(ward=ward), data, initial={"role": _role_wanted(vacancy)}, auto_id=_ids(vacancy))


class BookingForm(forms.Form):
    start = TimeField(label=_("Starts"))
    end = TimeField(label=_("Ends"))

    def __init__(self, vacancy: Vacancy, data: Any = None) -> None:
        super().__init__(data, initial=times_of(vacancy), auto_id=_ids(vacancy))
        self.vacancy = vacancy

    def clean(self) -> None:
        usual = self.vacancy.shift
        if self.errors:
            return
        if self.cleaned_data["start"] == self.cleaned_data["end"] and usual.start != usual.end:
            self.add_error("end", _("It must end at another time than it starts."))
        elif not self._span().shared_with(Span.of(usual)).minutes:
            text = _("These times lie wholly outside %(shift)s.")
            self.add_error("start", text % {"shift": f"{usual.name} {usual.start}–{usual.end}"})

    def booking(self, worker: OutsideWorker, shift: ShiftType) -> OutsideShift:
        unpaid = break_within(self.vacancy.shift, self._span())
        return OutsideShift(
            worker=worker, date=self.vacancy.when, shift=shift, break_minutes=unpaid, **self.cleaned_data
        )

    def _span(self) -> Span:
        return Span.of(retimed(self.vacancy.shift, self.cleaned_data["start"], self.cleaned_data["end"]))


def _ids(vacancy: Vacancy) -> str:
    """A page has these forms once for each shift."""
    return f"id_{list(vacancy.live.problem.shifts).index(vacancy.shift.code)}_%s"


def _role_wanted(vacancy: Vacancy) -> Group | None:
    """The commonest role among those who would meet most of the short needs."""
    nurses = [nurse for nurse in vacancy.live.nurses if nurse.role]
    roles = [nurse.role for nurse in nurses]

    def fit(nurse: Nurse) -> tuple[int, int]:
        return sum(cover.need.counts(nurse) for cover in vacancy.short), roles.count(nurse.role)

    return max(nurses, key=fit).role if nurses else None
