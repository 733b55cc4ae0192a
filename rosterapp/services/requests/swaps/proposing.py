"""The nurses' part in a swap. Nothing said here tells why a colleague is away."""

from contextlib import suppress
from datetime import date, timedelta

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Roster, Swap, SwapStatus
from rosterapp.planning.fields import OFF
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import schedule_of
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.swaps import SwapAccepted, SwapAction, SwapProposed, SwapRefused, SwapWithdrawn
from rosterapp.services.notices.telling import tell_editors, tell_nurses
from rosterapp.services.notices.topics.answers import SwapMoved
from rosterapp.services.notices.topics.waiting import SwapWaits
from rosterapp.services.requests.limits import allow_swap
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.swaps.checking import effect, objection
from rosterapp.services.requests.swaps.terms import Published, cells_of, need_status, open_swaps

DAYS_AHEAD = 366


def colleagues_of(nurse: Nurse) -> QuerySet[Nurse]:
    """Those who have a page on which to answer."""
    others = nurse.ward.nurses.current().exclude(pk=nurse.pk).exclude(leaves_on__lte=nurse.ward.today())
    return others.filter(link__token__isnull=False)


def shifts_to_give(nurse: Nurse) -> list[Duty]:
    return [day for day in _movable_days(nurse).values() if day.shift]


def who_could(asker: Nurse, when: date) -> list[Nurse]:
    """The colleagues with whom a swap on that day alone keeps the rules."""
    with suppress(Refusal):
        if roster := Published(asker.ward).roster_on(when):
            live = LiveRoster(roster)
            swaps = (
                Swap(asker=asker, colleague=other, asker_day=when, colleague_day=when) for other in colleagues_of(asker)
            )
            return [swap.colleague for swap in swaps if not effect(live, swap).broken]
    return []


class Offers:
    """The swaps that one nurse could propose to another for her shift on one date."""

    def __init__(self, asker: Nurse, colleague: Nurse, when: date) -> None:
        self.asker, self.colleague, self.when = asker, colleague, when
        self._hers, self._theirs = _movable_days(asker), _movable_days(colleague)
        given = self._hers.get(when)
        if not (given and given.shift and given.roster):
            raise Refusal(_("You can swap only your own published shifts, from tomorrow on."))
        if when not in self._theirs or not colleagues_of(asker).filter(pk=colleague.pk).exists():
            raise Refusal(
                _("%(colleague)s cannot swap on that day. Try another colleague.") % {"colleague": colleague.name}
            )
        if given.substance == self._theirs[when].substance:
            raise Refusal(
                _("%(colleague)s has the same shift on that day. Try another colleague.")
                % {"colleague": colleague.name}
            )
        self.given, self.roster = given, given.roster
        self._standing = _live_roster_of(self.roster)

    def allowed(self) -> list[Swap]:
        """The same day first. Where there is none, a Refusal says so."""
        others = [when for when in self._theirs if when != self.when and self._can_return(when)]
        swaps = [self._swap(when) for when in (self.when, *others)]
        objections = [objection(self._standing, swap, self.asker) for swap in swaps]
        if all(objections):
            values = {"why": objections[0], "name": self.colleague.name}
            raise Refusal(_("%(why)s No other day of %(name)s's fits either. Try another colleague.") % values)
        return [swap for swap, why in zip(swaps, objections, strict=True) if not why]

    def checked(self, colleague_day: date) -> Swap:
        if colleague_day != self.when and not self._can_return(colleague_day):
            raise Refusal(_("That shift cannot be taken in return. Choose one from the list."))
        swap = self._swap(colleague_day)
        if why := objection(self._standing, swap, self.asker):
            raise Refusal(why)
        return swap

    def _can_return(self, when: date) -> bool:
        hers, theirs = self._hers.get(when), self._theirs.get(when)
        return bool(
            hers and theirs and theirs.shift and theirs.roster == self.roster and hers.substance != theirs.substance
        )

    def _swap(self, colleague_day: date) -> Swap:
        swap = Swap(asker=self.asker, colleague=self.colleague, asker_day=self.when, colleague_day=colleague_day)
        pairs = [(self._hers[when], self._theirs[when]) for when in swap.dates]
        swap.cells, swap.labels = cells_of(pairs), [[day.label for day in pair] for pair in pairs]
        return swap


def propose(asker: Nurse, colleague: Nurse, asker_day: date, colleague_day: date, seen: int | None = None) -> Swap:
    """`seen` is the id of the version that she was looking at. Proposing the same again gives the same swap."""
    terms = {asker.pk, colleague.pk}, {asker_day, colleague_day}
    for other in open_swaps(asker.ward):
        if ({other.asker_id, other.colleague_id}, set(other.dates)) == terms:
            if other.asker_id != asker.pk:
                raise Refusal(
                    _("%(colleague)s has already proposed this swap to you. It is on your page.")
                    % {"colleague": colleague.name}
                )
            return other
    roster = Published(asker.ward).roster_on(asker_day)
    if seen is not None and roster and roster.pk != seen:
        raise Refusal(_("The roster has just changed. Check the shifts, and choose again."))
    swap = Offers(asker, colleague, asker_day).checked(colleague_day)
    allow_swap(asker)
    swap.save()
    SwapProposed.of(swap).record(asker.ward, asker)
    tell_nurses(asker.ward, SwapMoved.of(swap), [colleague], swap.dates[-1])
    return swap


def answer(swap: Swap, *, accept: bool) -> None:
    """The colleague's answer. She can still say no after a yes, until the head nurse has decided."""
    status = SwapStatus.ACCEPTED if accept else SwapStatus.REFUSED
    if swap.status == status:
        return
    roster = need_status(swap, SwapStatus.PROPOSED, SwapStatus.ACCEPTED)
    if accept and (why := objection(_live_roster_of(roster), swap, swap.colleague)):
        raise Refusal(why)
    _move(swap, status, swap.colleague, SwapAccepted if accept else SwapRefused)


def withdraw(swap: Swap) -> None:
    if swap.status != SwapStatus.WITHDRAWN:
        need_status(swap, SwapStatus.PROPOSED, SwapStatus.ACCEPTED)
        _move(swap, SwapStatus.WITHDRAWN, swap.asker, SwapWithdrawn)


def _move(swap: Swap, status: SwapStatus, nurse: Nurse, action: type[SwapAction]) -> None:
    swap.status = status
    swap.save(update_fields=["status"])
    action.of(swap).record(nurse.ward, nurse)
    other = swap.colleague if nurse == swap.asker else swap.asker
    tell_nurses(nurse.ward, SwapMoved.of(swap), [other], swap.dates[-1])
    if status == SwapStatus.ACCEPTED:
        tell_editors(nurse.ward, SwapWaits(swap=swap.pk), swap.dates[-1])


def _movable_days(nurse: Nurse) -> dict[date, Duty]:
    """Her published days off and ordinary shifts, from tomorrow on."""
    today = nurse.ward.today()
    days = schedule_of(nurse, today + timedelta(1), today + timedelta(DAYS_AHEAD))
    return {
        when: day
        for when, day in days.items()
        if day.roster and day.roster.version and (not day.shift.fixed_only if day.shift else day.code == OFF)
    }


def _live_roster_of(roster: Roster) -> LiveRoster:
    try:
        return LiveRoster(roster)
    except Refusal:
        # The reason is about the ward's set-up, and may name a colleague.
        raise Refusal(_("Swaps cannot be checked at the moment. Please tell your head nurse.")) from None
