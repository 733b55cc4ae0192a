"""The published wards, built from an empty ward through the forms alone."""

import re

import pytest
from playwright.sync_api import expect

from rosterapp.services.wards.examples import EXAMPLES
from tests.browser import rule_steps, steps
from tests.browser.steps import follow, press

pytestmark = pytest.mark.browser


def paper(key):
    return EXAMPLES[key].problem.ward.as_json()


def finish_the_guide(page, kind, start, days):
    press(page, "Continue")
    page.get_by_role("radio", name=kind).check()
    page.get_by_label("First day").fill(start)
    page.get_by_label("Length in days").fill(str(days))
    press(page, "Change the rules first")
    rule_steps.delete_all_rules(page)


def generate(page):
    page.goto(steps.ward_address(page))
    press(page, "Generate roster")


def test_jenal_2011(page):
    ward = paper("jenal-2011")
    steps.start_ward(page, "General ward")
    press(page, "Continue")
    steps.add_nurses(page, [nurse["name"] for nurse in ward["nurses"]])
    press(page, "Continue")
    steps.fill_cover(page, Morning=[4], Evening=[4], Night=[3, 3])
    finish_the_guide(page, "Rotating", "2027-01-04", 21)
    for rule in ward["rules"][3:]:
        rule_steps.add_rule(page, rule)
    expect(page.get_by_text("Your cover needs 231 shifts a cycle; 18 nurses can give 216 to 252.")).to_be_visible()

    generate(page)
    steps.wait_for_roster(page)
    expect(page.get_by_text("Every must-rule is kept and every goal is met.")).to_be_visible()
    expect(page.get_by_text("11 must-rules are kept")).to_be_visible()
    expect(page.get_by_text("Everyone has worked every line after about 12 months")).to_be_visible()


def test_fitriani_2020(page, assert_accessible):
    ward = paper("fitriani-2020")
    steps.start_ward(page, "Inpatient ward")
    follow(page, "Add a shift")
    for label, value in (("Name", "Supervision"), ("Letter", "SV"), ("Starts", "07:00"), ("Ends", "15:00")):
        page.get_by_label(label, exact=True).fill(value)
    page.get_by_label("Only when booked").check()
    press(page, "Save")
    press(page, "Continue")
    add_staff(page, ward)
    page.get_by_text("Count heads too").click()
    steps.fill_cover(page, Morning=[5], Evening=[3, 4], Night=[3, 4])
    page.get_by_label("Morning, Sunday, at least").fill("3")
    page.get_by_label("Morning, Sunday, at most").fill("4")
    finish_the_guide(page, "No master plan", "2019-09-01", 30)
    rule_steps.choose_method(page, "minmax")
    for rule in ward["rules"][4:]:
        rule_steps.add_rule(page, rule, per="month")
    follow(page, "Ward details")
    page.get_by_label("No night shift runs into").uncheck()
    press(page, "Save")
    for entry in ward["fixed"]:
        if entry["code"] == "LEAVE":
            steps.book(page, entry["nurse"], "Annual leave", entry["on"][0], entry["on"][-1])
        else:
            for day in entry["on"]:
                steps.book(page, entry["nurse"], "Fixed duty: Supervision", day)

    generate(page)
    page.get_by_text(re.compile(r"\b45%")).first.wait_for(timeout=steps.SEARCH_MS)
    steps.keep_the_first_roster(page)
    # The paper's λ is 5/11.
    expect(page.get_by_text("Satisfaction reached: 45%.")).to_be_visible()
    expect(page.locator("#grid tr[data-row]", has_text="Leader 3").locator(".cell").nth(2)).to_have_text("Lv")
    expect(page.locator("#grid tr[data-row]", has_text="Head").locator(".cell").nth(6)).to_have_text("SV")
    assert_accessible(page)


def add_staff(page, ward):
    follow(page, "Set-up", "Roles and skills")
    roles = {"head": False, "leader": True, "staff": True}
    for role, counts in roles.items():
        page.get_by_label("New role").fill(f"{role} role" if role == "head" else role)
        page.get_by_label("Counts toward cover").set_checked(counts)
        page.get_by_label("New role").press("Enter")
        expect(page.locator(".notice.success")).to_contain_text(role)
    follow(page, "Back to the guided start")
    for role in roles:
        if role != "head":
            page.get_by_text("Add more nurses").click()
        names = [nurse["name"] for nurse in ward["nurses"] if role in nurse["groups"]]
        steps.add_nurses(page, names, f"{role} role" if role == "head" else role)
    for rule in ward["rules"]:
        if "head" in rule.get("who", ()):
            rule["who"] = ["head role" if name == "head" else name for name in rule["who"]]
    press(page, "Continue")
