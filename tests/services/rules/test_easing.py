import pytest

from rosterapp.planning.solve import solve
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.kinds.average_hours import AverageHoursKind
from rosterapp.services.rules.kinds.calendar_week import CalendarWeekKind
from rosterapp.services.rules.kinds.off_in_a_year import OffInAYearKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.kinds.weekends_in_any import WeekendsInAnyKind
from rosterapp.services.runs.fixes.changes import make_changes
from rosterapp.services.runs.fixes.ideas import Ideas
from tests.services.rules.rota import MARCH

pytestmark = pytest.mark.sqlite_only


@pytest.mark.parametrize(
    ("kind", "wording"),
    [
        (AverageHoursKind(max=48, weeks=17), "Raise “Tried” from at most 48 to at most 96 hours a week"),
        (CalendarWeekKind(shifts=["WORK"], max=5), "Raise “Tried” from at most 5 to at most 13 days"),
        (WeekendsInAnyKind(max=1, of=2), "Raise “Tried” from at most 1 to at most 9 weekends"),
        (OffInAYearKind(min=30), "Lower “Tried” from at least 30 to at least 1 day a year"),
    ],
)
def test_a_clash_is_ended_by_the_number_that_she_typed(rota, kind, wording):
    rota.add(kind)
    rota.add(TotalKind(shifts=["E"], min=14), rota.ann, name="Every day")
    spec = ProblemSpec(MARCH, 14)
    problem = build(rota.ward, spec)
    ideas = Ideas(rota.ward, problem, solve(problem, seconds=20).clash)
    largest = {ladder.fixes[-1].text: ladder.fixes[-1] for idea in ideas for ladder in idea if ladder.fixes}
    make_changes(rota.ward, largest[wording].changes)
    assert solve(build(rota.ward, spec), seconds=20).status == "optimal"
