import json
from datetime import date, time
from io import StringIO

import pytest
from django.core.management import call_command

from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from tests.sheets.reading.saving import SAMPLES

LAYOUTS = SAMPLES / "layouts"
FILES = sorted(path.name for path in LAYOUTS.iterdir() if path.suffix != ".json")


def read(name, **choices):
    return read_roster((LAYOUTS / name).read_bytes(), Choices(**choices))


@pytest.mark.parametrize("name", FILES)
def test_each_layout_reads_as_its_answer_with_no_options(name):
    printed = StringIO()
    call_command("read_sheet", "roster", str(LAYOUTS / name), stdout=printed, stderr=StringIO())
    assert json.loads(printed.getvalue()) == json.loads((LAYOUTS / name).with_suffix(".json").read_text("utf-8"))


def test_an_official_form_gives_its_key_and_grades():
    reading = read("official-form.xlsx")
    assert reading.warnings == []
    assert list(reading.key.values())[2:] == [("M", "Malam", time(21), time(7)), ("SD", "Sleep day", None, None)]
    assert [line.grade for line in reading.entries.values()] == ["U32", "U32", "U29", "U29", "U29"]


def test_the_first_of_two_keys_stands():
    assert read("key-below.xlsx").key["ld"] == ("LD", "Long day", time(7), time(19, 30))


def test_a_double_shift_has_both_halves():
    assert read("double-shift-cover.xlsx").doubles == {"dn": ("D", "N")}


def test_a_period_of_a_year_can_be_chosen():
    whole, march = read("year-wide.xlsx"), read("year-wide.xlsx", period=(date(2027, 3, 1), date(2027, 3, 31)))
    assert (whole.too_long, march.too_long, march.first, march.span) == (True, False, date(2027, 3, 1), whole.span)
    assert march.entries[1].cells == whole.entries[1].cells[59:90]
