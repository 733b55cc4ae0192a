import pytest

from rosterapp.planning.fields import WEEKDAYS
from rosterapp.services.cover.needs import Need
from rosterapp.services.problems import build_own_plan
from rosterapp.web.cover.forms import CoverForm
from tests.web.pages import WardPages


@pytest.fixture
def night(ward):
    return ward.shifts.get(code="N")


def needs(shift):
    return {need.day: (need.least, need.most) for need in shift.needs.all()}


def boxes(shift, day, least, most):
    return {f"{shift.pk}-{day}-least": least, f"{shift.pk}-{day}-most": most}


def test_the_grid_is_saved_and_zero_is_not_empty(pages, night):
    before = needs(night)
    night.needs.create(day="2027-03-01", least=9)
    changes = boxes(night, "Sat", "", "") | boxes(night, "Sun", 0, 0) | boxes(night, "HOLIDAY", 2, "")
    pages.change("cover:edit", **changes, **{f"{night.pk}-kind": "goal"})
    del before["Sat"]
    assert needs(night) == before | {"Sun": (0, 0), "HOLIDAY": (2, None), "2027-03-01": (9, None)}
    assert list(night.ward.shifts.filter(cover_is_goal=True)) == [night]


def test_monday_is_copied_across_without_scripts(pages, ward, night):
    morning = ward.shifts.get(code="M")
    before = needs(morning)
    pages.change("cover:edit", **boxes(night, "Mon", 2, 5), copy=night.pk)
    assert needs(night) == dict.fromkeys(WEEKDAYS, (2, 5))
    assert needs(morning) == before


@pytest.mark.parametrize(
    ("least", "most", "reason"),
    [
        (4, 3, "Night, Tuesday, at most: The most cannot be below the least."),
        *((wrong, "", "Night, Tuesday, at least: Type a whole number") for wrong in (-1, 2.5, "two", 10**30)),
    ],
)
def test_a_wrong_number_is_named_and_nothing_saved(pages, night, least, most, reason):
    before = needs(night)
    reply = pages.change("cover:edit", **boxes(night, "Tue", least, most), **boxes(night, "Wed", 77, ""))
    assert reason in reply.text
    assert 'value="77"' in reply.text
    assert needs(night) == before


def test_the_form_gives_unsaved_needs_despite_a_mistake(ward, night):
    form = CoverForm(ward, boxes(night, "Mon", "2", "4") | boxes(night, "Tue", "x", "5"))
    assert form.needs() == {(night.pk, "Mon"): Need(2, 4), (night.pk, "Tue"): Need(None, 5)}
    assert CoverForm(ward).needs()[night.pk, "Mon"] == Need(*needs(night)["Mon"])


def test_a_colleagues_change_is_not_overwritten_unseen(pages, night):
    opened = pages.filled("cover:edit")
    pages.change("cover:edit", **boxes(night, "Mon", 1, 1))
    assert "Someone else changed this" in pages.post("cover:edit", **opened).text
    assert needs(night)["Mon"] == (1, 1)


def test_a_single_date_is_added_moved_and_removed(pages, night):
    before = needs(night)
    assert "Mon 1 Mar 2027" in pages.post("cover:add_date", date="2027-03-01", **boxes(night, "date", 5, 6)).text
    again = pages.post("cover:add_date", date="2027-03-01", **boxes(night, "date", 1, 1))
    assert "already has its own cover" in again.text
    pages.change("cover:edit_date", "2027-03-01", date="2027-03-02")
    assert "usual cover on 2 March 2027?" in pages.get("cover:remove_date", "2027-03-02").text
    assert needs(night) == before | {"2027-03-02": (5, 6)}
    pages.post("cover:remove_date", "2027-03-02")
    assert needs(night) == before


def test_a_date_must_be_real_and_have_a_number(pages):
    assert "Type a number for at least one shift." in pages.post("cover:add_date", date="2027-03-01").text
    assert pages.get("cover:edit_date", "2027-02-30").status_code == 404


def test_what_she_types_reaches_the_ward_file(signed_in, dated_ward):
    pages, night = WardPages(signed_in, dated_ward), dated_ward.shifts.get(code="N")
    pages.change("cover:edit", **boxes(night, "Mon", 2, 5), copy=night.pk)
    pages.post("cover:add_date", date="2019-09-12", **boxes(night, "date", 4, ""))
    rules = [rule for rule in build_own_plan(dated_ward).ward.as_json()["rules"] if rule["name"] == "Night cover"]
    assert [(rule["min"], rule.get("max"), rule.get("on"), rule.get("except")) for rule in rules] == [
        (4, None, ["2019-09-12"], None),
        (2, 5, None, ["2019-09-12"]),
    ]


def test_she_is_told_when_the_master_plan_has_no_weekdays(pages, ward):
    assert "not whole weeks" not in pages.get("cover:edit").text
    ward.plan_days = 12
    ward.save()
    assert "lasts 12 days, which is not whole weeks" in pages.get("cover:edit").text
