"""Empty lines, and the nurses with no line who could take them."""

from dataclasses import dataclass
from datetime import date, timedelta

from rosterapp.models import LineChangeKind, Nurse
from rosterapp.planning.holders import Vacancy
from rosterapp.services.duties.master_plan import Staffing
from rosterapp.services.history import unrecorded
from rosterapp.services.rosters.lines.cautions import misfits
from rosterapp.services.rosters.lines.changing import make_change, swap_of


@dataclass(frozen=True)
class Offer:
    vacancy: Vacancy
    nurse: Nurse
    first: date
    cautions: list[str]

    @property
    def key(self) -> str:
        return f"{self.nurse.pk}:{self.vacancy.seat}:{self.first}"


def coming_vacancies(staffing: Staffing) -> list[Vacancy]:
    now = staffing.now
    return [
        vacancy for vacancy in staffing.holders.vacancies if max(vacancy.first, now) <= min(vacancy.last, staffing.last)
    ]


def without_a_line(staffing: Staffing) -> list[Nurse]:
    """Nurses who are on the ward or still to come, and hold no line from now on. A fixed week needs none."""
    holders, now = staffing.holders, staffing.now
    turns = {now, *(exchange.first for exchange in holders.exchanges if exchange.first > now)}
    seated = {person.key for when in turns for person in holders.named(when) if person.last >= when}
    return [nurse for nurse in _rotating(staffing) if nurse.pk not in seated]


def offers_for(staffing: Staffing, vacancy: Vacancy) -> list[Offer]:
    """Those whom the line suits come first."""
    holders, now, offers = staffing.holders, staffing.now, []
    for nurse in _rotating(staffing):
        joining = max(vacancy.first, nurse.joins_on or now)
        soonest = max(joining, now)
        if soonest <= vacancy.last and nurse.employed_on(soonest) and holders.seat_of(nurse.pk, soonest) is None:
            # Going back to her joining date would cut across any line that she has held since.
            moved = any(nurse.pk in exchange.takes for exchange in holders.exchanges)
            first = soonest if moved else joining
            offers.append(Offer(vacancy, nurse, first, misfits(staffing, nurse, vacancy.seat, first)))
    return sorted(offers, key=lambda offer: len(offer.cautions))


def take_line(staffing: Staffing, offer: Offer, who: str) -> None:
    """Where the line is already promised from a later date, she holds it until then."""
    vacancy, key = offer.vacancy, offer.nurse.pk
    exchanges = [swap_of(key, vacancy.person.key, offer.first)]
    if vacancy.last < staffing.last:
        back = vacancy.last + timedelta(1)
        promised = staffing.holders.named(back)[vacancy.seat].key
        holding = staffing.holders.after(exchanges[0]).named(back)[vacancy.seat].key
        if holding != promised:
            exchanges.append(swap_of(promised, holding, back))
    taking, *handing_back = exchanges
    make_change(staffing.plan, LineChangeKind.TAKEOVER, taking, who)
    with unrecorded():
        for exchange in handing_back:
            make_change(staffing.plan, LineChangeKind.TAKEOVER, exchange, who)


def _rotating(staffing: Staffing) -> list[Nurse]:
    now = staffing.now
    current = (nurse for nurse in staffing.nurses.values() if not (nurse.removed_at or nurse.weekly_pattern))
    return [n for n in current if max(n.joins_on or now, now) <= min(n.leaves_on or date.max, staffing.last)]
