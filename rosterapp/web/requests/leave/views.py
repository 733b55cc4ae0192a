"""One entry: adding, changing, answering and cancelling it."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from rosterapp.models import LeaveRequest, Ward
from rosterapp.services.balances.away import most_crowded_week
from rosterapp.services.balances.entitlements import effect_of
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.requests import leave
from rosterapp.services.requests.leave.outlook import outlook
from rosterapp.services.rosters.attention import published_findings
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import date_asked, posted
from rosterapp.web.replies import announce, ask_first, go_back
from rosterapp.web.requests.leave.forms import AnswerForm, CancelDaysForm, RequestForm
from rosterapp.web.requests.leave.lists import calendar_at


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, request_id: int | None = None) -> HttpResponse:
    # Validating a form changes its instance, so the stored entry is loaded separately.
    stored = _entry(ward, request_id) if request_id else None
    form = _form(request, ward, request_id, posted(request))
    if form.is_valid() and "check" not in request.POST:
        saved = form.instance
        leave.save_request(saved, display_name(request.user))
        announce(request)
        if "another" in request.POST and not any(one.request == saved for one in published_findings(ward)):
            return redirect("leave:add", ward.pk)
        return redirect(calendar_at(ward, saved.first_day))
    shown = (form.instance if form.is_valid() else None) if form.is_bound else stored
    when = stored.first_day if stored else form.initial.get("first_day")
    context = {"form": form, "asked": stored, "back": when and calendar_at(ward, when), **cover_context(ward, shown)}
    if stored:
        others = LeaveRequest.objects.of(ward).standing().filter(nurse=stored.nurse).exclude(pk=stored.pk)
        context["others"] = [
            (other, leave.describe(other, with_reason=True))
            for other in others.touching(stored.first_day, stored.last_day)
        ]
        context["findings"] = [one for one in published_findings(ward) if one.request == stored]
    return render(request, "requests/leave/edit.html", context)


@ward_view(lock=False)
@require_http_methods(["GET", "POST"])
def cover(request: Request, ward: Ward, request_id: int | None = None) -> HttpResponse:
    """What a request does to cover: in brief for a stored one, in full for a form being filled in. Saves nothing."""
    if request.method == "GET":
        return render(request, "requests/leave/cover_brief.html", cover_context(ward, _entry(ward, request_id)))
    data = request.POST.copy()
    data.pop("seen", None)
    form = _form(request, ward, request_id, data)
    context = cover_context(ward, form.instance) if form.is_valid() else {"problem": " ".join(form.date_errors())}
    return render(request, "requests/leave/cover.html", context)


@ward_view()
@require_POST
def answer(request: Request, ward: Ward, request_id: int) -> HttpResponse:
    asked, form = _entry(ward, request_id), AnswerForm(request.POST)
    if not form.is_valid():
        raise Refusal(" ".join(str(error) for errors in form.errors.values() for error in errors))
    if asked.is_waiting and form.cleaned_data["terms"] != asked.terms:
        raise Refusal(_("This request was changed after you opened the page. Look at it again before you answer."))
    approve = form.cleaned_data["decision"] == "approve"
    leave.decide(asked, display_name(request.user), approve=approve, answer=form.cleaned_data["answer"])
    announce(request)
    return go_back(request, calendar_at(ward, asked.first_day))


@ward_view()
@require_http_methods(["GET", "POST"])
def cancel_days(request: Request, ward: Ward, request_id: int) -> HttpResponse:
    asked = _entry(ward, request_id)
    form, back = CancelDaysForm(asked, posted(request)), calendar_at(ward, asked.first_day)
    if form.is_valid():
        first, last = form.cleaned_data["first"], form.cleaned_data["last"] or form.cleaned_data["first"]
        try:
            leave.cancel_days(asked, first, last)
        except Refusal as refusal:
            form.add_error("first", str(refusal))
        else:
            announce(request)
            return redirect(calendar_at(ward, first))
    lead = _("%(name)s: %(what)s. The other days stay booked, and rosters already made stay as they are.")
    context = {"title": _("Take days out"), "lead": lead % _told(asked), "button": _("Take these days out")}
    return render(request, "form_page.html", {"form": form, "back": back, **context})


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, request_id: int) -> HttpResponse:
    asked = _entry(ward, request_id)
    values, back = _told(asked), calendar_at(ward, asked.first_day)
    if request.method == "GET":
        consequence = _("%(name)s: %(what)s. Rosters already made stay as they are.") % values
        return ask_first(request, _("Delete this entry?"), consequence, _("Yes, delete"), back)
    leave.delete_request(asked)
    announce(request)
    return redirect(back)


def _entry(ward: Ward, request_id: int | None) -> LeaveRequest:
    return get_object_or_404(LeaveRequest.objects.of(ward), pk=request_id)


def _form(request: Request, ward: Ward, request_id: int | None, data: Any) -> RequestForm:
    if request_id is not None:
        return RequestForm(ward, data, instance=_entry(ward, request_id))
    initial = {"nurse": request.GET.get("nurse"), "first_day": date_asked(request.GET.get("first"))}
    return RequestForm(ward, data, initial=initial)


def cover_context(ward: Ward, asked: LeaveRequest | None) -> dict[str, Any]:
    try:
        if asked is None:
            return {}
        return {"outlook": outlook(ward, asked), "effects": effect_of(asked), "crowded": most_crowded_week(asked)}
    except Refusal as refusal:
        return {"problem": str(refusal)}


def _told(asked: LeaveRequest) -> dict[str, str]:
    return {"name": asked.nurse.name, "what": leave.describe(asked)}
