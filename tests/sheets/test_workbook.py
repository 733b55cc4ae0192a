from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.escape import unescape

from rosterapp.planning.palette import cell_colours
from rosterapp.sheets import looks
from rosterapp.sheets.wall import quiet
from tests.sheets.documents import at_random, lines, opened, text_of, ward, week

DAY_COVER = {"name": "Day cover", "kind": "cover", "shifts": ["D"], "min": 1}


def fill_of(cell):
    return "#" + cell.fill.fgColor.rgb[2:].lower()


def test_the_grid_has_a_row_for_each_nurse_and_totals_on_both_edges():
    sheet = opened(week(standing="Draft", rules=[{**DAY_COVER, "max": 2, "goal": {}}]))["Roster"]
    assert lines(sheet)[:2] == [["Ward 3"], ["Roster for 1 March to 7 March 2027 · Draft"]]
    assert lines(sheet)[5][:2] == ["Nurse", datetime(2027, 3, 1)]
    # Ann: 3 days of 11.5 hours and a night of 12, and she works on Saturday. Bo: 2 days and a night.
    assert ["Ann", "D", "D", "N", "–", "–", "D", "–", 3, 1, 3, 0, 46.5, 0] in lines(sheet)
    assert ["Bo", "N", "–", "D", "D", "LEAVE", "–", "–", 2, 1, 3, 1, 35, 1] in lines(sheet)
    assert lines(sheet)[9:11] == [["On duty: Day", 1, 1, 1, 1, 0, 1, 0], ["needed", *["1–2"] * 7]]
    assert "Day 07:00–19:30" in text_of(sheet)
    assert sheet.freeze_panes == "B7"


def test_shifts_weekends_and_holidays_have_their_colours():
    document = week(holidays=["2027-03-04"])
    sheet, colours = opened(document)["Roster"], cell_colours(document.problem)
    assert [fill_of(sheet[at]) for at in ("B7", "D7", "F7")] == [colours["D"], colours["N"], colours["OFF"]]
    assert fill_of(sheet["E6"]) == fill_of(sheet["E7"]) == looks.HOLIDAY_FILL
    assert fill_of(sheet["H6"]) == fill_of(sheet["H7"]) == looks.WEEKEND_FILL
    assert sheet["E5"].value == "Thu*"


def test_every_cell_offers_the_codes_and_recolours():
    book = opened(week())
    (validation,) = book["Roster"].data_validations.dataValidation
    assert (str(validation.sqref), validation.formula1) == ("B7:H8", "'Shifts'!$A$5:$A$9")
    assert [cell.value for (cell,) in book["Shifts"]["A5:A9"]] == ["D", "N", "OFF", "LEAVE", "–"]
    assert {str(formats.sqref) for formats in book["Roster"].conditional_formatting} == {"B7:F8", "G7:H8"}


def test_a_broken_must_rule_is_named_on_the_grid():
    assert (
        opened(week(rules=[DAY_COVER]))["Roster"]["A3"].value == "1 must-rule is broken. See the scorecard: Day cover"
    )
    assert "broken" not in text_of(opened(week())["Roster"])


def test_changed_cells_are_marked_and_listed():
    book = opened(week(changed={(0, 2): "OFF", (1, 0): "Gone"}))
    assert [cell.coordinate for row in book["Roster"]["B7:H8"] for cell in row if cell.font.underline] == ["D7", "B8"]
    assert lines(book["Changes"])[4:] == [
        ["Ann", "Wednesday 3 March", "Day off", "Night"],
        ["Bo", "Monday 1 March", "Gone", "Night"],
    ]


def test_a_rotating_plan_is_laid_on_the_year():
    book = opened(week("rotating"))
    assert book.sheetnames == ["Master plan", "Rotation", "Year", "Totals", "Scorecard", "Shifts"]
    assert "worked every line after 2 weeks" in text_of(book["Rotation"])
    assert next(line for line in lines(book["Rotation"]) if line[:1] == ["Bo"])[:4] == ["Bo", 2, 1, 2]
    months = [line[1:] for line in lines(book["Year"]) if line[:1] == ["Ann"]]
    assert [len(month) for month in months] == [31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 31, 29]
    assert " ".join(months[0][:15]) == "D D N – – D – N – D D LEAVE – – D"


def test_a_cycle_of_broken_weeks_claims_no_weekends():
    book = opened(at_random(ward(["Ann"], "repeating", days=12)))
    assert "Sat" not in text_of(book["Master plan"])
    assert "Weekends" not in text_of(book["Totals"])


def test_min_max_shows_the_satisfaction_and_each_distance():
    # Ann is 6.5 hours over 40 and Bo 5 short, with a tolerance of 10: 35% and 50%.
    hours = {"name": "Hours", "kind": "total", "shifts": ["WORK"], "unit": "hours", "min": 40, "max": 40}
    book = opened(week(method="minmax", note="Not proven.", rules=[{**hours, "goal": {"tolerance": 10}}]))
    assert "Satisfaction reached: 35%" in text_of(book["Scorecard"])
    assert "Not proven." in text_of(book["Scorecard"])
    assert lines(book["Targets"])[4:] == [
        ["Ann", "Hours", "46.5 hours", "6.5 hours over", 0.35],
        ["Bo", "Hours", "35 hours", "5 hours short", 0.5],
    ]


def test_every_sheet_prints_on_a4_landscape_with_repeated_headings():
    for sheet in opened(week("rotating", changed={(0, 0): "N"})):
        assert (sheet.page_setup.orientation, sheet.page_setup.paperSize) == ("landscape", 9)
        assert sheet.print_title_rows


def test_a_large_roster_breaks_at_months_and_has_its_warning_on_every_page():
    sheet = opened(at_random(ward([f"Nurse {n}" for n in range(70)], days=92, name="R&D")))["Roster"]
    assert [sheet.cell(6, at.id + 1).value for at in sheet.col_breaks.brk] == [datetime(2027, m, 1) for m in (4, 5)]
    assert [at.id for at in sheet.row_breaks.brk] == [6 + 23, 6 + 46]
    assert sheet.print_title_cols == "$A:$A"
    assert "broken. R&&D" in sheet.oddHeader.left.text


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "007", "+60", "<b>&'\"", "_x0041_", "نور 王 🙂", " Ann "])
def test_names_and_codes_stay_text_on_every_sheet(text):
    shifts = [{"code": text, "name": text, "start": "07:00", "end": "15:00"}]
    rules = [{"name": text, "kind": "total", "shifts": [text], "max": 0, "goal": {}}]
    data = ward(
        [text], "repeating" if text == "=1+1" else "dated", name=text, shifts=shifts, rules=rules, method="minmax"
    )
    book = opened(at_random(data), formulas=True)
    for sheet in (sheet for sheet in book if sheet.sheet_state == "visible"):
        cells = [cell for row in sheet.iter_rows() for cell in row if unescape(str(cell.value)) == text]
        assert len(cells) > 1
        assert {cell.data_type for cell in cells} == {"s"}


def test_characters_that_xml_cannot_hold_become_spaces():
    book = opened(at_random(ward(["A\x01B\ufffeC"], name="W\x0b1")))
    assert (book["Roster"]["A1"].value, book["Roster"]["A7"].value) == ("W 1", "A B C")


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), min_size=1, max_size=16).filter(str.strip))
def test_any_printable_name_and_code_read_back(text):
    document = at_random(ward([text], shifts=[{"code": text, "name": "Day", "start": "07:00", "end": "15:00"}]))
    shown = [quiet(document.problem, cell) for cell in document.rows[text]]
    assert [unescape(value) for value in lines(opened(document)["Roster"])[6][:8]] == [text, *shown]
