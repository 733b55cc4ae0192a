"""How much can be asked through one nurse's link."""

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, NurseLink
from rosterapp.services.errors import Refusal

MOST_WAITING_REQUESTS = 15
MOST_WAITING_SWAPS = 5
MOST_SENT_A_DAY = 20
"""Requests and swaps together, withdrawn ones included."""
FURTHEST_YEARS_AHEAD = 2


def allow_request(nurse: Nurse) -> None:
    if nurse.requests.waiting().count() >= MOST_WAITING_REQUESTS:
        text = _("You can have at most %(most)d requests waiting. Withdraw one, or wait for an answer.")
        raise Refusal(text % {"most": MOST_WAITING_REQUESTS})
    count_today(nurse)


def allow_swap(nurse: Nurse) -> None:
    if nurse.swaps_asked.open().count() >= MOST_WAITING_SWAPS:
        text = _("You can have at most %(most)d swaps waiting. Withdraw one, or wait for an answer.")
        raise Refusal(text % {"most": MOST_WAITING_SWAPS})
    count_today(nurse)


def count_today(nurse: Nurse) -> None:
    link, today = NurseLink.objects.filter(nurse=nurse), nurse.ward.today()
    sent = link.filter(sent_on=today).values_list("sent", flat=True).first() or 0
    if sent >= MOST_SENT_A_DAY:
        text = _(
            "You can send at most %(most)d requests and swaps a day. Try again tomorrow, or speak to your head nurse."
        )
        raise Refusal(text % {"most": MOST_SENT_A_DAY})
    link.update(sent_on=today, sent=sent + 1)
