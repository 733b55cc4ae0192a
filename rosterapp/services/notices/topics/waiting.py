"""What waits for an editor. Anything that has been answered by the time the mail goes is left out."""

from datetime import timedelta

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Nurse, ShiftOffer, Swap, SwapStatus
from rosterapp.planning.words import listing
from rosterapp.services.history.values import Asked
from rosterapp.services.notices.days import date_in_words
from rosterapp.services.notices.topic import Before, Facts, Passage, Topic


class Waits(Topic):
    def title(self, facts: Facts) -> str:
        return _("Waiting for your answer")


class RequestWaits(Waits, key="request_waits"):
    request: int
    # Requests come in bursts before a closing date, and few are urgent.
    gathering = timedelta(minutes=15)

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        if (request := LeaveRequest.objects.of(facts.ward).waiting().filter(pk=self.request).first()) is None:
            return None
        values = {"name": request.nurse.name, "what": Asked.of(request).words(facts.name_of)}
        return Passage(_("%(name)s asks: %(what)s.") % values)


class SwapWaits(Waits, key="swap_waits"):
    swap: int

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        if (swap := Swap.objects.of(facts.ward).filter(pk=self.swap, status=SwapStatus.ACCEPTED).first()) is None:
            return None
        values = {"one": swap.asker, "other": swap.colleague, "days": listing([*map(date_in_words, swap.dates)])}
        return Passage(_("%(one)s and %(other)s have agreed to swap on %(days)s.") % values)


class VolunteerWaits(Waits, key="volunteer_waits"):
    offer: int
    nurse: int

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        if (offer := ShiftOffer.objects.filter(pk=self.offer, is_filled=False, volunteers=self.nurse).first()) is None:
            return None
        values = {"name": facts.name_of(self.nurse), "shift": offer.shift.name, "day": date_in_words(offer.date)}
        return Passage(_("%(name)s volunteers for %(shift)s on %(day)s.") % values)
