from datetime import date

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from rosterapp.models import Ward
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.problems import build_own_plan
from rosterapp.services.wards.copying import copy_ward
from tests.services.wards.test_from_file import FILES, assert_same_meaning, load_problem, ward_from_file

JANUARY = date(2027, 1, 1), date(2027, 1, 31)


def test_a_weekend_across_the_weeks_end_is_stored_in_the_order_it_is_lived(pages, ward):
    pages.change("details:edit", weekend=["Mon", "Sun"])
    ward.refresh_from_db()
    assert ward.weekend == ["Sun", "Mon"]


def test_holidays_come_by_country_and_region_and_can_be_edited(pages, ward):
    pages.change("details:edit", country="GB", region="SCT")
    ward.refresh_from_db()
    assert date(2027, 1, 2) in holidays_between(ward, *JANUARY)  # only in Scotland
    pages.post("details:remove_holiday", date="2027-01-02")
    pages.post("details:holidays", date="2027-01-25", name="Burns Night")
    found = holidays_between(ward, *JANUARY)
    assert date(2027, 1, 2) not in found
    assert found[date(2027, 1, 25)] == "Burns Night"


def test_a_region_of_another_country_is_refused(pages):
    assert "valid choice" in pages.change("details:edit", country="DE", region="SCT").text


def test_a_copy_builds_the_same_plan_and_stands_alone(owner):
    for path in FILES:
        source = ward_from_file(load_problem(path), owner)
        before, copy = build_own_plan(source), copy_ward(source, owner, "Copy")
        source.delete()
        assert_same_meaning(before, build_own_plan(copy))


def test_a_downloaded_ward_file_uploads_as_the_same_ward(pages, signed_in, ward):
    file = SimpleUploadedFile("ward.json", pages.get("details:ward_file").content)
    signed_in.post(reverse("new:upload"), {"file": file})
    assert_same_meaning(build_own_plan(ward), build_own_plan(Ward.objects.exclude(pk=ward.pk).get()))


def test_a_bad_ward_file_is_refused_by_its_field(signed_in):
    reply = signed_in.post(reverse("new:upload"), {"file": SimpleUploadedFile("ward.json", b'{"format": 1}')})
    assert "name: is missing" in reply.text
    assert not Ward.objects.exists()
