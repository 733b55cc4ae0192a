"""What a nurse hears of requests, swaps and open shifts."""

from datetime import date
from typing import Self

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Nurse, RequestStatus, ShiftOffer, Swap, SwapStatus
from rosterapp.planning.words import listing
from rosterapp.services.duties.times import Span
from rosterapp.services.history.values import Asked
from rosterapp.services.notices.days import date_in_words
from rosterapp.services.notices.topic import Before, Facts, Passage, Topic


class RequestAnswered(Topic, key="request_answered"):
    request: int
    nurse: int

    def title(self, facts: Facts) -> str:
        return _("Answer to %(name)s's request") % {"name": facts.name_of(self.nurse)}

    def subject(self, facts: Facts) -> str:
        return _("Your request has been answered")

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        request = LeaveRequest.objects.of(facts.ward).filter(pk=self.request, nurse=self.nurse).first()
        if request is None or request.is_waiting:
            return None
        text = _("Approved: %(what)s.") if request.status == RequestStatus.APPROVED else _("Declined: %(what)s.")
        sentence = text % {"what": Asked.of(request).words(facts.name_of)}
        return Passage(sentence, _pointer_to(request.answer, facts, nurse))


class BookingCancelled(Topic, key="booking_cancelled"):
    nurse: int
    what: Asked

    def title(self, facts: Facts) -> str:
        return _("Days cancelled for %(name)s") % {"name": facts.name_of(self.nurse)}

    def subject(self, facts: Facts) -> str:
        return _("Days that you had booked are cancelled")

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        return Passage(_("Cancelled: %(what)s.") % {"what": self.what.words(facts.name_of)})


class SwapMoved(Topic, key="swap_moved"):
    """A swap has been proposed, answered, withdrawn or decided."""

    swap: int
    asker: int
    colleague: int
    status: SwapStatus

    @classmethod
    def of(cls, swap: Swap) -> Self:
        return cls(swap=swap.pk, asker=swap.asker_id, colleague=swap.colleague_id, status=SwapStatus(swap.status))

    def title(self, facts: Facts) -> str:
        names = {"one": facts.name_of(self.asker), "other": facts.name_of(self.colleague), "status": self.status.label}
        return _("Swap of %(one)s and %(other)s: %(status)s") % names

    def subject(self, facts: Facts) -> str:
        return _("A colleague asks you to swap") if self.status == SwapStatus.PROPOSED else _("News of your swap")

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        swap = Swap.objects.of(facts.ward).filter(pk=self.swap, status=self.status).first()
        if swap is None or nurse is None:
            return None
        texts = {
            SwapStatus.PROPOSED: _("%(name)s asks you to swap on %(days)s. Answer on your own page."),
            SwapStatus.ACCEPTED: _(
                "%(name)s has accepted your swap on %(days)s. Keep to your shifts until the head nurse approves it."
            ),
            SwapStatus.REFUSED: _("%(name)s has declined your swap on %(days)s. Keep to your shifts."),
            SwapStatus.WITHDRAWN: _("%(name)s has withdrawn the swap on %(days)s. Keep to your shifts."),
            SwapStatus.APPROVED: _("Your swap with %(name)s on %(days)s is approved."),
            SwapStatus.DECLINED: _("Your swap with %(name)s on %(days)s is declined. Keep to your shifts."),
        }
        other = swap.colleague if nurse.pk == self.asker else swap.asker
        values = {"name": other.name, "days": listing([*map(date_in_words, swap.dates)])}
        return Passage(texts[self.status] % values, _pointer_to(swap.answer, facts, nurse))


class ShiftOpen(Topic, key="shift_open"):
    offer: int
    shift: str
    day: date

    def title(self, facts: Facts) -> str:
        return _("Open shift: %(shift)s on %(day)s") % {"shift": self.shift, "day": date_in_words(self.day)}

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        offer = ShiftOffer.objects.filter(pk=self.offer, is_filled=False).select_related("shift").first()
        if offer is None or (facts.today - self.day).days > 1:
            return None
        times = Span.of(offer.shift.dated().on(self.day))
        values = {"shift": offer.shift.name, "times": times, "day": date_in_words(self.day)}
        has_page = nurse is not None and nurse.pk in facts.links
        how = _("Volunteer on your own page.") if has_page else _("Tell your head nurse if you can.")
        return Passage(_("Can you work %(shift)s %(times)s on %(day)s?") % values, [how])

    def for_the_group(self, facts: Facts, befores: dict[Nurse, Before]) -> Passage | None:
        return self.passage(facts, None, {})


class NotNeeded(Topic, key="not_needed"):
    shift: str
    day: date

    def title(self, facts: Facts) -> str:
        return _("No longer open: %(shift)s on %(day)s") % {"shift": self.shift, "day": date_in_words(self.day)}

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        text = _("Thank you for volunteering for %(shift)s on %(day)s. You are not needed for it.")
        return Passage(text % {"shift": self.shift, "day": date_in_words(self.day)})


def _pointer_to(answer: str, facts: Facts, nurse: Nurse | None) -> list[str]:
    """What the head nurse typed may speak of the reason for leave, so it stays on the nurse's page."""
    has_page = nurse is not None and nurse.pk in facts.links
    return [_("Your head nurse has left a message on your own page.")] if answer and has_page else []
