"""A long-day ward in which one rule is tried on rows written by hand."""

from datetime import date, time

import pytest

from rosterapp.models import Origin, RosterStatus
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.wards.starting import create_ward

MARCH = date(2027, 3, 1)
"""A Monday."""
SHIFTS = (
    ("D", "Long day", time(7), time(19, 30), 60),
    ("N", "Night", time(19), time(7, 30), 60),
    ("E", "Early", time(7), time(15), 0),
    ("L", "Late", time(11, 30), time(19, 30), 0),
)


class Rota:
    """A row is a string such as "DD..N..", which spaces may divide. Other nurses, and later days, are off."""

    def __init__(self, owner):
        self.ward = create_ward(owner, name="Long days", plan_kind="dated", plan_start=MARCH, plan_days=28)
        for code, name, start, end, unpaid in SHIFTS:
            self.ward.shifts.create(code=code, name=name, start=start, end=end, break_minutes=unpaid, colour="#ffffff")
        self.ann, self.bea, self.cat = (self.ward.nurses.create(name=name) for name in ("Ann", "Bea", "Cat"))

    def add(self, kind, *nurses, name="Tried", **fields):
        setting = kind.as_setting(ward=self.ward, name=name, everyone=not nurses, **fields)
        setting.save()
        setting.nurses.set(nurses)
        return setting

    def change(self, **fields):
        for name, value in fields.items():
            setattr(self.ward, name, value)
        self.ward.save()

    def scorecard(self, first=MARCH, days=28, **rows):
        """With `first=None`, of the master plan."""
        problem = build(self.ward, ProblemSpec(first, days))
        rows = self._rows(problem, rows)
        return build_scorecard(problem, rows, score_roster(problem, rows))

    def entry(self, first=MARCH, days=28, name="Tried", **rows):
        card = self.scorecard(first, days, **rows)
        return next((entry for entry in (*card.musts, *card.goals) if entry.name == name), None)

    def misses(self, first=MARCH, days=28, name="Tried", **rows):
        entry = self.entry(first, days, name, **rows)
        return len(entry.findings) if entry else 0

    def publish(self, first=MARCH, days=28, **rows):
        spec = ProblemSpec(first, days)
        problem, more = build(self.ward, spec), {"status": RosterStatus.PUBLISHED, "version": 1}
        rows = self._rows(problem, rows)
        return store_roster(self.ward, problem, rows, Origin.EDITED, "owner", order=spec.as_json(), **more)

    @staticmethod
    def _rows(problem, given):
        rows = {name: given.get(name, "").replace(" ", "").ljust(problem.days, ".") for name in problem.names}
        return {
            name: [
                problem.fixed.get((nurse, day), cell.replace(".", "OFF"))
                for day, cell in enumerate(row[: problem.days])
            ]
            for nurse, (name, row) in enumerate(rows.items())
        }


@pytest.fixture
def rota(owner):
    return Rota(owner)
