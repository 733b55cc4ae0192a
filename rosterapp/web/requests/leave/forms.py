from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import LeaveRequest, RequestKind, RequestStatus, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.requests.leave import check_request
from rosterapp.web.forms import DateField, Guarded


def request_choices(ward: Ward) -> list[tuple[Any, list[tuple[str, Any]]]]:
    """Every kind of request in one list, each as `kind:id of its leave type or shift`."""
    shifts = list(ward.shifts.all())
    ordinary = [shift for shift in shifts if not shift.fixed_only]
    return [
        (_("Leave"), [(f"leave:{kind.pk}", kind.name) for kind in ward.leave_types.all()]),
        (
            _("Fixed duty"),
            [
                *((f"duty:{s.pk}", _("Fixed duty: %(name)s") % {"name": s.name}) for s in shifts),
                ("duty:", _("Fixed day off")),
            ],
        ),
        (
            _("Wish"),
            [
                ("day_off:", _("Wish for a day off")),
                *((f"shift:{shift.pk}", _("Wish for %(shift)s") % {"shift": shift.name}) for shift in ordinary),
                *(
                    (f"not_shift:{shift.pk}", _("Wish not to work %(shift)s") % {"shift": shift.name})
                    for shift in ordinary
                ),
            ],
        ),
    ]


def set_what(request: LeaveRequest, choice: str) -> None:
    """`choice` is one of `request_choices`."""
    request.kind, _colon, other = choice.partition(":")
    request.leave_type_id = int(other) if request.kind == RequestKind.LEAVE else None
    request.shift_id = int(other) if other and request.kind != RequestKind.LEAVE else None


class AskingForm(forms.ModelForm):
    """What is asked for, and when."""

    what = forms.ChoiceField(label=_("What"))
    first_day = DateField(label=_("First day"))
    last_day = DateField(label=_("Last day"), help_text=_("Leave this empty for a single day."), required=False)

    class Meta:
        model = LeaveRequest
        fields = ["what", "first_day", "last_day", "note"]

    def __init__(self, ward: Ward, data: Any = None, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["what"].choices = request_choices(ward)  # type: ignore[attr-defined]
        if (request := self.instance).pk:
            self.initial["what"] = f"{request.kind}:{request.leave_type_id or request.shift_id or ''}"
            if request.last_day == request.first_day:
                self.initial["last_day"] = None

    def clean(self) -> None:
        super().clean()
        given, request = self.cleaned_data, self.instance
        if self.errors:
            return
        given["last_day"] = given["last_day"] or given["first_day"]
        set_what(request, given["what"])
        for name in {"nurse", "first_day", "last_day", "status"} & given.keys():
            setattr(request, name, given[name])
        try:
            check_request(request)
        except Refusal as refusal:
            self.add_error("last_day", str(refusal))


class RequestForm(Guarded, AskingForm):
    status = forms.ChoiceField(
        label=_("Answer"),
        choices=RequestStatus.choices,
        initial=RequestStatus.APPROVED,
        widget=forms.RadioSelect({"class": "inline"}),
    )

    class Meta(AskingForm.Meta):
        fields = ["nurse", "what", "first_day", "last_day", "status", "answer", "note"]
        help_texts = {
            "answer": _("Optional. It goes with your answer."),
            "note": _("Only the ward's editors and this nurse can read this."),
        }

    def __init__(self, ward: Ward, data: Any = None, **options: Any) -> None:
        super().__init__(ward, data, **options)
        nurses = ward.nurses.current() | ward.nurses.filter(pk=self.instance.nurse_id)
        self.fields["nurse"] = forms.ModelChoiceField(nurses, label=_("Nurse"), empty_label=_("Choose…"))

    def date_errors(self) -> list[str]:
        """The errors in the dates typed so far. An empty date is not yet an error."""
        errors = [error for name in ("first_day", "last_day") for error in self.errors.as_data().get(name, [])]
        return [message for error in errors if error.code != "required" for message in error.messages]


class AnswerForm(forms.Form):
    decision = forms.ChoiceField(
        choices=[("approve", _("Approve")), ("decline", _("Decline"))],
        error_messages=dict.fromkeys(("required", "invalid_choice"), _("Choose Approve or Decline.")),
    )
    answer = LeaveRequest._meta.get_field("answer").formfield()
    terms = forms.CharField(required=False)


class CancelDaysForm(forms.Form):
    first = DateField(label=_("First day to take out"))
    last = DateField(label=_("Last day to take out"), help_text=_("Leave this empty for a single day."), required=False)

    def __init__(self, request: LeaveRequest, data: Any = None) -> None:
        super().__init__(data)
        for field in self.fields.values():
            field.widget.attrs |= {"min": request.first_day.isoformat(), "max": request.last_day.isoformat()}
