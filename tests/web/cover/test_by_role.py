from datetime import time

import pytest

from rosterapp.planning.fields import IDEAL
from rosterapp.planning.lineup import Lineup
from rosterapp.services.duties.lineup import lineup_of
from rosterapp.services.problems import build_own_plan
from rosterapp.services.staff.availability import Availability
from rosterapp.services.wards.posts import Posts, UsualWeek
from rosterapp.services.wards.sums import remarks_on
from tests.long_day_ward import STAFF, long_day_ward, week_of
from tests.web.pages import WardPages

pytestmark = pytest.mark.sqlite_only
OFF_ALL_WEEK = dict.fromkeys(STAFF, ".......")


@pytest.fixture
def ward(owner):
    return long_day_ward(owner)


def box(ward, line, code, end="least"):
    return f"role{line}-{ward.shifts.get(code=code).pk}-{end}"


def covers(ward, **having):
    rules = build_own_plan(ward).ward.as_json()["rules"]
    return [(rule["shifts"], rule.get("min")) for rule in rules if having.items() <= rule.items()]


def test_the_table_changes_only_the_rules_whose_numbers_change(pages, ward):
    before = dict(ward.rules.values_list("pk", "name"))
    senior = ward.groups.get(name="Senior").pk
    weekends = {"role3-who": [senior], "role3-days": "weekend", box(ward, 3, "N"): 2}
    pages.change("cover:edit", **{box(ward, 0, "D"): 3, box(ward, 1, "N"): ""}, **weekends)
    after = dict(ward.rules.values_list("pk", "name"))
    assert [after.get(pk) for pk, name in before.items() if after.get(pk) != name] == [
        "Senior or Nurse: at least 3 nurses on Long day every day",
        None,
    ]
    assert [after[pk] for pk in after.keys() - before] == ["Senior: at least 2 nurses on Night on Saturday and Sunday"]


def test_a_post_without_the_table_leaves_it_alone(pages, ward):
    pages.post("cover:edit")
    assert (ward.rules.count(), ward.shifts.get(code="D").shorter_shifts_count) == (6, True)


def test_mistakes_in_the_table_are_named_and_nothing_is_saved(pages, ward):
    senior, before = ward.groups.get(name="Senior").pk, list(ward.rules.values())
    typed = {box(ward, 0, "D", "ideal"): 2, box(ward, 3, "D"): 1, "role4-who": [senior], box(ward, 4, "N"): 2}
    text = pages.change("cover:edit", **typed).text
    assert "Line 1, Long day, ideally: The ideal must be above the least." in text
    assert "Line 4, who counts: Tick a role" in text
    assert "Line 3 already says this." in text
    assert list(ward.rules.values()) == before


def test_an_early_and_a_late_make_one_long_day(pages, ward):
    ref = ward.rules.first().ref
    assert covers(ward, ref=ref) == [(["D", "E"], 2), (["D", "L"], 2)]
    roster = week_of(ward, OFF_ALL_WEEK | {"Ann": "EEE....", "Dee": "LE.....", "Cat": "DDD...."})
    for lineup in (lineup_of(roster), Lineup.of_file(roster.problem, roster.rows)):
        row = lineup.cover[0]
        assert (len(lineup.cover), row.title, [day.count for day in row.days[:4]]) == (6, "Long day", [2, 1, 1, 0])
    assert lineup_of(roster).cover[0].days[1].short_during == "15:00–19:30"
    pages.change("cover:edit", **{f"{ward.shifts.get(code='D').pk}-shorter": False})
    assert covers(ward, ref=ref) == [(["D"], 2)]


def test_an_ideal_is_a_goal_and_missing_it_is_no_shortage(pages, ward):
    night = ward.shifts.get(code="N").pk
    pages.change("cover:edit", **{box(ward, 1, "N", "ideal"): 2, f"{night}-Mon-least": 1, f"{night}-Mon-ideal": 3})
    assert covers(ward, ref=IDEAL) == [(["N"], 3), (["N"], 2)]
    assert all(rule.goal for rule in build_own_plan(ward).rules if rule.ref == IDEAL)
    roster = week_of(ward, OFF_ALL_WEEK | {"Bo": "NN.....", "Eli": "N......"})
    for lineup in (lineup_of(roster), Lineup.of_file(roster.problem, roster.rows)):
        days = next(row.days for row in lineup.cover if row.label == "Night: Assistant")[:3]
        assert [(day.short, day.is_below_ideal) for day in days] == [(0, False), (0, True), (1, False)]


def test_a_need_for_a_time_of_day(pages, ward):
    typed = {"least": 2, "weekdays": ["Mon", "Tue"], "holidays": "weekday", "kind": "must"}
    assert (
        "No shift of the same day is on duty at"
        in pages.post("cover:add_mix", start="05:00", end="10:00", **typed).text
    )
    assert "Give both times" in pages.post("cover:add_mix", start="05:00", **typed).text
    pages.post("cover:add_mix", start="12:00", end="14:00", **typed)
    rule = ward.rules.last()
    assert rule.name == "Anyone: at least 2 nurses from 12:00 to 14:00 on Monday and Tuesday"
    assert covers(ward, ref=rule.ref) == [(["D", "E", "L"], 2)]
    roster = week_of(ward, OFF_ALL_WEEK | {"Ann": "EE.....", "Bo": "LN....."})
    row = next(row for row in lineup_of(roster).cover if row.label == "12:00–14:00")
    assert [day.short for day in row.days[:3]] == [0, 1, 0]
    pages.change("cover:edit_mix", rule.pk, start="01:00", end="04:00")
    assert covers(ward, ref=rule.ref) == [(["N"], 2)]


def test_a_shift_for_certain_people_is_closed_to_those_who_join_later(pages, ward):
    early, ann = ward.shifts.get(code="E"), ward.nurses.get(name="Ann")
    assert "Tick who may work it" in pages.change("shifts:edit", early.pk, who="some").text
    assert "Only Ann may work Early" in pages.change("shifts:edit", early.pk, who="some", only_nurses=[ann.pk]).text
    ward.nurses.create(name="Gil")
    availability = Availability(ward)
    assert [nurse.name for nurse in ward.nurses.in_full() if "E" in availability.shifts_for(nurse)] == ["Ann"]
    verdict = week_of(ward, OFF_ALL_WEEK | {"Ann": "E......", "Gil": "E......"}).verdict()
    problem = build_own_plan(ward)
    assert [miss.nurses for miss in verdict.broken if problem.rules[miss.rule].kind == "total"] == [(6,)]
    assert "Only Ann may work Morning" in pages.change("shifts:edit", early.pk, name="Morning", code="M").text
    pages.change("shifts:edit", early.pk, who="anyone")
    assert not ward.rules.filter(kind="only_for").exists()


def test_the_sums_are_in_posts_and_count_a_senior_once(owner, signed_in):
    staff = {
        f"{role} {n}": role for role, many in (("Senior", 6), ("Nurse", 13), ("Assistant", 14)) for n in range(many)
    }
    ward = long_day_ward(owner, staff, by_day=(5, 3, 1), by_night=(3, 2, 1))
    ward.nurses.filter(name="Nurse 0").update(share=0.6)
    ward.shifts.create(code="O", name="Office", start=time(9), end=time(17), fixed_only=True)
    ward.nurses.filter(name="Senior 0").update(weekly_pattern=["O"] * 5 + ["OFF"] * 2)
    # 8 nurses a day × 11.5 hours × 7 ÷ 37.5 = 17.2 posts, and ÷ 0.85 = 20.2.
    assert UsualWeek(ward).posts() == [
        Posts("Senior or Nurse", 17.2, 20.2, 17.6, short=2.6),
        Posts("Senior", 4.3, 5.1, 5, is_within=True, short=0.1),
        Posts("Assistant", 10.7, 12.6, 14),
        Posts("", 27.9, 32.8, 31.6, short=2.6),
    ]
    assert remarks_on(ward)[-1].text == "The busiest day needs 13 people."
    pages = WardPages(signed_in, ward)
    reply = pages.post("plan:arithmetic", follows="cover", **pages.filled("cover:edit") | {"time_away": 0})
    assert "You need 27.9 full-time posts and have 31.6." in reply.text


def test_a_role_is_made_as_its_people_are_added(pages, ward):
    pages.post("nurses:list", names="Gil", new_role="Student")
    pages.post("nurses:list", names="Hal", new_role="student")
    assert [nurse.name for nurse in ward.groups.get(name="Student").holders.all()] == ["Gil", "Hal"]
    assert "already has a nurse called" in pages.post("nurses:list", names="Ivy", new_role="Ann").text
