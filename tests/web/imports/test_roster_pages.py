from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from rosterapp.models import RosterStatus, Ward
from rosterapp.services.problems import build_own_plan
from tests.sheets.reading.saving import as_csv, sample


def file(table):
    return SimpleUploadedFile("march.csv", as_csv(table))


def answer(client, page, **changes):
    values = {field.html_name: field.value() or "" for field in page.context["answers"]}
    seen = page.context["outcome"].fingerprint if "outcome" in page.context else ""
    return client.post(page.wsgi_request.get_full_path(), values | {"seen": seen} | changes, follow=True)


def test_a_ward_starts_from_her_roster(signed_in):
    details = {"name": "Ward 5", "time_zone": "UTC", "weekend": ["Sat", "Sun"], "full_time_hours": 40}
    page = signed_in.post(reverse("new:from_roster"), {**details, "file": file(sample("roster"))}, follow=True)
    done = answer(signed_in, page, **{"as": "history"})
    ward = Ward.objects.get()
    roster = ward.rosters.get(status=RosterStatus.HISTORY)
    assert done.redirect_chain[-1][0].endswith(f"?left={roster.pk}")
    assert [shift.name for shift in ward.shifts.all()] == ["Morning", "Evening", "Night"]
    nights = {need.day: need.least for need in ward.shifts.get(code="N").needs.all()}
    assert (nights["Mon"], nights["Sat"], ward.nurses.count(), ward.setup_step) == (1, None, 4, "")
    assert ward.rules.exists()
    assert build_own_plan(ward).dates[0] == date(2027, 2, 24)


def test_she_is_asked_for_the_date_and_an_unknown_code(pages):
    page = pages.post("imports:roster", file=file([["Name", *range(1, 6)], ["J1", "Z", "Z", "", "", "Z"]]))
    assert "On which date does this roster start?" in page.text
    assert 'aria-current="page">Rosters' in page.text.replace('"true"', '"page"')
    page = pages.client.get(page.wsgi_request.path, {"first_day": "2027-03-01"})
    assert "Not known yet" in page.text
    assert "Give the new shift a name" in answer(pages.client, page, code0="new").text
    page = answer(pages.client, page, code0="new", code0_start="09:00", code0_end="17:00", **{"as": "draft"})
    assert "nothing is imported yet" in page.text
    assert not pages.ward.rosters.exists()
    answer(pages.client, page, **{"as": "draft"})
    assert pages.ward.rosters.get().rows["J1"] == ["Z", "Z", "OFF", "OFF", "Z"]


def test_errors_are_listed_by_row(pages):
    page = pages.post("imports:roster", file=file([*sample("roster"), sample("roster")[4]]))
    assert "is in A5 too" in page.text
    assert "Import as" not in page.text
