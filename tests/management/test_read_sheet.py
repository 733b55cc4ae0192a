import json
import os
import subprocess
import sys

import pytest

from tests.server import ROOT
from tests.sheets.reading.saving import SAMPLES, as_csv, as_xlsx, sample


def read_sheet(*arguments, **environment):
    # These settings do not exist, so loading any would fail.
    env = os.environ | {"DJANGO_SETTINGS_MODULE": "none"} | environment
    command = [sys.executable, "manage.py", "read_sheet", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=env, capture_output=True, encoding="utf-8")


def test_it_prints_the_same_values_however_the_file_was_saved(tmp_path):
    clean = read_sheet("staff", SAMPLES / "staff.csv")
    assert (clean.returncode, clean.stderr) == (0, "")
    assert json.loads(clean.stdout)["staff"][2] == {
        **{"name": "José Ibáñez", "staff_number": "01305", "role": "Staff nurse", "share": 0.8},
        **{"email": "jose@example.org", "skills": [], "joins_on": None, "leaves_on": None},
    }
    (tmp_path / "really_a_workbook.csv").write_bytes(as_xlsx([["Ward 5"], [], *sample("staff")]))
    assert read_sheet("staff", tmp_path / "really_a_workbook.csv", PYTHONIOENCODING="ascii").stdout == clean.stdout
    (tmp_path / "old.csv").write_bytes(as_csv(sample("staff"), ";", "cp1252"))
    old = read_sheet("staff", tmp_path / "old.csv")
    assert old.stdout == clean.stdout
    assert "read as cp1252: José, Ibáñez" in old.stderr


def test_an_ambiguous_date_needs_the_option(tmp_path):
    (path := tmp_path / "leave.csv").write_text("Name,From,To\nAnn,03/04/2027,04/04/2027")
    asked = read_sheet("leave", path)
    assert (asked.returncode, asked.stdout, "--dates day-first" in asked.stderr) == (2, "", True)
    assert json.loads(read_sheet("leave", path, "--dates", "day-first").stdout)["leave"][0]["first_day"] == "2027-04-03"


@pytest.mark.parametrize(("content", "reason"), [(None, "cannot be read"), ("Name,FTE\nAnn,1\nBo,x", "Row 3: FTE")])
def test_bad_input_exits_2_with_the_reason(tmp_path, content, reason):
    if content:
        (tmp_path / "staff.csv").write_text(content)
    result = read_sheet("staff", tmp_path / "staff.csv")
    assert (result.returncode, result.stdout, reason in result.stderr) == (2, "", True)


def test_a_roster_is_printed_with_its_dates_and_plain_cells():
    roster = json.loads(read_sheet("roster", SAMPLES / "roster.csv").stdout)["roster"]
    assert (roster["first_day"], roster["last_day"]) == ("2027-02-24", "2027-03-05")
    assert " ".join(roster["rows"]["Mei Ling Tan"]) == "M M M OFF OFF M M LEAVE LEAVE M"
