from itertools import combinations, product

import pytest

from rosterapp.planning.fields import HOLIDAY, WEEKDAYS
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.skill_mix import OnHolidays, chosen_days, day_values
from tests.web.pages import WardPages


@pytest.fixture
def leader(ward):
    return ward.groups.create(name="Team leader")


def add(pages, group, **changes):
    usual = {"groups": [group.pk], "shifts": ["M"], "holidays": "weekday", "kind": "must"}
    return pages.change("cover:add_mix", **usual | changes)


def test_a_team_leader_every_morning_except_sunday(pages, leader):
    reply = add(pages, leader, weekdays=WEEKDAYS[:6])
    rule = leader.rules.get()
    assert (rule.kind, rule.everyone, rule.is_goal) == ("cover", False, False)
    assert rule.values == {"shifts": ["M"], "min": 1, "except": ["Sun"]}
    assert rule.name == "Team leader: at least 1 nurse on Morning every day except Sunday"
    assert "No nurse has this role or skill yet." in reply.text

    pages.change("cover:edit_mix", rule.pk, most=2, weekdays=["Sat"], holidays="always", kind="goal")
    rule = leader.rules.get()
    assert rule.values == {"shifts": ["M"], "min": 1, "max": 2, "on": ["Sat", HOLIDAY]}
    assert rule.name == "Team leader: 1 to 2 nurses on Morning on Saturday and public holidays"
    assert rule.is_goal

    assert "Yes, remove" in pages.get("cover:remove_mix", rule.pk).text
    pages.post("cover:remove_mix", rule.pk)
    assert not leader.rules.exists()


@pytest.mark.parametrize(("together", "shifts"), [("", [["M"], ["E"], ["N"]]), ("on", [["M", "E", "N"]])])
def test_several_shifts_each_need_it_unless_counted_together(pages, leader, together, shifts):
    add(pages, leader, shifts=["M", "E", "N"], together=together)
    assert [rule.values["shifts"] for rule in leader.rules.all()] == shifts


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"least": ""}, "least"),
        ({"least": 2, "most": 1}, "most"),
        ({"weekdays": []}, "weekdays"),
        ({"shifts": ["X"]}, "shifts"),
        ({"groups": []}, "groups"),
    ],
)
def test_a_mistake_saves_nothing(pages, ward, leader, change, field):
    assert list(add(pages, leader, **change).context["form"].errors) == [field]
    assert not ward.rules.filter(everyone=False).exists()


def test_an_examples_rule_survives_its_form(signed_in, dated_ward):
    rule = dated_ward.rules.get(name="A team leader each morning")
    reply = WardPages(signed_in, dated_ward).change("cover:edit_mix", rule.pk)
    assert "Saved “A team leader each morning”" in reply.text
    assert dated_ward.rules.get(pk=rule.pk).values == rule.values


def test_a_rule_that_says_more_than_the_form_is_shown_but_not_opened(pages, ward, leader):
    values = {"shifts": ["M"], "min": 1, "on": ["2027-03-01"]}
    rule = ward.rules.create(name="Audit", kind="cover", everyone=False, values=values)
    rule.groups.add(leader)
    text = pages.get("cover:edit").text
    assert "on Morning on 1 March" in text
    assert pages.url("cover:edit_mix", rule.pk) + '"' not in text
    assert pages.get("cover:edit_mix", rule.pk).status_code == 302


def test_every_choice_of_days_means_what_she_ticked():
    weeks = [list(days) for count in range(1, 8) for days in combinations(WEEKDAYS, count)]
    for ticked, holidays in product(weeks, OnHolidays):
        values = day_values(ticked, holidays)
        assert day_values(*chosen_days(CoverKind(**values))) == values
        for day, is_holiday in product(WEEKDAYS, (False, True)):
            words = {day, HOLIDAY} if is_holiday else {day}
            applies = bool(words & set(values.get("on", WEEKDAYS))) and not words & set(values.get("except", ()))
            decided = is_holiday and holidays != OnHolidays.AS_WEEKDAY
            assert applies == (holidays == OnHolidays.ALWAYS if decided else day in ticked)
