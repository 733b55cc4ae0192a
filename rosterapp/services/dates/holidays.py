"""A ward's public holidays: its country's, with its own added and taken away."""

from datetime import date, timedelta
from functools import cache
from inspect import signature
from typing import Any
from unicodedata import normalize

import holidays
from babel import Locale
from django.conf import settings
from django.utils import timezone, translation
from holidays.registry import COUNTRIES

from rosterapp.models import Ward
from rosterapp.models.wards import next_monday, saturday_and_sunday
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.services.history.actions.wards import HolidayRemoved, HolidaySet

# The library's one language that every translated calendar has, and the word by which it marks a date that is not sure.
ENGLISH, ESTIMATED = "en_US", "estimated"


def national_holidays(ward: Ward, first: date, last: date, language: str = "") -> dict[date, str]:
    """Named in `language`, or else in the page's."""
    if not ward.country:
        return {}
    found = _calendar(ward.country, ward.region, range(first.year, last.year + 1), language)
    return {when: name for when, name in found.items() if first <= when <= last}


def _calendar(country: str, region: str, years: range, language: str = "") -> holidays.HolidayBase:
    kind = type(holidays.country_holidays(country))
    # A few calendars do not mark their estimates unless they are asked to.
    asked: dict[str, Any] = {name: True for name in signature(kind).parameters if name.endswith("_show_estimated")}
    return kind(subdiv=region or None, years=years, language=language or _nearest_language(kind), **asked)


def _nearest_language(calendar: type[holidays.HolidayBase]) -> str | None:
    """To the page's. If it is given none that it has, the library follows the server's LANG."""
    page = _page_locale()
    choices = [page, calendar.default_language or "", *calendar.supported_languages]
    alike = [choice for choice in choices if choice.partition("_")[0] == page.partition("_")[0]]
    return next((choice for choice in [*alike, ENGLISH] if choice in calendar.supported_languages), None)


def holidays_between(ward: Ward, first: date, last: date) -> dict[date, str]:
    found = national_holidays(ward, first, last)
    for holiday in ward.holidays.filter(date__range=(first, last)):
        if holiday.observed:
            found[holiday.date] = holiday.name
        else:
            found.pop(holiday.date, None)
    return dict(sorted(found.items()))


def estimated_dates(ward: Ward, first: date, last: date) -> set[date]:
    """Holidays whose date is announced late, as those that follow the moon are. One that the ward entered is sure."""
    estimates = {when for when, name in national_holidays(ward, first, last, ENGLISH).items() if ESTIMATED in name}
    return estimates - set(ward.holidays.values_list("date", flat=True))


def left_out_between(ward: Ward, first: date, last: date) -> dict[date, str]:
    """The country's holidays that the ward does not keep. A stored name may be in another language than the page."""
    national = national_holidays(ward, first, last)
    left_out = ward.holidays.filter(observed=False, date__range=(first, last))
    return {holiday.date: national.get(holiday.date, holiday.name) for holiday in left_out}


def set_holiday(ward: Ward, when: date, name: str) -> None:
    if national_holidays(ward, when, when).get(when) == name and when in left_out_between(ward, when, when):
        # Put back, it follows the calendar again: its name is translated, and an estimate is still one.
        ward.holidays.filter(date=when).delete()
        return
    ward.holidays.update_or_create(date=when, defaults={"name": name, "observed": True})
    HolidaySet(day=when).record(ward)


def remove_holiday(ward: Ward, when: date) -> None:
    ward.holidays.filter(date=when).delete()
    if name := national_holidays(ward, when, when).get(when):
        ward.holidays.create(date=when, name=name[:MAX_NAME_LENGTH], observed=False)
    HolidayRemoved(day=when).record(ward)


def countries() -> dict[str, str]:
    """Each country that has a calendar of holidays: its name by its code, in order of name."""
    return _countries_in(_page_locale())


@cache
def _countries_in(locale: str) -> dict[str, str]:
    known = Locale.parse(locale).territories
    names = {code: known.get(code, name) for name, code, *_ in COUNTRIES.values()}
    return dict(sorted(names.items(), key=lambda item: normalize("NFKD", item[1])))


def _page_locale() -> str:
    return translation.to_locale(translation.get_language() or settings.LANGUAGE_CODE)


def regions(country: str) -> dict[str, str]:
    if country not in countries():
        return {}
    calendar = holidays.country_holidays(country)
    aliases = calendar.get_subdivision_aliases()
    return {code: max(aliases.get(code) or [code], key=len) for code in calendar.subdivisions}


def usual_weekend(country: str, region: str = "") -> list[str]:
    """The weekdays that are the weekend there at present, such as Friday and Saturday in Kelantan."""
    if country not in countries():
        return saturday_and_sunday()
    known = region in holidays.country_holidays(country).subdivisions
    calendar, monday = holidays.country_holidays(country, subdiv=region if known else None), next_monday()
    return [day for later, day in enumerate(WEEKDAYS) if calendar.is_weekend(monday + timedelta(later))]


def region_matters(country: str) -> bool:
    """Whether some region's holidays differ from those that the whole country shares."""
    return country in countries() and _regions_differ(country, timezone.localdate().year)


@cache
def _regions_differ(country: str, year: int) -> bool:
    # Two years, since a region's own day may fall on a national one.
    years = range(year, year + 2)
    shared = _calendar(country, "", years).keys()
    return any(_calendar(country, region, years).keys() != shared for region in regions(country))
