import re
from datetime import date, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from rosterapp.models import Origin, RosterStatus, Ward
from rosterapp.services.problems import ProblemSpec, build
from rosterapp.services.rosters.exports import document_of
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.sheets.csv_out import build_csv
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
    last_step = answer(signed_in, page, **{"as": "history"})
    ward = Ward.objects.get()
    hers = ward.rosters.get(status=RosterStatus.HISTORY)
    assert [shift.name for shift in ward.shifts.all()] == ["Morning", "Evening", "Night"]
    nights = {need.day: need.least for need in ward.shifts.get(code="N").needs.all()}
    assert (nights["Mon"], nights["Sat"], ward.nurses.count(), "No master plan" in last_step.text) == (1, None, 4, True)
    plan = {"plan_kind": "rotating", "plan_start": ward.plan_start, "plan_days": ward.plan_days, "generate": ""}
    waiting = signed_in.post(last_step.wsgi_request.path, plan, follow=True)
    run = ward.runs.get()
    assert ("Your roster beside ours" in waiting.text, run.options["first"]) == (True, "2027-02-24")
    idle = {name: ["LEAVE" if cell == "LEAVE" else "OFF" for cell in row] for name, row in hers.rows.items()}
    ward.runs.update(status="done", roster=store_roster(ward, hers.problem, idle, Origin.EDITED, "owner"))
    better, worse = signed_in.get(waiting.wsgi_request.path).text.split("Worse for the nurses")
    assert ("Most days in a row" in better, "Places left unfilled" in worse) == (True, True)
    signed_in.post(waiting.wsgi_request.path, {"go_on": ""})
    assert ward.runs.active().get().ward_file["plan"]["kind"] == "rotating"


@pytest.mark.sqlite_only
def test_an_edited_download_shows_just_her_edits(pages, master_plan):
    ward = master_plan.ward
    publish(master_plan, "owner")
    problem = build(ward, spec := ProblemSpec(master_plan.first_day, 7, follows=master_plan.pk))
    month = store_roster(
        ward, problem, {name: ["OFF"] * 7 for name in problem.names}, Origin.EDITED, "", order=spec.as_json()
    )
    edited = build_csv(document_of(month)).replace(b"OFF", problem.cells[0].encode(), 4)
    # A newer draft of the same dates is not what she downloaded.
    store_roster(ward, problem, {name: [problem.cells[1]] * 7 for name in problem.names}, Origin.EDITED, "")
    upload = {"file": SimpleUploadedFile("week.csv", edited)}
    page = pages.client.post(reverse("imports:roster", args=[ward.pk]), upload, follow=True)
    assert ("4 cells are changed" in page.text, "Changed (4)" in page.text) == (True, True)
    assert len(answer(pages.client, page, **{"as": "draft"}).context["grid"].changed) == 4


def test_she_is_asked_for_the_date_and_an_unknown_code(pages):
    page = pages.post("imports:roster", file=file([["Name", *range(1, 6)], ["J1", "Z", "Z", "", "", "Z"]]))
    assert "On which date does this roster start?" in page.text
    assert re.search(r'aria-current="true"><svg.*?</svg>(\w+)', page.text)[1] == "Rosters"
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


def click(client, page, tool, cell):
    query = dict(page.context["carried"]) | {"tool": tool, "cell": cell}
    return client.get(page.wsgi_request.path, query, follow=True)


def test_what_she_points_at_is_remembered_for_next_month(pages):
    def sheet(month, *more):
        places = [["First floor", "J1", *"-----"], ["Second floor", "J2", *"-----"], ["Visiting", "<b>Zed", *"-----"]]
        return file([[f"{month} 2027"], ["", "", *range(1, 6)], *more, *places])

    page = pages.post("imports:roster", file=sheet("March"))
    page = click(pages.client, pages.client.get(page.context["pointing_page"]), "name", "3-2")
    assert "<b>Zed" not in page.text
    page = click(pages.client, page, "toggle", "5-2")
    assert [line.name for line in page.context["reading"].entries.values()] == ["J1", "J2"]
    answer(pages.client, pages.client.get(page.context["preview"]), **{"as": "draft"})
    page = pages.post("imports:roster", file=sheet("April", ["Third floor", "J3", *"-----"]))
    assert [line.name for line in page.context["reading"].entries.values()] == ["J3", "J1", "J2"]
    assert page.context["as_last_time"]
    page = pages.client.get(pages.client.get(page.context["pointing_page"]).context["afresh"])
    assert page.context["reading"].entries[1].name == "Third floor"


def test_a_sheet_that_is_not_understood_is_shown_for_her_to_point_at(pages):
    page = pages.post("imports:roster", file=file([["Who", "i", "ii", "iii"], ["J1", "-", "-", "-"]]))
    assert "Click the first date" in page.text
    for cell in ("0-0", "9999-9999", "x", "2-4"):
        for tool in ("first_date", "last_date", "name", "toggle"):
            assert click(pages.client, page, tool, cell).status_code == 200
    page = pages.client.get(click(pages.client, page, "first_date", "1-2").context["preview"])
    assert "On which date does this roster start?" in page.text
    assert 'name="first_date" value="1-2"' in page.text


def test_she_is_asked_which_month_of_a_year(pages):
    days = [date(2027, 1, 1) + timedelta(day) for day in range(380)]
    page = pages.post("imports:roster", file=file([["Name", *days], ["J1", *"-" * 380]]))
    assert ("February 2027" in page.text, "The whole sheet" in page.text, "Import as" in page.text) == (
        True,
        False,
        False,
    )
    page = pages.client.get(page.wsgi_request.path, {"period": "2027-02-01/2027-02-28"})
    answer(pages.client, page, **{"as": "draft"})
    assert pages.ward.rosters.get().dates == days[31:59]
