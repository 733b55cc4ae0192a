"""A ward's public holidays: its country's, with its own added and taken away."""

import re
from datetime import date
from functools import cache

import holidays
from holidays.registry import COUNTRIES

from rosterapp.models import Ward
from rosterapp.planning.limits import MAX_NAME_LENGTH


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


def set_holiday(ward: Ward, when: date, name: str) -> None:
    ward.holidays.update_or_create(date=when, defaults={"name": name, "observed": True})


def remove_holiday(ward: Ward, when: date) -> None:
    ward.holidays.filter(date=when).delete()
    if name := national_holidays(ward, when, when).get(when):
        ward.holidays.create(date=when, name=name[:MAX_NAME_LENGTH], observed=False)


@cache
def countries() -> dict[str, str]:
    """Each country that has a calendar of holidays: its name by its code, in order of name."""
    names = {code: re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name) for name, code, *_ in COUNTRIES.values()}
    return dict(sorted(names.items(), key=lambda item: item[1]))


def regions(country: str) -> dict[str, str]:
    if country not in countries():
        return {}
    calendar = holidays.country_holidays(country)
    aliases = calendar.get_subdivision_aliases()
    return {code: max(aliases.get(code) or [code], key=len) for code in calendar.subdivisions}
