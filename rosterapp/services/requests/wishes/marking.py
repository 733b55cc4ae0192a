"""Marks wishes in a round. They need no answer: each is a goal of the roster at once."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import LeaveRequest, Nurse, WishRound
from rosterapp.planning.words import day_and_month
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.wishes import WishesPainted, WishesSent
from rosterapp.services.history.values import Nurses
from rosterapp.services.requests.leave.booking import cancel_days
from rosterapp.services.requests.limits import count_today
from rosterapp.services.requests.wishes.rounds import dates_of, is_open
from rosterapp.services.requests.wishes.sheet import NO_WISH, WishDay, WishSheet, choice_of, wished


@dataclass
class Marks:
    """Only what one nurse's page changed, so that a page that was left open undoes nothing else."""

    days: dict[date, str] = field(default_factory=dict)
    moves_star: bool = False
    star: date | None = None


@transaction.atomic
def send_own(wish_round: WishRound, nurse: Nurse, marks: Marks) -> None:
    if not is_open(wish_round):
        raise Refusal(_("This round of wishes has closed. Speak to your head nurse."))
    days = WishSheet(wish_round).of(nurse)
    for when, choice in marks.days.items():
        if choice != days[when].choice and choice in map(choice_of, days[when].declined):
            text = _("Your head nurse has declined that wish for %(day)s.")
            raise Refusal(text % {"day": day_and_month(when)})
    before = {day.when for day in wished(days)}
    after = {when for when in days if marks.days.get(when, when in before)}
    # The head nurse may have entered more than the number. Those can be moved, but not added to.
    if (extra := len(after) - max(wish_round.wishes_each, len(before))) > 0:
        text = ngettext(
            "That is %(count)d wish too many. Take one away, and save again.",
            "That is %(count)d wishes too many. Take some away, and save again.",
            extra,
        )
        raise Refusal(text % {"count": extra})
    if _apply(wish_round, nurse, days, marks):
        count_today(nurse)
        WishesSent(dates=dates_of(wish_round)).record(wish_round.ward, nurse)


@transaction.atomic
def paint(wish_round: WishRound, marks: Mapping[Nurse, Marks]) -> None:
    """The head nurse is held neither to the closing date nor to the number."""
    sheet = WishSheet(wish_round)
    if changed := [nurse for nurse, its in marks.items() if _apply(wish_round, nurse, sheet.of(nurse), its)]:
        WishesPainted(nurses=Nurses.of(*changed), dates=dates_of(wish_round)).record(wish_round.ward)


def _apply(wish_round: WishRound, nurse: Nurse, days: dict[date, WishDay], marks: Marks) -> bool:
    """Returns whether anything changed."""
    changes = {when: choice for when, choice in marks.days.items() if choice != days[when].choice}
    old_star = next((when for when, day in days.items() if day.starred), None)
    star = marks.star if marks.moves_star else old_star
    if star and not changes.get(star, days[star].choice):
        star = None
    for when, choice in changes.items():
        if choice != NO_WISH and not days[when].is_free:
            text = _("%(name)s has leave or a fixed duty on %(day)s, or is not on the ward then. Take that wish away.")
            raise Refusal(text % {"name": nurse.name, "day": day_and_month(when)})
        for wish in nurse.requests.wishes().standing().touching(when, when):
            with unrecorded():
                cancel_days(wish, when, when)
        if choice != NO_WISH:
            kind, _colon, shift = choice.partition(":")
            nurse.requests.create(kind=kind, shift_id=int(shift) if shift else None, first_day=when, last_day=when)
    if not changes and star == old_star:
        return False
    in_round = nurse.requests.wishes().standing().touching(wish_round.first_day, wish_round.last_day)
    in_round.update(starred=False)
    if star:
        _star(in_round.touching(star, star)[0], star)
    return True


def _star(wish: LeaveRequest, when: date) -> None:
    """A star is for one day, so that day is cut out of a longer wish."""
    single = LeaveRequest.objects.get(pk=wish.pk)
    if wish.first_day != wish.last_day:
        with unrecorded():
            cancel_days(wish, when, when)
        single.pk, single.first_day, single.last_day = None, when, when
    single.starred = True
    single.save()
