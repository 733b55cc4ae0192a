"""A head nurse on office hours, in a week whose Wednesday is a public holiday."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.rotation import Rotation
from rosterapp.services.duties.reader import schedule_of
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.versions import publish
from tests.services.requests.sick.scene import scene
from tests.web.pages import WardPages
from tests.web.rosters.test_new_plan import draft_plan

__all__ = ["scene"]
pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def give_week(scene):
    scene.ward.shifts.create(code="O", name="Office", start="08:00", end="17:00", colour="#cccccc", position=9)
    scene.ward.holidays.create(date=scene.date(2), name="Founders' Day")

    def give(code="O", **more):
        week = {f"pattern_{day}": code for day in WEEKDAYS[:5]}
        WardPages(scene.client, scene.ward).change("nurses:edit", scene.nurse("Dee").pk, has_pattern=1, **week, **more)
        return build(scene.ward, ProblemSpec(scene.date(0), 7))

    return give


def test_the_holiday_is_off_only_where_that_is_ticked(give_week):
    assert give_week().fixed[3, 2] == "O"
    problem = give_week(off_on_holidays=True)
    assert [problem.fixed[3, day] for day in range(7)] == ["O", "O", "OFF", "O", "O", "OFF", "OFF"]


def test_the_holiday_is_off_wherever_the_master_plan_is_laid_on_dates(scene, give_week):
    give_week(off_on_holidays=True)
    scene.ward.plan_kind = "repeating"
    scene.ward.save()
    plan, dee = publish(draft_plan(scene, ("DD..D..", "..DD...", ".....DD", "OOOOO..")), "owner"), scene.nurse("Dee")
    days = schedule_of(dee, scene.date(0), scene.date(13))
    assert [days[scene.date(day)].cell for day in (1, 2, 9)] == ["O", "OFF", "O"]
    book = load_workbook(BytesIO(scene.client.get(scene.url("rosters:workbook", plan)).content), data_only=True)
    rows = [row[1:11] for sheet in book for row in sheet.values if row[0] == "Dee"]
    assert ("O", "O", "–", "O", "O", "–", "–", "O", "O", "O") in rows
    year = scene.client.get(scene.url("lines:calendar", plan, dee)).context
    weekdays = sum(when.weekday() < 5 for month in Rotation(plan.problem, plan.rows).months() for when in month)
    assert [count for _shift, count in year["counts"]] == [weekdays - 1]


def test_nobody_else_is_given_the_office_shift_unless_she_allows_it(give_week):
    assert "O" not in give_week().free_cells
    assert "O" in give_week(is_own_shift="").free_cells
    assert "O" in give_week().free_cells, "her choice is remembered"


def test_a_shift_that_the_cover_needs_stays_open_to_all(give_week):
    assert {"D", "O"} <= give_week("D").free_cells
