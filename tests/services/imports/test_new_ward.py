from datetime import date, time, timedelta
from pathlib import Path

import pytest

from rosterapp.models import Origin, SecondDuty
from rosterapp.services.imports.figures import side_by_side
from rosterapp.services.imports.meanings import Meanings
from rosterapp.services.imports.roster import import_roster, preview_roster
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rules.role_cover import role_lines
from rosterapp.services.staff.contracts import Contract
from rosterapp.services.wards.shifts import add_preset
from rosterapp.services.wards.starting import create_ward
from rosterapp.sheets.reading.key_words import is_day_off, leave_purpose
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from tests.sheets.reading.saving import SAMPLES, as_csv

pytestmark = pytest.mark.sqlite_only
MARCH = [date(2027, 3, 1) + timedelta(day) for day in range(28)]


@pytest.fixture
def new(owner):
    return create_ward(owner, name="Ward 5", setup_step="shifts")


def meanings_of(ward, content):
    content = Path(SAMPLES / "layouts" / content).read_bytes() if isinstance(content, str) else as_csv(content)
    return Meanings(ward, read_roster(content, Choices()))


def start(ward, content):
    roster = import_roster(meanings_of(ward, content), "owner", history=True)
    ward.refresh_from_db()
    return roster


def cover_by_role(ward):
    names = dict(ward.groups.values_list("pk", "name"))
    return {
        " or ".join(sorted(names[pk] for pk in line.groups)): {code: need.least for code, need in line.needs.items()}
        for line in role_lines(ward)
    }


def test_her_key_names_the_shifts_and_her_grades_are_kept(new):
    roster = start(new, "official-form.xlsx")
    shifts = [(shift.code, shift.name, shift.start) for shift in new.shifts.all()]
    assert shifts == [("PG", "Pagi", time(7)), ("PT", "Petang", time(14)), ("M", "Malam", time(21))]
    assert roster.rows["Ada Voss"][6:9] == ["M", "OFF", "OFF"]
    assert [(nurse.grade, nurse.role.name) for nurse in new.nurses.all()][1:3] == [("U32", "U32"), ("U29", "U29")]
    # The guided start goes on with its question about a master plan, whose length is whole weeks.
    assert (new.setup_step, new.plan_days % 7, new.rules.count() > 5) == ("rules", 0, True)


def test_the_days_off_and_leave_in_her_key_keep_their_codes(new):
    key = ["M = Malam 2100-0700, SD = Sleep day, HR = Hari rehat, CR = Cuti rehat"]
    row = ["Ann", "M", "M", "SD", "HR", "HR", "CR", "CR"]
    start(new, [["Name", *MARCH[:7]], row, ["Bo", "HR", "HR", "M", "M", "M", "SD", "HR"], [], key])
    assert set(new.day_off_codes.values_list("code", "shown_on")) == {("SD", "after_nights"), ("HR", "others")}
    assert new.leave_types.get(code="CR").purpose == "annual"


def test_m_is_not_taken_for_a_morning(new):
    assert meanings_of(new, [["Name", *MARCH[:7]], ["Ann", *"MMM-EL-"]]).codes["m"].meaning == ""
    add_preset(new, "three")
    malam = meanings_of(new, "official-form.xlsx").codes["m"]
    assert (malam.meaning, malam.sure) == (new.shifts.get(name="Night").ref, False)


@pytest.mark.parametrize(
    ("words", "off", "purpose"),
    [("Sleep day", True, None), ("Cuti Rehat", False, "annual"), ("Public holiday", True, None)]
    + [("Off sick", False, "sick"), ("Carer's leave", False, ""), ("Office", False, None)],
)
def test_the_words_of_a_key(words, off, purpose):
    assert (is_day_off(words), leave_purpose(words)) == (off, purpose)


def test_a_double_shift_counts_for_both_halves(new):
    start(new, "double-shift-cover.xlsx")
    assert [need.least for need in new.shifts.get(code="N").needs.all()] == [2] * 7
    assert (new.shifts.count(), SecondDuty.objects.filter(shift__code="N").count()) == (2, 8)


def long_day_sheet():
    """3 nurses by day and 2 by night with a senior among them, an assistant on each, and a manager."""
    people = {f"Senior {n}": 6 for n in "ABCDE"} | {f"Nurse {n}": 5 for n in "ABCDEFGH"}
    people |= {f"Helper {n}": 2 for n in "ABCDE"}
    rows = {name: [""] * 28 for name in (*people, "Early Bird", "Late Bird")}
    for day in range(28):
        seniors, nurses, helpers = ([name for name in people if people[name] == band] for band in (6, 5, 2))
        halves = day % 4 == 1
        for team, cells in (
            (seniors, "DN" + ("D" if day % 3 == 0 else "N" if day % 5 == 0 else "")),
            (nurses, "D" * (2 - (day % 3 == 0) - halves) + "N" * (day % 3 == 0 or day % 5 != 0)),
            (helpers, "DN"),
            (["Early Bird", "Late Bird"], "EL" * halves),
        ):
            for place, cell in enumerate(cells):
                rows[team[(day * 2 + place) % len(team)]][day] = cell
    manager = ["Mo Manager", 7, 37.5, *(["O"] * 5 + [""] * 2) * 3, "AL", "AL", "O", "O", "O", "", ""]
    key = "D = Long day 07:00-19:30, N = Night 19:00-07:30, E = Early 07:00-15:00, L = Late 11:30-19:30, O = Office"
    lines = [[name, people.get(name, 5), 23 if "Bird" in name else 37.5, *row] for name, row in rows.items()]
    return [["Name", "Band", "Hours per week", *MARCH], manager, *lines, [], [key]]


def test_cover_is_by_role_and_the_office_shift_is_a_fixed_week(new):
    start(new, long_day_sheet())
    assert cover_by_role(new) == {
        "Band 5 or Band 6": {"D": 3, "N": 2},
        "Band 2": {"D": 1, "N": 1},
        "Band 6": {"D": 1, "N": 1},
    }
    manager, office = new.nurses.get(name="Mo Manager"), new.shifts.get(code="O")
    assert (manager.weekly_pattern, office.fixed_only, office.needs.count()) == (["O"] * 5 + ["OFF"] * 2, True, 0)
    assert (manager.requests.count(), new.shifts.get(code="D").shorter_shifts_count, new.period) == (1, True, "weeks:4")
    assert Contract.latest(new.nurses.get(name="Late Bird")).words(new) == "23 hours"


def test_her_month_beside_another_in_plain_figures(new):
    week = MARCH[:7]
    hers = start(new, [["Name", *week], ["Ann", *"NDDDDD-"], ["Bo", *"-N-NNNN"], ["Cy", *"D-N---D"]])
    rows = {"Ann": "DDD--NN", "Bo": "NN--N--", "Cy": "--NN-DD"}
    cells = {name: [cell.replace("-", "OFF") for cell in row] for name, row in rows.items()}
    ours = store_roster(new, hers.problem, cells, Origin.EDITED, "owner")
    figures = {figure.label: (figure.hers, figure.ours) for figure in side_by_side(hers, ours)}
    assert figures["Places left unfilled on shifts"] == (0, 2)
    assert figures["Rests of under 11 hours between shifts"] == (1, 0)
    assert figures["Most days in a row"] == (6, 3)
    assert figures["Most hours in seven days"] == (72, 60)
    assert figures["Weekends split between work and a day off"] == (2, 0)
    assert figures["People with no weekend off"] == (3, 2)


def test_details_that_cannot_be_used_are_named_and_block_nothing(new):
    sheet = [["Name", "Role", "Staff no", *MARCH[:7]], ["Ann", "Bo", 1, *"DDD----"], ["Bo", "Sister", 1, *"---DDDD"]]
    assert any("details beside Ann are not used" in note for note in preview_roster(meanings_of(new, sheet)).notes)
