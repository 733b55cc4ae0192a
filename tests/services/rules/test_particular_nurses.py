from datetime import date, time

import pytest

from rosterapp.models import Per
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.solve import solve
from rosterapp.planning.totals import day_totals
from rosterapp.services.duties.reader import Duties
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.bars import Bars
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.never_together import NeverTogetherKind
from rosterapp.services.rules.kinds.not_counted import NotCountedKind
from rosterapp.services.rules.kinds.together import TogetherKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.kinds.unavailable import UnavailableKind
from rosterapp.services.wards.copying import copy_ward
from rosterapp.services.wards.from_file import ward_from_file
from tests.services.rules.rota import MARCH


def test_a_nurse_is_off_nights_from_a_date(rota):
    rota.add(TotalKind(shifts=["N"], max=0), rota.ann, first_day=date(2027, 3, 3))
    assert (rota.misses(Ann="NN", Bea="NNN"), rota.misses(Ann="NNN")) == (0, 1)
    assert rota.misses(date(2027, 6, 1), Ann="N") == 1
    bars = Bars(rota.ward)
    assert (bars.always(rota.ann), bars.on(rota.ann, MARCH), bars.on(rota.ann, date(2027, 3, 3))) == (
        set(),
        set(),
        {"N"},
    )


def test_a_master_plan_holds_only_rules_that_have_begun_and_never_end(rota):
    rota.change(plan_kind="repeating")
    dates = {
        "Begun": {"first_day": MARCH},
        "Later": {"first_day": date(2027, 5, 1)},
        "Ends": {"last_day": date(2028, 1, 1)},
    }
    for name, own in dates.items():
        rota.add(GapKind(hours=11), name=name, **own)
    assert [rule.name for rule in build(rota.ward, ProblemSpec()).ward.rules] == ["Begun"]


def test_a_total_is_scaled_to_its_own_dates(rota):
    rota.add(TotalKind(shifts=["WORK"], max=2), per=Per.WEEK, last_day=date(2027, 3, 14))
    assert (rota.misses(Ann="DDDD... ....... DDDDDDD"), rota.misses(Ann="DDDDD")) == (0, 1)


def test_no_start_before_nine_on_tuesdays_rules_out_mondays_night_too(rota):
    rota.add(UnavailableKind(start=time(0), end=time(9), weekdays=["Tue"]), rota.ann)
    assert [rota.misses(Ann=row) for row in (".D", ".E", "N", ".L", ".N", "D.D")] == [1, 1, 1, 0, 0, 0]
    assert Bars(rota.ward).on(rota.ann, date(2027, 3, 2)) == {"D", "E"}


def test_hours_that_pass_midnight_reach_the_next_days_shifts(rota):
    rota.add(UnavailableKind(start=time(19, 30), end=time(8), weekdays=["Sun"]), rota.ann)
    assert [rota.misses(Ann=row) for row in ("......D", "......N", "E", "L")] == [0, 1, 1, 0]


def test_a_couple_never_share_any_shift(rota):
    rota.add(NeverTogetherKind(), rota.ann, rota.bea)
    assert (rota.misses(Ann="DNEL", Bea="DNEL"), rota.misses(Ann="DN", Bea="ND", Cat="DN")) == (4, 0)


@pytest.fixture
def newcomer(rota):
    """Ann is new until Wednesday, and works with Bea."""
    for day in WEEKDAYS:
        rota.ward.shifts.get(code="D").needs.create(day=day, least=1)
    rota.add(NotCountedKind(), rota.ann, name="New", last_day=date(2027, 3, 3))
    rota.add(TogetherKind(), rota.ann, last_day=date(2027, 3, 3)).partners.add(rota.bea)
    return rota


def test_a_newcomer_is_not_counted_and_works_with_the_preceptor(newcomer):
    assert newcomer.misses(days=7, name="Long day cover", Ann="DDDDDDD") == 3
    assert newcomer.misses(days=7, Ann="DDDDDDD", Bea="DN", Cat="DDD") == 2
    newcomer.add(TotalKind(shifts=["D"], min=7), newcomer.ann, name="Every day")
    problem = build(newcomer.ward, ProblemSpec(MARCH, 7))
    assert solve(problem, seconds=20).rows["Bea"][:3] == ["D"] * 3


def test_the_grid_and_the_reader_of_duties_both_leave_a_newcomer_out(newcomer):
    roster = newcomer.publish(days=7, Ann="DDDDDDD", Bea="D")
    assert [day.count for day in day_totals(roster.problem, roster.rows)["D"]] == [1, 0, 0, 1, 1, 1, 1]
    assert [cover.when.day for cover in Duties.of_roster(roster).shortfalls()] == [2, 3]


def test_a_newcomer_is_still_kept_apart_from_a_partner(newcomer):
    newcomer.add(NeverTogetherKind(), newcomer.ann, newcomer.cat, name="Apart")
    assert newcomer.misses(days=7, name="Apart", Ann="D", Cat="D") == 1


def test_partners_and_dates_pass_through_a_copy_and_a_ward_file(newcomer, owner):
    file = build(newcomer.ward, ProblemSpec(MARCH, 28)).ward.as_json()
    for ward in (copy_ward(newcomer.ward, owner, "Copy"), ward_from_file(parse_problem(file), owner)):
        rule = ward.rules.get(name="Tried")
        assert (list(rule.partners.all()), rule.last_day) == ([ward.nurses.get(name="Bea")], date(2027, 3, 3))
