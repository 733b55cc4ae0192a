from datetime import date

import pytest

from rosterapp.models import CoverNeed, RuleSetting
from rosterapp.services.problems import build_master
from rosterapp.services.rules import add_starter_rules
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.skill_mix import save_mix_rules
from tests.problems import build_dated
from tests.services.rules.made_up import made_up_ward


def starter_ward(owner, nurses, **options):
    """Needs 2, 2 and 1. Shifts are paid 7.5, 7.5 and 9.5 hours, so the cover takes 276.5 hours a week."""
    ward = made_up_ward(owner, shares=[1] * nurses, **options)
    ward.full_time_hours = 37.5
    ward.save()
    add_starter_rules(ward)
    return ward


def ceilings(problem):
    return [(*rule.shifts, rule.max) for rule in problem.rules if rule.name == "Spread spare nurses"]


def _weekdays_and_weekend(code, on_weekdays):
    """A weekend takes one spare nurse at most."""
    return [(code, most) for most in dict.fromkeys([on_weekdays, 3])]


@pytest.mark.parametrize(("nurses", "by_day"), [(6, 3), (9, 3), (10, 4), (12, 5)])
def test_the_spare_hours_are_divided_among_the_day_shifts_of_the_weekdays(owner, nurses, by_day):
    # One nurse more on each of those takes 75 hours a week. Six nurses have none spare; then about 61, 99 and 174.
    ward = starter_ward(owner, nurses)
    assert ceilings(build_master(ward)) == [
        *_weekdays_and_weekend("M", by_day),
        *_weekdays_and_weekend("E", by_day),
        ("N", 1),
    ]


def test_what_a_full_shift_cannot_take_goes_to_the_others(owner):
    ward = starter_ward(owner, 10)
    ward.shifts.get(code="E").needs.update(most=2)
    assert ceilings(build_master(ward)) == [("M", 5), ("M", 3), ("N", 1)]
    ward.shifts.get(code="M").needs.update(most=2)
    assert ceilings(build_master(ward)) == [("N", 3)]


def test_leave_lowers_the_ceiling_and_a_special_date_has_its_own(owner):
    ward = starter_ward(owner, 10)
    ward.nurses.first().requests.create(first_day=date(2027, 3, 1), last_day=date(2027, 3, 14))
    ward.shifts.get(code="M").needs.create(day="2027-03-06", least=3)
    assert ceilings(build_dated(ward, ward.plan_start, 14)) == [("M", 3), ("M", 4), ("E", 3), ("N", 1)]


def test_roles_that_are_counted_apart_have_ceilings_of_their_own(owner):
    ward = starter_ward(owner, 14)
    CoverNeed.objects.all().delete()
    for name, least, staff in (("Nurse", 2, slice(0, 9)), ("Assistant", 1, slice(9, 14))):
        role = ward.groups.create(name=name)
        role.holders.set(ward.nurses.all()[staff])
        covers = [CoverKind(shifts=[code], min=least) for code in "ME"]
        save_mix_rules(RuleSetting(ward=ward, kind=CoverKind.key, everyone=False), covers, [role], "")
    rules = [rule for rule in build_master(ward).rules if rule.name == "Spread spare nurses" and rule.shifts == ["M"]]
    assert {(*rule.who, rule.max) for rule in rules if "Mon" in (rule.on or ["Mon"])} == {
        ("Nurse", 4),
        ("Assistant", 3),
    }
