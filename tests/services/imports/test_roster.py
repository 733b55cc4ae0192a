import random
import re
from codecs import encode
from datetime import date
from gettext import NullTranslations
from unittest.mock import patch

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from rosterapp.models import LeaveRequest, Origin, RequestStatus, RosterStatus
from rosterapp.planning.reading import parse_problem
from rosterapp.services.duties.reader import schedule_of
from rosterapp.services.errors import Refusal
from rosterapp.services.imports.meanings import SKIP, Meanings
from rosterapp.services.imports.roster import import_roster, preview_roster
from rosterapp.services.problems import build_own_plan
from rosterapp.services.rosters.exports import document_of
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.wards.from_file import ward_from_file
from rosterapp.services.wards.shifts import add_preset
from rosterapp.services.wards.starting import create_ward
from rosterapp.sheets.csv_out import build_csv
from rosterapp.sheets.names import name_key, tidy_name
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from rosterapp.sheets.workbook import build_workbook
from tests.sheets import documents
from tests.sheets.reading.saving import as_csv, sample

AWKWARD = [
    *("=1+1", "+Ann", "-Bo", "@Cy", "'Di", "''", 'Ed "Ted"', "Lee, Flo", "a;b", "Total", "Name", "Morning", "Key"),
    *("007", "May", "1 March 2027", "O’Brien", "李小龙", "فاطمة", "Ωμέγα", "_x000D_", "<b>&amp;", "OFF", "M", "needed"),
]
NAMES = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=12).map(tidy_name).filter(name_key)
CODES = st.sampled_from(["M", "m", "N", "AL", "X", "O", "7-3", "1", "2", "8", "1/2", "夜", "É", "D*", "=A", "-", "T"])


def meanings_of(ward, content=None, **choices):
    return Meanings(ward, read_roster(content or as_csv(sample("roster")), Choices(**choices)))


@pytest.mark.slow
@pytest.mark.sqlite_only
@pytest.mark.parametrize("export", [build_workbook, build_csv])
@pytest.mark.parametrize("kind", ["dated", "rotating"])
@settings(
    derandomize=True, max_examples=12, phases=[Phase.generate], deadline=None, suppress_health_check=list(HealthCheck)
)
@given(
    names=st.lists(NAMES, min_size=1, max_size=4, unique_by=name_key),
    codes=st.lists(CODES, min_size=1, max_size=3, unique=True),
    days=st.sampled_from([5, 7, 14, 35]),
    seed=st.integers(0, 99),
)
def test_export_then_import_gives_the_same_roster(owner, export, kind, names, codes, days, seed):
    shifts = [{"code": code, "name": f"Shift {n}", "start": "07:00", "end": "15:00"} for n, code in enumerate(codes)]
    with transaction.atomic():
        ward = ward_from_file(parse_problem(documents.ward(names, kind, days, shifts=shifts)), owner)
        problem, chance = build_own_plan(ward), random.Random(seed)
        rows = {name: chance.choices(problem.cells, k=days) for name in problem.names}
        roster = store_roster(ward, problem, rows, Origin.EDITED, "owner")
        meanings = meanings_of(ward, export(document_of(roster)), master=roster.is_master)
        again = import_roster(meanings, "owner", history=False)
        assert (again.rows, again.dates, again.is_master) == (rows, roster.dates, roster.is_master)
        transaction.set_rollback(True)


class Scrambled:
    """A language that has no word in common with English."""

    def gettext(self, message):
        return re.sub(r"(%(?:\(\w+\))?[\d.]*\w)|[a-zA-Z]", lambda hit: hit[1] or encode(hit[0], "rot13"), message)

    def ngettext(self, singular, plural, number):
        return self.gettext(singular if number == 1 else plural)


@pytest.mark.sqlite_only
@pytest.mark.parametrize("language", [NullTranslations, Scrambled])
@pytest.mark.parametrize("example", ["master_plan", "dated_roster"])
def test_an_export_comes_back_as_a_valid_child_with_nothing_to_ask(db, example, language, request):
    roster = request.getfixturevalue(example)
    with patch("rosterapp.planning.translation._translator", language()):
        workbook = build_workbook(document_of(roster))
    meanings = meanings_of(roster.ward, workbook)
    assert [word.text for word in (*meanings.codes.values(), *meanings.names) if not word.sure] == []
    assert (meanings.reading.warnings, len(meanings.reading.sheets), preview_roster(meanings).booked) == ([], 1, [])
    again = import_roster(meanings, "owner", history=False)
    assert (again.rows, again.parent, again.valid, again.origin) == (roster.rows, roster, True, Origin.IMPORTED)


@pytest.fixture
def small(owner):
    ward = create_ward(owner, name="Ward 5")
    add_preset(ward, "three")
    return ward


def test_a_preview_changes_nothing(small):
    outcome = preview_roster(meanings_of(small))
    assert outcome.booked[0].startswith("Mei Ling Tan: Annual leave")
    assert (small.nurses.count(), small.sheet_words.count(), LeaveRequest.objects.count()) == (0, 0, 0)


def test_history_books_its_leave_and_is_not_doubled(small):
    for _ in range(2):
        roster = import_roster(meanings_of(small), "owner", history=True)
    assert (small.rosters.get(), roster.status, roster.valid) == (roster, RosterStatus.HISTORY, True)
    leave = LeaveRequest.objects.get()
    assert leave.dates() == [date(2027, 3, 3), date(2027, 3, 4)]
    last = schedule_of(leave.nurse, roster.last_day, roster.last_day)
    assert {when: duty.cell for when, duty in last.items()} == {date(2027, 3, 5): "M"}


def test_her_answers_are_remembered(small):
    meanings = meanings_of(small)
    meanings.codes["m"].meaning, meanings.names[3].meaning = small.shifts.get(code="N").ref, SKIP
    import_roster(meanings, "owner", history=False)
    rows = preview_roster(meanings_of(small)).rows
    assert (rows["Mei Ling Tan"][0], len(rows)) == ("N", 3)


def test_waiting_leave_is_approved_only_where_the_sheet_shows_all_of_it(small):
    nurse = small.nurses.create(name="Mei Ling Tan")
    asked = nurse.requests.create(first_day=date(2027, 3, 3), last_day=date(2027, 3, 9), status=RequestStatus.PENDING)
    with pytest.raises(Refusal, match="already has this on those dates"):
        import_roster(meanings_of(small), "owner", history=True)
    assert (small.nurses.count(), small.rosters.count()) == (1, 0)
    asked.last_day = date(2027, 3, 4)
    asked.save()
    import_roster(meanings_of(small), "owner", history=True)
    assert nurse.requests.get().status == RequestStatus.APPROVED
