"""Small rosters, and ways to read the workbooks made from them."""

import json
import random
from io import BytesIO
from pathlib import Path

from openpyxl import load_workbook

import rosterapp
from rosterapp.planning.reading import parse_problem
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.workbook import build_workbook

SHIFTS = [
    {"code": "D", "name": "Day", "start": "07:00", "end": "19:30", "paid_minutes": 690},
    {"code": "N", "name": "Night", "start": "19:00", "end": "07:00"},
]
WEEK = {"Ann": "D D N OFF OFF D OFF", "Bo": "N OFF D D LEAVE OFF OFF"}


def ward(names, kind="dated", days=7, **fields):
    """Starts on Monday 1 March 2027."""
    plan = {"kind": kind, "start": "2027-03-01", "days": days}
    nurses = [{"name": name} for name in names]
    basics = {"format": 1, "name": "Ward 3", "shifts": SHIFTS, "method": "priority", "rules": []}
    return {**basics, "nurses": nurses, "plan": plan, **fields}


def week(kind="dated", standing="", note="", changed=None, **fields):
    fixed = [{"nurse": "Bo", "on": [5], "code": "LEAVE"}]
    problem = parse_problem(ward(WEEK, kind, fixed=fixed, **fields))
    return RosterDocument(problem, {name: row.split() for name, row in WEEK.items()}, standing, note, changed or {})


def at_random(data, seed=1):
    problem, chance = parse_problem(data), random.Random(seed)
    return RosterDocument(problem, {name: chance.choices(problem.cells, k=problem.days) for name in problem.names})


def example(name):
    return json.loads((Path(rosterapp.__file__).parent / "examples" / f"{name}.json").read_text(encoding="utf-8"))


def opened(document, formulas=False, payroll=()):
    """As a viewer that does not calculate shows it, unless the formulas are asked for."""
    return load_workbook(BytesIO(build_workbook(document, payroll)), data_only=not formulas)


def lines(sheet):
    """Each row's values, without the empty cells."""
    return [[value for value in row if value is not None] for row in sheet.iter_rows(values_only=True)]


def text_of(sheet):
    return "\n".join(str(value) for line in lines(sheet) for value in line)
