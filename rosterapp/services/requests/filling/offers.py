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
from rosterapp.services.requests.sick.candidates import Candidate, Vacancy
from rosterapp.services.requests.sick.repairs import draft_under_way
from rosterapp.services.requests.sick.standing import Standing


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
    shift.offers.get_or_create(date=when)
    ShiftOffered(shift=shift.name, day=when).record(shift.ward)


def withdraw(shift: ShiftType, when: date) -> None:
    if shift.offers.filter(date=when).delete()[0]:
        OfferWithdrawn(shift=shift.name, day=when).record(shift.ward)


def close_if_filled(shift: ShiftType, when: date) -> None:
    """It is kept, to tell the other volunteers that they are not needed."""
    offers = shift.offers.filter(date=when)
    if offers.exists() and not _is_open(Duties(shift.ward, when, when), shift, when):
        offers.update(is_filled=True)


def open_offers(ward: Ward) -> list[tuple[ShiftOffer, Roster]]:
    """Those that are still short, each with its published roster."""
    rows = ShiftOffer.objects.filter(shift__ward=ward, date__gte=ward.today() - timedelta(1), is_filled=False)
    if not (offers := list(rows.select_related("shift").prefetch_related("volunteers"))):
        return []
    duties = Duties(ward, offers[0].date, offers[-1].date)
    still_open = (one for one in offers if _is_open(duties, one.shift, one.date))
    return [(one, roster) for one in still_open if (roster := duties.roster_on(one.date))]


def with_volunteers(ward: Ward) -> list[tuple[ShiftOffer, Roster]]:
    return [(one, roster) for one, roster in open_offers(ward) if one.volunteers.all()]


def offers_for(nurse: Nurse) -> Iterator[OwnOffer]:
    """Those that the nurse may take."""
    standings: dict[Roster, Standing] = {}
    for one, roster in open_offers(nurse.ward):
        with suppress(Refusal):  # the ward's set-up is at fault, which only the head nurse can put right
            if roster not in standings:
                standings[roster] = Standing(roster, draft_under_way(roster))
            vacancy = Vacancy(standings[roster], one.date, one.shift.code)
            if vacancy.short and isinstance(found := vacancy.try_with(nurse), Candidate):
                times, moves_from = vacancy.part or Span.of(vacancy.shift), found.moves_from
                yield OwnOffer(one, times, nurse in one.volunteers.all(), moves_from.name if moves_from else "")


def volunteer(nurse: Nurse, offer_id: int) -> None:
    found = next((own.offer for own in offers_for(nurse) if own.offer.pk == offer_id), None)
    if found is None:
        raise Refusal(_("That shift is no longer open to you."))
    if nurse not in found.volunteers.all():
        found.volunteers.add(nurse)
        Volunteered(shift=found.shift.name, day=found.date).record(nurse.ward, nurse)


def step_back(nurse: Nurse, offer_id: int) -> None:
    if found := nurse.volunteered.filter(pk=offer_id).first():
        found.volunteers.remove(nurse)
        VolunteerWithdrew(shift=found.shift.name, day=found.date).record(nurse.ward, nurse)


def _is_open(duties: Duties, shift: ShiftType, when: date) -> bool:
    is_over = worked_time(shift.dated(), when, ZoneInfo(duties.ward.time_zone)).end <= timezone.now()
    return not is_over and any(cover.short and shift.code in cover.need.shifts for cover in duties.cover_on(when))
