from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from rosterapp.models import Access, NurseLink, Swap
from rosterapp.services.accounts.languages import choose_language, if_offered, written_for
from rosterapp.services.errors import Refusal
from rosterapp.services.portal import links
from rosterapp.services.portal.feed import feed_of
from rosterapp.services.requests import swaps
from rosterapp.services.requests.filling import offers as open_shifts
from rosterapp.services.requests.leave import asking
from rosterapp.services.requests.swaps.proposing import Offers, who_could
from rosterapp.services.requests.wishes.rounds import need_no_open_round
from rosterapp.web.forms import posted
from rosterapp.web.portal.access import nothing, own_view, private
from rosterapp.web.portal.forms import OwnRequestForm, SwapChoiceForm, SwapStartForm
from rosterapp.web.portal.links.reach import reach_of
from rosterapp.web.portal.page import page_of


@own_view
@require_safe
def home(request: HttpRequest, link: NurseLink) -> HttpResponse:
    # A head nurse who tries the link out is not the nurse.
    editors = link.nurse.ward.memberships.filter(access__gte=Access.EDITOR)
    if request.method == "GET" and not (request.user.pk and editors.filter(user=request.user.pk).exists()):
        links.note_opened(link)
    path = reverse("own:feed", args=[link.feed_token])
    address = reach_of(request).origin + path
    calendar = {"feed": address, "feed_path": path, "webcal": f"webcal:{address.partition(':')[2]}"}
    return _show(request, link, "home", **page_of(link.nurse), **calendar)


@own_view
@require_http_methods(["GET", "HEAD", "POST"])
def ask(request: HttpRequest, link: NurseLink) -> HttpResponse:
    form, sent = OwnRequestForm(link.nurse, posted(request)), _("Your request has been sent. The answer will be here.")
    if form.is_valid():
        try:
            need_no_open_round(form.instance)
            asking.ask(form.instance)
            return _done(request, link, sent)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    elif form.instance.last_day and asking.is_already_waiting(form.instance):
        return _done(request, link, sent)
    return _show(request, link, "ask", form=form)


@own_view
@require_POST
def withdraw_request(request: HttpRequest, link: NurseLink, request_id: int) -> HttpResponse:
    if hers := link.nurse.requests.filter(pk=request_id).first():
        asking.withdraw(hers)
    return _done(request, link, _("The request is withdrawn."))


@own_view
@require_http_methods(["GET", "HEAD", "POST"])
def swap(request: HttpRequest, link: NurseLink) -> HttpResponse:
    """The nurse picks a shift and a colleague, and is then offered the swaps that keep the rules."""
    form = SwapStartForm(link.nurse, request.GET if "day" in request.GET else None)
    if form.is_valid():
        colleague, day = form.cleaned_data["colleague"], form.cleaned_data["day"]
        choice, problem = SwapChoiceForm(posted(request)), ""
        if choice.is_valid():
            try:
                swaps.propose(link.nurse, colleague, day, choice.cleaned_data["in_return"], choice.cleaned_data["seen"])
                return _done(
                    request,
                    link,
                    _("Your swap is now on %(colleague)s's page. Let them know.") % {"colleague": colleague.name},
                )
            except Refusal as refusal:
                problem = str(refusal)
        elif choice.is_bound:
            problem = _("Choose one of the swaps.")
        try:
            offers = Offers(link.nurse, colleague, day)
            return _show(request, link, "offers", offers=offers, allowed=offers.allowed(), problem=problem)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
            return _show(request, link, "swap", form=form, day=day, others=who_could(link.nurse, day))
    return _show(request, link, "swap", form=form)


@own_view
@require_POST
def answer_swap(request: HttpRequest, link: NurseLink, swap_id: int) -> HttpResponse:
    found, action = Swap.objects.involving(link.nurse).filter(pk=swap_id).first(), request.POST.get("action")
    if found and found.asker == link.nurse and action == "withdraw":
        swaps.withdraw(found)
        return _done(request, link, _("The swap is withdrawn."))
    if found and found.colleague == link.nurse and action in ("accept", "decline"):
        swaps.answer(found, accept=action == "accept")
        accepted = _("You have accepted. Keep to your shifts until the head nurse has approved it.")
        return _done(request, link, accepted if action == "accept" else _("You have declined the swap."))
    return nothing()


@own_view
@require_POST
def volunteer(request: HttpRequest, link: NurseLink, offer_id: int) -> HttpResponse:
    if "withdraw" in request.POST:
        open_shifts.step_back(link.nurse, offer_id)
        return _done(request, link, _("You no longer volunteer for it."))
    open_shifts.volunteer(link.nurse, offer_id)
    return _done(request, link, _("Thank you. Keep to your shifts until the head nurse has given it to you."))


@own_view
@require_http_methods(["GET", "HEAD", "POST"])
def language(request: HttpRequest, link: NurseLink) -> HttpResponse:
    if (chosen := if_offered(request.POST.get("language"))) is None:
        return _show(request, link, "language")
    choose_language(link.nurse, chosen)
    return redirect("own:home", link.token)


@private
def feed(request: HttpRequest, token: str) -> HttpResponse:
    link = links.feed_link(token)
    if link is None or request.method not in ("GET", "HEAD"):
        return nothing()
    headers = {"Content-Disposition": 'attachment; filename="shifts.ics"'} if "download" in request.GET else {}
    with written_for(link.nurse, link.nurse.ward):
        return HttpResponse(feed_of(link), content_type="text/calendar; charset=utf-8", headers=headers)


@private
def unknown(request: HttpRequest) -> HttpResponse:
    return nothing()


def _show(request: HttpRequest, link: NurseLink, name: str, **context: Any) -> HttpResponse:
    return render(request, f"portal/{name}.html", {"nurse": link.nurse, "token": link.token, **context})


def _done(request: HttpRequest, link: NurseLink, text: str) -> HttpResponse:
    messages.success(request, text)
    return redirect("own:home", link.token)
