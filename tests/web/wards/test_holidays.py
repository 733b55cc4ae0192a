from datetime import date

import pytest
from django.urls import reverse
from django.utils import translation

from rosterapp.models import Ward
from rosterapp.services.dates.holidays import estimated_dates, holidays_between, national_holidays

EASTER_MONDAY, NEW_YEAR = date(2027, 3, 29), date(2027, 1, 1)


def year(number):
    return date(number, 1, 1), date(number, 12, 31)


def place(ward, country, region=""):
    Ward.objects.filter(pk=ward.pk).update(country=country, region=region)
    ward.refresh_from_db()


def page_of(pages, number):
    return pages.client.get(pages.url("details:holidays"), {"year": number}).text


@pytest.mark.parametrize(("country", "region"), [("GB", "ENG"), ("CH", "ZH")])
def test_the_region_is_asked_for_where_it_matters(pages, ward, country, region):
    assert "Choose the region." in pages.change("details:edit", country=country).text
    assert not Ward.objects.get().country
    pages.change("details:edit", country=country, region=region)
    assert EASTER_MONDAY in holidays_between(Ward.objects.get(), *year(2027))


def test_a_new_ward_is_asked_too(signed_in):
    form = {"name": "A", "time_zone": "UTC", "weekend": ["Sun"], "full_time_hours": 40}
    assert "Choose the region." in signed_in.post(reverse("new:start"), form | {"country": "GB"}).text
    assert signed_in.post(reverse("new:start"), form | {"country": "FR", "region": "-"}).status_code == 302
    assert Ward.objects.values_list("country", "region").get() == ("FR", "")


@pytest.mark.parametrize("country", ["SE", "NO"])
def test_it_is_not_asked_for_where_all_have_the_same_days(pages, country):
    pages.change("details:edit", country=country)
    assert Ward.objects.get().country == country
    assert "No region is chosen" not in page_of(pages, 2027)


def test_a_stored_ward_with_no_region_keeps_its_days_and_is_warned(pages, ward):
    place(ward, "GB")
    ward.holidays.create(date=date(2027, 6, 1), name="Founders' Day")
    ward.holidays.create(date=NEW_YEAR, name="วันขึ้นปีใหม่", observed=False)
    before = holidays_between(ward, *year(2027))
    pages.change("details:edit", name="Renamed")
    ward.refresh_from_db()
    assert (ward.name, ward.region, holidays_between(ward, *year(2027))) == ("Renamed", "", before)
    assert "No region is chosen" in page_of(pages, 2027)
    assert "Left out: 1 January, New Year" in page_of(pages, 2027)


@pytest.mark.parametrize(
    ("country", "language", "name"),
    [
        ("GB", "en-gb", "New Year's Day"),
        ("TH", "en-gb", "New Year's Day"),
        ("CH", "de", "Neujahrstag"),
        ("BR", "pt", "Confraternização Universal"),
        ("TH", "de", "New Year's Day"),
    ],
)
def test_names_follow_the_page_and_not_the_server(monkeypatch, country, language, name):
    monkeypatch.setenv("LANGUAGE", "th")
    with translation.override(language):
        assert national_holidays(Ward(country=country), NEW_YEAR, NEW_YEAR) == {NEW_YEAR: name}


@pytest.mark.parametrize(("country", "language"), [("MY", "en-gb"), ("MY", "ms"), ("SA", "en-gb")])
def test_estimates_are_known_in_any_language(ward, country, language):
    place(ward, country)
    with translation.override(language):
        estimates = estimated_dates(ward, *year(2035))
        assert set() < estimates < set(holidays_between(ward, *year(2035)))


def test_an_estimate_is_marked_until_the_ward_enters_the_day_itself(pages, ward):
    place(ward, "MY", "14")
    estimates = estimated_dates(ward, *year(2035))
    assert page_of(pages, 2035).count(">Estimate<") == len(estimates)
    when = min(estimates)
    name = holidays_between(ward, when, when)[when]
    pages.post("details:remove_holiday", date=when)
    pages.post("details:holidays", date=when, name=name)
    assert estimated_dates(ward, *year(2035)) == estimates
    pages.post("details:holidays", date=when, name="Announced")
    assert estimated_dates(ward, *year(2035)) == estimates - {when}
