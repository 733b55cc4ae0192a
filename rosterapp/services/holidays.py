"""A ward's public holidays: its country's, with its own added and taken away."""

from datetime import date

import holidays

from rosterapp.models import Ward


def national_holidays(ward: Ward, first: date, last: date) -> dict[date, str]:
    if not ward.country:
        return {}
    years = range(first.year, last.year + 1)
    found = holidays.country_holidays(ward.country, subdiv=ward.region or None, years=years)
    return {when: name for when, name in found.items() if first <= when <= last}


def holidays_between(ward: Ward, first: date, last: date) -> dict[date, str]:
    found = national_holidays(ward, first, last)
    for holiday in ward.holidays.filter(date__range=(first, last)):
        if holiday.observed:
            found[holiday.date] = holiday.name
        else:
            found.pop(holiday.date, None)
    return dict(sorted(found.items()))
