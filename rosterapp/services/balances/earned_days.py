"""The days off that are earned by working a public holiday."""

from datetime import date

from rosterapp.models import Ward
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.reader import Duties


def holidays_worked(ward: Ward, until: date) -> dict[int, list[date]]:
    """By nurse id, in published and imported rosters. A shift belongs to the date on which it starts."""
    since = ward.holidays_earn_from
    holidays = sorted(holidays_between(ward, since, until)) if since and since <= until else []
    if not holidays:
        return {}
    duties, found = Duties(ward, holidays[0], holidays[-1]), {}
    for nurse in duties.nurses:
        own = duties.of(nurse)
        found[nurse.pk] = [when for when in holidays if when in own and own[when].roster and own[when].hours]
    return found
