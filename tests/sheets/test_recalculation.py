"""LibreOffice works the formulas out afresh, and must reach the application's own totals."""

import os
import shutil
import subprocess
from dataclasses import replace
from zoneinfo import ZoneInfo

import pytest
from openpyxl import load_workbook

from rosterapp.sheets.hours_sheet import Employee
from rosterapp.sheets.wall import quiet
from tests.sheets.documents import at_random, example, opened, ward

ODD_CODES = ["*", "?", "A", "~A", ">1", "7", "07", '"', "=A1", "A.", "TRUE", "é"]


def with_codes(codes, **fields):
    shifts = [
        {"code": code, "name": f"Shift {at}", "start": "22:00", "end": "06:00", "paid_minutes": 400 + at}
        for at, code in enumerate(codes)
    ]
    return ward(["Ann", "Bo", "Cy"], days=30, shifts=shifts, **fields)


def scattered_cover():
    names = [f"Nurse {number}" for number in range(30)]
    return ward(names, rules=[{"name": "Cover", "kind": "cover", "shifts": ["D"], "who": names[::2], "min": 3}])


WARDS = {
    "cover by group": example("fitriani-2020"),
    "rotating": ward(["Ann", "Bo", "Cy"], "rotating"),
    "odd codes": with_codes(ODD_CODES, weekend=["Fri", "Sun"]),
    "codes that differ by case": with_codes(["n", "N", "off"]),
    "scattered cover": scattered_cover(),
    "across a month's end": ward(["Ann"], days=45, holidays=["2027-03-26", "2027-03-28"]),
    "a late joiner": ward(["Ann", "Bo"], fixed=[{"nurse": "Bo", "on": [1, 6], "code": "LEAVE", "ref": "not-employed"}]),
    "one weekday": ward(["Ann"], days=1),
    "one weekend day": ward(["Ann"], days=1, weekend=["Mon"]),
}


def payroll(problem):
    return [Employee("007", 1, problem.dates[::3], problem.dates[1::3]) for _name in problem.names]


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """For each ward: the edited roster, and its workbook after the same edits and LibreOffice."""
    soffice = shutil.which("soffice")
    if soffice is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("LibreOffice (soffice) is not installed")
    folder, edited = tmp_path_factory.mktemp("workbooks"), {}
    for name, data in WARDS.items():
        document = replace(at_random(data), zone=ZoneInfo("Europe/London"))
        for (nurse, day), code in document.problem.fixed.items():
            document.rows[document.problem.names[nurse]][day] = code
        problem, book = document.problem, opened(document, True, payroll(document.problem))
        first = problem.names[0]
        row = at_random(data, seed=2).rows[first]
        # The year's sheet repeats a master plan's cells as they are typed.
        typed = [quiet(problem, code) for code in row] if problem.cyclic else row
        for column, code in enumerate(typed, 3 if problem.cyclic else 2):
            cell = book.worksheets[0].cell(7, column)
            cell.value, cell.data_type = code.lower() if name == "cover by group" else code, "s"
        edited[name] = replace(document, rows={**document.rows, first: row})
        book.save(folder / f"{name}.xlsx")  # openpyxl drops the stored values, so none can pass for a result
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=300)
    return {name: (edited[name], load_workbook(folder / "out" / f"{name}.xlsx", data_only=True)) for name in WARDS}


@pytest.mark.parametrize("name", WARDS)
def test_totals_follow_an_edit(recalculated, name):
    document, calculated = recalculated[name]
    stored, cells = (opened(document, formulas, payroll(document.problem)) for formulas in (False, True))
    places = [(s.title, c.coordinate) for s in cells for row in s.iter_rows() for c in row if c.data_type == "f"]
    assert len(places) > 20
    for sheet, at in places:
        assert stored[sheet][at].value is not None
        assert calculated[sheet][at].value == pytest.approx(stored[sheet][at].value), (sheet, at)
