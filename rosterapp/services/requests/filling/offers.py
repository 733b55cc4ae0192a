"""Open shifts that are offered on the nurses' own pages. A nurse volunteers, and the head nurse gives the shift."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Roster, ShiftOffer, ShiftType, Ward
from rosterapp.planning.clock import worked_time
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.times import Span
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.overlays import OfferWithdrawn, ShiftOffered, Volunteered, VolunteerWithdrew
from rosterapp.services.notices.telling import tell_editors, tell_nurses
from rosterapp.services.notices.topics.answers import NotNeeded, ShiftOpen
from rosterapp.services.notices.topics.waiting import VolunteerWaits
from rosterapp.services.requests.sick.candidates import Candidate, Vacancy
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import draft_under_way


@dataclass(frozen=True)
class OwnOffer:
    """An offer as one nurse sees it. It says nothing of who is away, or of who else has volunteered."""

    offer: ShiftOffer
    times: Span
    has_volunteered: bool
    moves_from: str


def offer(shift: ShiftType, when: date) -> None:
    if not _is_open(Duties(shift.ward, when, when), shift, when):
        raise Refusal(_("Only a shift that is short in the published roster, and is not over, can be offered."))
    shift.offers.filter(date=when, is_filled=True).delete()
    made, is_new = shift.offers.get_or_create(date=when)
    if is_new:
        # A night that began yesterday can still be open.
        last_day = max(when, shift.ward.today())
        tell_nurses(shift.ward, ShiftOpen(offer=made.pk, shift=shift.name, day=when), _who_may_take(made), last_day)
    ShiftOffered(shift=shift.name, day=when).record(shift.ward)


def withdraw(shift: ShiftType, when: date) -> None:
    if found := shift.offers.filter(date=when).first():
        if not found.is_filled:
            _release_volunteers(found, Duties(shift.ward, when, when))
        found.delete()
        OfferWithdrawn(shift=shift.name, day=when).record(shift.ward)


def close_if_filled(shift: ShiftType, when: date) -> None:
    """It is kept, to tell the other volunteers that they are not needed."""
    offers, duties = shift.offers.filter(date=when, is_filled=False), Duties(shift.ward, when, when)
    if (found := offers.first()) and not _is_open(duties, shift, when):
        offers.update(is_filled=True)
        _release_volunteers(found, duties)


def open_offers(ward: Ward) -> list[tuple[ShiftOffer, Roster]]:
    """Those that are still short, each with its published roster."""
    rows = ShiftOffer.objects.filter(shift__ward=ward, date__gte=ward.today() - timedelta(1), is_filled=False)
    if not (offers := list(rows.select_related("shift").prefetch_related("volunteers"))):
        return []
    duties = Duties(ward, offers[0].date, offers[-1].date)
    still_open = (one for one in offers if _is_open(duties, one.shift, one.date))
    return [(one, roster) for one in still_open if (roster := duties.roster_on(one.date))]


def offers_for(nurse: Nurse) -> Iterator[OwnOffer]:
    """Those that the nurse may take."""
    live_rosters: dict[Roster, LiveRoster] = {}
    for one, roster in open_offers(nurse.ward):
        with suppress(Refusal):  # the ward's set-up is at fault, which only the head nurse can put right
            if roster not in live_rosters:
                live_rosters[roster] = LiveRoster(roster, draft_under_way(roster))
            vacancy = Vacancy(live_rosters[roster], one.date, one.shift.code)
            if vacancy.short and isinstance(found := vacancy.try_with(nurse), Candidate):
                times, moves_from = vacancy.part or Span.of(vacancy.shift), found.moves_from
                yield OwnOffer(one, times, nurse in one.volunteers.all(), moves_from.name if moves_from else "")


def volunteer(nurse: Nurse, offer_id: int) -> None:
    found = next((own.offer for own in offers_for(nurse) if own.offer.pk == offer_id), None)
    if found is None:
        raise Refusal(_("That shift is no longer open to you."))
    if nurse not in found.volunteers.all():
        found.volunteers.add(nurse)
        tell_editors(nurse.ward, VolunteerWaits(offer=found.pk, nurse=nurse.pk), max(found.date, nurse.ward.today()))
        Volunteered(shift=found.shift.name, day=found.date).record(nurse.ward, nurse)


def step_back(nurse: Nurse, offer_id: int) -> None:
    if found := nurse.volunteered.filter(pk=offer_id).first():
        found.volunteers.remove(nurse)
        VolunteerWithdrew(shift=found.shift.name, day=found.date).record(nurse.ward, nurse)


def _who_may_take(offer: ShiftOffer) -> Iterator[Nurse]:
    if roster := Duties(offer.shift.ward, offer.date, offer.date).roster_on(offer.date):
        with suppress(Refusal):
            choice = Vacancy(LiveRoster(roster, draft_under_way(roster)), offer.date, offer.shift.code).choice()
            yield from (candidate.nurse for candidate in (*choice.able, *choice.off_pattern))


def _release_volunteers(offer: ShiftOffer, duties: Duties) -> None:
    """Whoever got the shift hears of that as a change to their shifts."""
    shift, when = offer.shift, offer.date
    on_it = [person.nurse for person in duties.given_shifts_on(when) if person.duty.rostered_cell == shift.code]
    others = [nurse for nurse in offer.volunteers.all() if nurse not in on_it]
    tell_nurses(shift.ward, NotNeeded(shift=shift.name, day=when), others, when)


def _is_open(duties: Duties, shift: ShiftType, when: date) -> bool:
    is_over = worked_time(shift.dated(), when, ZoneInfo(duties.ward.time_zone)).end <= timezone.localtime()
    return not is_over and any(cover.short and shift.code in cover.need.shifts for cover in duties.cover_on(when))
