"""Entering and answering requests for several nurses at once."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from rosterapp.models import LeaveRequest, Nurse, RequestStatus, Ward
from rosterapp.services.balances.entitlements import Effect, effect_of
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.requests.leave import check_request, what_is_asked
from rosterapp.services.requests.leave.together import answer_several, save_for_several
from rosterapp.services.requests.leave.turns import Turn, propose
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import DateField, Guarded, posted
from rosterapp.web.replies import announce
from rosterapp.web.requests.leave.forms import request_choices, set_what
from rosterapp.web.requests.leave.lists import calendar_at

MOST_ANSWERED = 300
"""On one page. A form of many more fields would be refused."""


class SeveralForm(forms.Form):
    nurses = forms.ModelMultipleChoiceField(
        Nurse.objects.none(),
        label=_("Who"),
        widget=forms.CheckboxSelectMultiple({"class": "columns"}),
        error_messages={"required": _("Tick at least one name.")},
    )
    what = forms.ChoiceField(label=_("What"))
    first_day = DateField(label=_("First day"))
    last_day = DateField(label=_("Last day"), help_text=_("Leave this empty for a single day."), required=False)

    def __init__(self, ward: Ward, data: Any, status: RequestStatus) -> None:
        super().__init__(data)
        self.status, self.requests = status, list[LeaveRequest]()
        self.fields["nurses"].queryset = ward.nurses.current()  # type: ignore[attr-defined]
        self.fields["what"].choices = request_choices(ward)  # type: ignore[attr-defined]

    def clean(self) -> None:
        given, refusals = self.cleaned_data, []
        for nurse in () if self.errors else given["nurses"]:
            last = given["last_day"] or given["first_day"]
            request = LeaveRequest(nurse=nurse, first_day=given["first_day"], last_day=last, status=self.status)
            set_what(request, given["what"])
            self.requests.append(request)
            try:
                check_request(request)
            except Refusal as refusal:
                refusals.append(str(refusal))
        for reason in dict.fromkeys(refusals):
            self.add_error("last_day", reason)


class AnswersForm(Guarded, forms.Form):
    overtaken = _("The requests have changed since you opened this page. Nothing is saved yet. Check them, then save.")

    message = forms.CharField(
        label=_("Message to those you decline"), help_text=_("Optional."), max_length=500, required=False
    )

    def __init__(self, waiting: list[LeaveRequest], turns: list[Turn], data: Any) -> None:
        super().__init__(data, initial={"terms": [request.terms for request in waiting]})
        proposed = {turn.request: turn for turn in turns}
        self.requests = [*proposed, *(request for request in waiting if request not in proposed)]
        self._proposed = proposed
        choices = [("approve", _("Approve")), ("decline", _("Decline")), ("", _("Later"))]
        for request in self.requests:
            turn = proposed.get(request)
            initial = ("decline" if turn.crowded else "approve") if turn else ""
            self.fields[f"r{request.pk}"] = forms.ChoiceField(
                choices=choices, initial=initial, required=False, widget=forms.RadioSelect
            )

    def rows(self) -> list[tuple[LeaveRequest, str, Turn | None, forms.BoundField, list[Effect]]]:
        return [
            (
                each,
                what_is_asked(each, with_reason=True),
                self._proposed.get(each),
                self[f"r{each.pk}"],
                effect_of(each),
            )
            for each in self.requests
        ]

    def answers(self) -> dict[LeaveRequest, bool]:
        given = {request: self.cleaned_data[f"r{request.pk}"] for request in self.requests}
        return {request: answer == "approve" for request, answer in given.items() if answer}


@ward_view()
@require_http_methods(["GET", "POST"])
def add(request: Request, ward: Ward) -> HttpResponse:
    approve = "approve" in request.POST
    form = SeveralForm(ward, posted(request), RequestStatus.APPROVED if approve else RequestStatus.PENDING)
    if not form.is_valid():
        return render(request, "requests/leave/add_several.html", {"form": form})
    save_for_several(ward, form.requests, display_name(request.user))
    announce(request)
    return (
        redirect(calendar_at(ward, form.cleaned_data["first_day"]))
        if approve
        else redirect("leave:answer_several", ward.pk)
    )


@ward_view()
@require_http_methods(["GET", "POST"])
def answer(request: Request, ward: Ward) -> HttpResponse:
    asked = LeaveRequest.objects.of(ward).waiting().filter(nurse__removed_at=None)
    waiting = list(asked[:MOST_ANSWERED])
    turns = propose(ward, waiting)
    form = AnswersForm(waiting, turns, posted(request))
    if form.is_valid():
        if answers := form.answers():
            answer_several(ward, answers, display_name(request.user), form.cleaned_data["message"])
            announce(request)
        return redirect(calendar_at(ward, waiting[0].first_day if waiting else ward.today()))
    staying = sum(bool(turn.crowded) for turn in turns)
    context = {"form": form, "going": len(turns) - staying, "staying": staying, "more": asked.count() - len(waiting)}
    return render(request, "requests/leave/answer_several.html", context)
