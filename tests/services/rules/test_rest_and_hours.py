from datetime import date, timedelta

import pytest

from rosterapp.models import LeaveRequest
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.kinds.average_hours import AverageHoursKind
from rosterapp.services.rules.kinds.calendar_week import CalendarWeekKind
from rosterapp.services.rules.kinds.rest_hours_after import RestHoursAfterKind
from rosterapp.services.rules.kinds.weekly_rest import WeeklyRestKind
from tests.services.rules.rota import MARCH

pytestmark = pytest.mark.sqlite_only

APRIL = MARCH + timedelta(28)


def test_two_days_off_after_nights_can_be_short_of_48_hours(rota):
    rota.add(RestHoursAfterKind(shifts=["N"], hours=48))
    # A night ends at 07:30. Two days off, then 07:00, is 47.5 hours, and 11:30 is 52.
    assert [rota.misses(Ann=row) for row in ("NN..D", "NN..L", "NN...D", "NN.N", "NNL", "NNN")] == [1, 0, 0, 1, 1, 0]
    rota.publish(Ann="." * 26 + "N.")
    assert (rota.misses(APRIL, Ann=".D"), rota.misses(APRIL, Ann=".L")) == (1, 0)


def test_as_a_goal_an_earlier_return_from_nights_costs_more(rota):
    rota.add(RestHoursAfterKind(shifts=["N"], hours=48), is_goal=True)
    rules = build(rota.ward, ProblemSpec(MARCH, 28)).ward.rules
    assert [(len(rule.pattern) - 2, rule.goal.weight) for rule in rules] == [(0, 3), (1, 2), (2, 1)]


def test_weekly_rest_reaches_into_the_published_month(rota):
    rota.add(WeeklyRestKind(hours=35))
    rota.publish(Ann="." * 24 + "NNN.")
    # One day off between a night and an early is 23.5 hours.
    assert (rota.misses(APRIL, Ann="EEE"), rota.misses(APRIL, Ann="EE")) == (1, 0)


def test_a_calendar_week_that_lies_in_two_rosters_counts_what_is_published(rota):
    rota.add(CalendarWeekKind(shifts=["WORK"], max=3))
    assert (rota.misses(Ann="....DDD DDD...."), rota.misses(Ann="D.D.D.D")) == (0, 1)
    rota.publish(days=31, Ann="." * 28 + "DD.")
    thursday = date(2027, 4, 1)
    assert (rota.misses(thursday, 30, Ann="D..."), rota.misses(thursday, 30, Ann="D.D.")) == (0, 1)
    assert rota.misses(days=5, Ann="DDDD") == 1


def test_a_weeks_least_allows_for_leave_and_for_the_end_of_the_roster(rota):
    rota.add(CalendarWeekKind(shifts=["WORK"], min=3), rota.ann)
    LeaveRequest.objects.create(nurse=rota.ann, first_day=date(2027, 3, 8), last_day=date(2027, 3, 11))
    assert [rota.misses(days=14, Ann=row) for row in ("DDD.... ....D", "DDD", "DD..... ....D")] == [0, 1, 1]
    # Only two days of the week are left after a Friday.
    assert (rota.misses(days=5, Ann="D"), rota.misses(days=5, Ann="")) == (0, 1)


def test_48_hours_are_an_average_over_the_published_weeks(rota):
    rota.add(AverageHoursKind(max=48, weeks=17))
    busy, light = "DDDDD..", "DDD...."  # 57.5 and 34.5 hours
    assert (rota.misses(Ann=busy * 2 + light * 2), rota.misses(Ann=busy * 3 + light)) == (0, 1)
    rota.publish(Ann=light * 4, Bea=busy * 4)
    assert rota.misses(APRIL, Ann=busy * 4, Bea=light * 4) == 0
    assert rota.misses(APRIL, Bea=busy + light * 3) == 1


def test_the_average_holds_for_periods_that_end_within_the_roster_and_leaves_out_leave(rota):
    rota.add(AverageHoursKind(max=48, weeks=2), rota.ann)
    rota.publish(Ann="." * 21 + "DDDDD..")
    assert (rota.misses(APRIL, Ann="DDDD"), rota.misses(APRIL, Ann="DDD")) == (1, 0)
    LeaveRequest.objects.create(nurse=rota.ann, first_day=APRIL + timedelta(21), last_day=APRIL + timedelta(27))
    assert rota.misses(APRIL, Ann="." * 14 + "DDDDD") == 1
