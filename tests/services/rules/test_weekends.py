from datetime import date, timedelta

import pytest

from rosterapp.models import LeaveRequest, Per
from rosterapp.services.rules.bars import Bars
from rosterapp.services.rules.kinds.alternate_weekends import AlternateWeekendsKind
from rosterapp.services.rules.kinds.free_weekend import FreeWeekendKind
from rosterapp.services.rules.kinds.off_in_a_year import OffInAYearKind
from rosterapp.services.rules.kinds.weekends import WeekendsKind
from rosterapp.services.rules.kinds.weekends_in_any import WeekendsInAnyKind
from rosterapp.services.rules.kinds.whole_weekends import WholeWeekendsKind
from tests.services.rules.rota import MARCH

pytestmark = pytest.mark.sqlite_only

APRIL = MARCH + timedelta(28)
WEEKEND = ".....DD"


def test_a_split_weekend_is_missed_unless_leave_splits_it(rota):
    rota.add(WholeWeekendsKind())
    assert rota.misses(Ann=".....DD .....D. ......N") == 2
    LeaveRequest.objects.create(nurse=rota.ann, first_day=date(2027, 3, 14), last_day=date(2027, 3, 14))
    assert rota.misses(Ann=".....DD .....D.") == 0


@pytest.mark.parametrize(
    ("weekend", "whole", "split"), [(["Fri", "Sat"], "....DD.", ".....DD"), (["Fri", "Sun"], "....D.D", "....DD.")]
)
def test_whole_weekends_go_by_the_wards_own_weekend(rota, weekend, whole, split):
    rota.change(weekend=weekend)
    rota.add(WholeWeekendsKind())
    assert (rota.misses(Ann=whole), rota.misses(Ann=split)) == (0, 1)


def test_a_weekend_that_lies_in_two_rosters_is_whole(rota):
    rota.add(WholeWeekendsKind())
    rota.publish(days=6, Ann=".....D")
    sunday = MARCH + timedelta(6)
    assert (rota.misses(sunday, 1, Ann="D"), rota.misses(sunday, 1, Ann=".")) == (0, 1)


@pytest.mark.parametrize("kind", [WeekendsInAnyKind(max=3, of=4), WeekendsKind(max=3)])
def test_a_weekend_off_in_any_four_holds_in_a_long_month_across_months_and_in_a_short_cycle(rota, kind):
    rota.add(kind, per=Per.FOUR_WEEKS)
    assert (rota.misses(days=31, Ann=WEEKEND * 4), rota.misses(days=31, Ann=WEEKEND * 3)) == (1, 0)
    rota.publish(Ann="......." + WEEKEND * 3)
    assert (rota.misses(APRIL, Ann=WEEKEND), rota.misses(APRIL, Ann="......." + WEEKEND * 3)) == (1, 0)
    rota.change(plan_kind="repeating", plan_days=21)
    assert rota.misses(None, 21, Ann=WEEKEND * 3) > 0
    assert rota.misses(None, 21, Ann=WEEKEND * 2) == 0


def test_every_other_weekend_off_goes_on_from_month_to_month(rota):
    rota.add(AlternateWeekendsKind(first_off=date(2027, 3, 21)), rota.ann)
    assert rota.misses(Ann=WEEKEND * 2 + "......." + WEEKEND, Bea=WEEKEND * 4) == 0
    assert rota.misses(Ann="." * 14 + WEEKEND) == 1
    # 3 April is two weeks after 20 March.
    assert (rota.misses(APRIL, Ann=WEEKEND), rota.misses(APRIL, Ann="......." + WEEKEND)) == (1, 0)
    bars = Bars(rota.ward)
    assert [len(bars.on(rota.ann, date(2027, 4, day))) for day in (2, 3, 4, 10)] == [0, 4, 4, 0]


def test_every_other_weekend_off_needs_a_cycle_of_even_weeks(rota):
    rota.add(AlternateWeekendsKind(first_off=date(2027, 3, 13)), rota.ann)
    rota.change(plan_kind="rotating", plan_days=14)
    assert (rota.misses(None, 14, Ann=WEEKEND), rota.misses(None, 14, Ann=WEEKEND * 2)) == (0, 1)
    assert rota.entry(None, 21) is None


def test_no_night_runs_into_a_weekend_off(rota):
    rota.add(FreeWeekendKind(shifts=["N"]))
    assert [rota.misses(Ann=row) for row in ("....N..", "....NNN", "....D..", "...N...")] == [1, 0, 0, 0]


def test_sundays_off_in_a_year_count_what_is_published(rota):
    rota.add(OffInAYearKind(min=26), rota.ann)
    assert (rota.misses(Ann="......D" * 3), rota.misses(Ann="......D" * 2)) == (1, 0)
    # With one off of four, three of the next four are due.
    rota.publish(Ann="......D" * 3)
    assert (rota.misses(APRIL, Ann="......D" * 2), rota.misses(APRIL, Ann="......D")) == (1, 0)
    assert rota.misses(date(2028, 1, 3), Ann="......D" * 2) == 0
    rota.change(plan_kind="repeating")
    assert rota.entry(None) is None
