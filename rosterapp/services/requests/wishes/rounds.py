"""Opens, changes and closes rounds of wishes."""

from datetime import timedelta

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RosterStatus, Ward, WishRound
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.wishes import RoundDeleted, RoundSaved
from rosterapp.services.history.values import Dates
from rosterapp.services.rosters.months import next_span, periods_from

DAY = timedelta(1)
USUAL_NOTICE = timedelta(weeks=4)
"""From the closing date to the period's first day."""
TIME_TO_WISH = timedelta(weeks=1)
MOST_DAYS = 93


def next_round(ward: Ward) -> WishRound:
    """Unsaved: for the next period that has neither a roster nor a round, on the same terms as the last round."""
    latest, today = ward.wish_rounds.last(), ward.today()
    first, last = next_span(ward)
    while first <= today + DAY or (latest and first <= latest.last_day):
        first = max(last, today, latest.last_day if latest else last) + DAY
        start, last = periods_from(ward, first, 1)[0]
        if start < first <= today + DAY:
            first, last = periods_from(ward, first, 2)[1]
    notice = latest.first_day - latest.closes_on if latest else USUAL_NOTICE
    closes_on = min(max(first - notice, today + TIME_TO_WISH), first - DAY)
    proposed = WishRound(ward=ward, first_day=first, last_day=last, closes_on=closes_on)
    if latest:
        proposed.wishes_each = latest.wishes_each
    return proposed


def check_round(wish_round: WishRound) -> None:
    first, last = wish_round.first_day, wish_round.last_day
    if last < first:
        raise Refusal(_("The last day cannot be before the first."))
    if wish_round.days > MOST_DAYS:
        raise Refusal(_("A round covers at most %(days)d days. Check the dates.") % {"days": MOST_DAYS})
    if wish_round.closes_on >= first:
        raise Refusal(_("Choose a closing date before the first day."))
    others = wish_round.ward.wish_rounds.exclude(pk=wish_round.pk)
    if other := others.filter(first_day__lte=last, last_day__gte=first).first():
        raise Refusal(_("There is already a round for %(dates)s. Choose other dates.") % {"dates": other})


def save_round(wish_round: WishRound) -> None:
    check_round(wish_round)
    wish_round.save()
    terms = RoundSaved(dates=dates_of(wish_round), closes_on=wish_round.closes_on, each=wish_round.wishes_each)
    terms.record(wish_round.ward)


def delete_round(wish_round: WishRound) -> None:
    wish_round.delete()
    RoundDeleted(dates=dates_of(wish_round)).record(wish_round.ward)


def is_rostered(wish_round: WishRound) -> bool:
    published = wish_round.ward.rosters.dated().filter(status=RosterStatus.PUBLISHED)
    return published.filter(first_day__lte=wish_round.last_day, last_day__gte=wish_round.last_day).exists()


def is_open(wish_round: WishRound) -> bool:
    """To nurses. Publishing its roster closes a round early, since a later wish could change nothing."""
    return wish_round.ward.today() <= wish_round.closes_on and not is_rostered(wish_round)


def need_no_open_round(request: LeaveRequest) -> None:
    """While a round is open, a nurse's wishes for its dates go through it, so that they count against the number."""
    touched = request.nurse.ward.wish_rounds.filter(first_day__lte=request.last_day, last_day__gte=request.first_day)
    if request.is_wish and (found := next(filter(is_open, touched), None)):
        text = _("Mark this day off on your page, under “Your wishes for %(dates)s”.")
        raise Refusal(text % {"dates": found})


def dates_of(wish_round: WishRound) -> Dates:
    return Dates(first=wish_round.first_day, last=wish_round.last_day)
