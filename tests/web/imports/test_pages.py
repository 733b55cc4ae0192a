from datetime import date, timedelta
from io import BytesIO

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from openpyxl import load_workbook

from rosterapp.models import Access, LeaveRequest, Upload
from rosterapp.services.staff.nurses import add_nurses


def upload(pages, kind, content):
    file = SimpleUploadedFile("list.csv", content.encode() if isinstance(content, str) else content)
    return pages.post(f"imports:{kind}", file=file)


def confirm(pages, preview):
    address, seen = preview.wsgi_request.get_full_path(), preview.context["plan"].fingerprint
    return pages.client.post(address, {"seen": seen}, follow=True)


def test_nothing_changes_before_she_confirms_and_twice_is_once(pages, ward):
    preview = upload(pages, "staff", "Name,FTE\n<b>Ann</b>,1\nJ1,0.5\nJ2,1")
    assert "1 new, 1 changed, 1 unchanged" in preview.text
    assert "<b>Ann" not in preview.text
    assert ward.nurses.count() == 18
    assert confirm(pages, preview).wsgi_request.path == pages.url("nurses:list")
    assert ward.events.first().text == "Imported nurses from list.csv: 1 new, 1 changed, 1 unchanged."
    assert "imported already" in confirm(pages, preview).text
    assert (ward.nurses.count(), Upload.objects.count()) == (19, 0)


def test_the_guided_start_goes_on_after_an_import(pages, ward):
    ward.setup_step = "nurses"
    ward.save()
    assert confirm(pages, upload(pages, "staff", "Name\nAnn")).wsgi_request.path == pages.url("guide:step", "nurses")


def test_errors_are_listed_by_row_and_nothing_can_be_imported(pages, ward):
    preview = upload(pages, "staff", "Name,FTE\nAnn,1\nBo,lots")
    assert ("Row 3" in preview.text, "data-import" in preview.text) == (True, False)
    assert "Nothing was imported" in confirm(pages, preview).text
    assert ward.nurses.count() == 18


def test_a_preview_that_is_out_of_date_is_shown_again(pages, ward):
    preview = upload(pages, "staff", "Name,FTE\nAnn,0.5")
    add_nurses(ward, ["Ann"])
    assert "The ward changed while you were looking" in confirm(pages, preview).text
    assert ward.nurses.get(name="Ann").share == 1


@pytest.mark.parametrize(("content", "reason"), [(b"", "is empty"), (b"%PDF-1.7", "PDF"), (b"Ann", "No column of")])
def test_a_file_that_cannot_be_read_is_not_kept(pages, content, reason):
    assert reason in upload(pages, "staff", content).context["form"].errors["file"][0]
    assert not Upload.objects.exists()


def test_her_answer_about_dates_is_used(pages, ward):
    question = upload(pages, "leave", "Name,From,To\nJ1,03/04/2027,04/04/2027")
    assert ("4 March 2027 (month first)" in question.text, "checked" in question.text) == (True, False)
    confirm(pages, pages.client.get(question.wsgi_request.path, {"dates": "month-first"}))
    assert LeaveRequest.objects.of(ward).get().first_day == date(2027, 3, 4)


def test_her_answer_about_spelling_is_used(pages, ward):
    preview = upload(pages, "staff", "Name\nAyşe".encode("cp1254"))
    assert "Ayşe (Turkish)" in preview.text
    confirm(pages, pages.client.get(preview.wsgi_request.path, {"encoding": "cp1254"}))
    assert ward.nurses.filter(name="Ayşe").exists()


@pytest.mark.parametrize(
    ("kind", "row"),
    [
        ("staff", ["Ann", "007", "Matron", 0.8, "Triage", "ann@example.org", date(2027, 1, 1), date(2028, 1, 1)]),
        ("leave", ["J1", "", date(2027, 1, 1), date(2027, 1, 2), "Annual leave", "Wedding"]),
    ],
)
def test_the_template_can_be_filled_in_and_imported(pages, kind, row):
    workbook = load_workbook(BytesIO(pages.get(f"imports:{kind}_template").content))
    workbook.active.append(row)
    workbook.save(saved := BytesIO())
    context = upload(pages, kind, saved.getvalue()).context
    assert (context["plan"].counts["new"], context["warnings"], context["questions"].fields) == (1, [], {})


def test_an_upload_stays_with_its_ward_and_is_forgotten(pages, ward, dated_ward):
    upload(pages, "staff", "Name\nAnn")
    kept = Upload.objects.get()
    assert pages.client.get(f"/wards/{dated_ward.pk}/import/staff/{kept.pk}/").status_code == 302
    Upload.objects.update(created_at=timezone.now() - timedelta(2))
    assert pages.get("imports:staff_preview", kept.pk).status_code == 302
    for _ in range(6):
        upload(pages, "staff", "Name\nAnn")
    assert (Upload.objects.count(), Upload.objects.filter(pk=kept.pk).exists()) == (5, False)


def test_a_viewer_cannot_import(pages, ward):
    viewer = User.objects.create_user("viewer")
    ward.memberships.create(user=viewer, access=Access.VIEWER)
    pages.client.force_login(viewer)
    assert [pages.get("imports:staff").status_code, upload(pages, "leave", "Name").status_code] == [403, 403]
