from datetime import date

import pytest

from rosterapp.models import LeaveRequest
from rosterapp.services.dates.holidays import set_holiday


def month(pages, text):
    return pages.client.get(pages.url("leave:list"), {"month": text}).context["month"]


def marks(shown, row=0):
    return {day: cell.text for day, cell in enumerate(shown.rows[row][1], 1) if cell.text}


def spans():
    return [(str(asked.first_day), str(asked.last_day)) for asked in LeaveRequest.objects.all()]


def test_every_kind_of_entry_is_told_apart_by_its_text(pages, entry):
    entry("J1", "2027-02-01")
    entry("J1", "2027-02-01", kind="day_off")
    entry("J1", "2027-02-02", status="pending")
    entry("J1", "2027-02-03", status="declined")
    for day, kind in enumerate(("duty", "shift", "not_shift"), 4):
        entry("J1", f"2027-02-0{day}", kind=kind, shift="N")
    entry("J2", "2027-02-01", "2027-02-02")
    shown = month(pages, "2027-02")
    assert marks(shown) == {1: "Si", 2: "Si?", 4: "N", 5: "+N", 6: "−N"}
    assert shown.rows[0][1][0].label == "J1, Monday 1 February: Sick leave (Approved); Wish for a day off (Approved)"
    assert [(column.away, column.asking) for column in shown.columns[:3]] == [(2, 0), (1, 1), (0, 0)]


def test_leave_over_a_years_end_is_shown_and_counted_in_both_years(pages, entry, ward):
    entry("J1", "2026-12-30", "2027-01-03")
    set_holiday(ward, date(2027, 1, 1), "New Year")
    december, january = month(pages, "2026-12"), month(pages, "2027-01")
    assert (list(marks(december)), list(marks(january))) == ([30, 31], [1, 2, 3])
    assert december.after == january.first
    assert [column.classes.split()[0] for column in january.columns[:2]] == ["holiday", "weekend"]
    for year, expected in (2026, (2, 0)), (2027, (1, 2)):
        taken, _by_type = pages.client.get(pages.url("leave:by_nurse"), {"year": year}).context["totals"][0]
        assert (taken.so_far, taken.to_come) == expected


def test_29_february_is_a_day_of_leave(pages, entry):
    asked = entry("J1", "2028-02-28", "2028-03-01")
    assert list(marks(month(pages, "2028-02"))) == [28, 29]
    page = pages.client.get(pages.url("leave:by_nurse"), {"year": 2028, "nurse": asked.nurse_id})
    assert [days for _taken, days in page.context["totals"]] == [[0, 3, 0, 0, 0]]


@pytest.mark.parametrize("text", ["", "2027-13", "0001-01", "9999-12", "soon"])
def test_a_month_that_is_none_shows_the_usual_one(pages, text):
    assert month(pages, text).first == date(2027, 1, 1)


def test_queries_do_not_grow_with_nurses_or_requests(pages, entry, ward, published):
    entry("J1", "2027-01-05", status="pending")
    entry("J9", "2027-01-05")
    few = pages.queries("leave:list"), pages.queries("leave:by_nurse")
    for number in range(5):
        ward.nurses.create(name=f"New {number}")
        entry(f"New {number}", "2027-01-05", status="pending")
        entry(f"J{number + 2}", "2027-01-05")
    assert (pages.queries("leave:list"), pages.queries("leave:by_nurse")) == few


@pytest.mark.parametrize(("decision", "status"), [("approve", "approved"), ("decline", "declined")])
def test_an_answer_is_kept_with_who_gave_it_and_is_given_once(pages, entry, ward, decision, status):
    asked = entry("J1", "2027-02-02", status="pending")
    terms = asked.terms
    pages.post("leave:answer", asked.pk, decision=decision, answer="Get well", terms=terms)
    assert "already been answered" in pages.post("leave:answer", asked.pk, decision="decline", terms=terms).text
    asked.refresh_from_db()
    assert (asked.status, asked.answer, asked.decided_by) == (status, "Get well", "owner")
    assert asked.decided_at >= asked.created_at
    assert ward.events.first().text == f"{status.title()} for J1: Leave, 2 February 2027."


def test_dates_that_she_has_not_seen_are_not_approved(pages, entry):
    asked = entry("J1", "2027-02-02", status="pending")
    LeaveRequest.objects.update(last_day=date(2027, 2, 20))
    assert "was changed after" in pages.post("leave:answer", asked.pk, decision="approve", terms=asked.terms).text
    assert LeaveRequest.objects.get().is_waiting


def test_a_new_note_keeps_who_decided_and_new_dates_do_not(pages, entry):
    asked = entry("J1", "2027-02-02", decided_by="Aminah")
    pages.change("leave:edit", asked.pk, note="Phoned")
    assert LeaveRequest.objects.get(note="Phoned").decided_by == "Aminah"
    pages.change("leave:edit", asked.pk, first_day="2027-02-09")
    assert (spans(), LeaveRequest.objects.get().decided_by) == ([("2027-02-09", "2027-02-09")], "owner")


@pytest.mark.parametrize(
    ("first", "last", "left"),
    [
        ("2028-02-29", "", [("2028-02-27", "2028-02-28"), ("2028-03-01", "2028-03-02")]),
        ("2028-02-27", "2028-02-28", [("2028-02-29", "2028-03-02")]),
        ("2028-03-01", "2028-03-02", [("2028-02-27", "2028-02-29")]),
        ("2028-02-27", "2028-03-02", []),
        ("2028-03-01", "2028-03-03", [("2028-02-27", "2028-03-02")]),
        ("2028-03-01", "2028-02-28", [("2028-02-27", "2028-03-02")]),
    ],
)
def test_days_are_taken_out_of_an_entry(pages, entry, first, last, left):
    pages.post("leave:cancel_days", entry("J1", "2028-02-27", "2028-03-02", note="Flu").pk, first=first, last=last)
    assert spans() == left
    assert not LeaveRequest.objects.exclude(note="Flu").exists()
