from datetime import date

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.services.duties.reader import Duties
from rosterapp.services.errors import Refusal
from rosterapp.services.requests.filling import giving, offers, outside
from rosterapp.services.requests.sick.candidates import Vacancy
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce
from rosterapp.web.requests.filling.forms import BookingForm, NewWorkerForm
from rosterapp.web.requests.filling.page import ShiftCard
from rosterapp.web.rosters.opening import live_roster_on


@ward_view()
@require_safe
@never_cache
def shift(request: Request, ward: Ward, roster_id: int, day: str) -> HttpResponse:
    """The shifts named in the address, by letter, or else those that are short or have outside staff."""
    roster, when = live_roster_on(ward, roster_id, day)
    live = giving.live_roster_of(roster)
    cards = [ShiftCard(one, Vacancy(live, when, one.code)) for one in ward.shifts.all()]
    asked = [card for card in cards if card.shift.code in request.GET.getlist("shift")]
    notable = [card for card in cards if card.vacancy.short or any(person.outside for person in card.people)]
    return _show(request, roster, when, asked or notable or [card for card in cards if not card.shift.fixed_only])


@ward_view()
@require_POST
def give(request: Request, ward: Ward, roster_id: int, day: str, shift_id: int) -> HttpResponse:
    roster, when = live_roster_on(ward, roster_id, day)
    shift = get_object_or_404(ward.shifts, pk=shift_id)
    nurses = {str(nurse.pk): nurse for nurse in ward.nurses.current().in_full()}
    if (nurse := nurses.get(request.POST.get("nurse", ""))) is None:
        raise Refusal(_("Choose someone from the list."))
    shown_in = giving.give(roster, when, shift, nurse, request.user)
    announce(request)
    if shown_in != roster and shown_in.status == RosterStatus.DRAFT:
        return redirect("sick:roster", ward.pk, shown_in.pk)
    if shown_in.status == RosterStatus.PUBLISHED:
        messages.info(request, _("It is on their own page now. Let %(name)s know.") % {"name": nurse})
    return redirect(ward) if "from_today" in request.POST else _go_on(shown_in, when, shift.code)


@ward_view()
@require_POST
def book(request: Request, ward: Ward, roster_id: int, day: str, shift_id: int) -> HttpResponse:
    roster, when = live_roster_on(ward, roster_id, day)
    shift = get_object_or_404(ward.shifts, pk=shift_id)
    card = ShiftCard(shift, Vacancy(giving.live_roster_of(roster), when, shift.code))
    known = {str(worker.pk): worker for worker in ward.outside_workers.filter(anonymised_at=None)}
    worker, card.booking_form = known.get(request.POST.get("worker", "")), BookingForm(card.vacancy, request.POST)
    if worker is None:
        card.worker_form = NewWorkerForm(ward, card.vacancy, request.POST)
    if not card.booking_form.is_valid() or not (worker or card.worker_form.is_valid()):
        return _show(request, roster, when, [card])
    outside.book(card.booking_form.booking(worker or card.worker_form.save(), shift))
    announce(request)
    return _go_on(roster, when, shift.code)


@ward_view()
@require_POST
def offer(request: Request, ward: Ward, roster_id: int, day: str, shift_id: int) -> HttpResponse:
    roster, when = live_roster_on(ward, roster_id, day)
    shift = get_object_or_404(ward.shifts, pk=shift_id)
    (offers.withdraw if "withdraw" in request.POST else offers.offer)(shift, when)
    announce(request)
    return redirect(ward if "from_today" in request.POST else _address(roster, when, shift.code))


def _show(request: Request, roster: Roster, when: date, cards: list[ShiftCard]) -> HttpResponse:
    context = {
        "roster": roster,
        "when": when,
        "day": when.isoformat(),
        "cards": cards,
        "shifts": roster.ward.shifts.filter(fixed_only=False),
    }
    return render(request, "requests/filling/page.html", context)


def _go_on(roster: Roster, when: date, code: str) -> HttpResponse:
    """Back to the grid once the shift is full."""
    covers = Duties(roster.ward, when, when, rosters=[roster]).cover_on(when)
    is_short = any(cover.short and code in cover.need.shifts for cover in covers)
    return redirect(_address(roster, when, code) if is_short else roster.get_absolute_url())


def _address(roster: Roster, when: date, code: str) -> str:
    return reverse("filling:shift", args=[roster.ward_id, roster.pk, when.isoformat()], query={"shift": code})
