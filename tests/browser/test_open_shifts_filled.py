from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from playwright.sync_api import expect

from rosterapp.services.portal import links
from tests.browser.steps import follow, press
from tests.browser.stored_ward import store

pytestmark = pytest.mark.browser


def short_ward():
    """Nights come in threes, and one night is needed that nobody is on."""
    store()
    ward = User.objects.earliest("pk").memberships.latest("pk").ward
    roster, night = ward.rosters.get(), ward.shifts.get(code="N")
    ward.nurses.update(role=ward.groups.create(name="Staff nurse"))
    ward.rules.create(name="Nights in threes", kind="run", values={"shifts": ["N"], "min": 3, "max": 3})
    night.needs.create(day=(roster.first_day + timedelta(5)).isoformat(), least=1)
    return f"{roster.get_absolute_url()} {links.issue(ward.nurses.get(name='Cat')).token}"


def cell(page, name, day):
    return page.locator("#grid tbody tr").filter(has=page.locator("th", has_text=name)).locator(".cell").nth(day)


def test_she_fills_gaps_in_every_way_and_records_the_day_as_it_was_worked(page, app, assert_accessible):
    roster, token = app.shell(f"from {__name__} import short_ward; print(short_ward())").split()
    gaps = page.locator("#grid tfoot .gap")

    page.goto(roster)
    gaps.get_by_role("link").click()
    expect(page.get_by_text("would miss a pattern")).to_be_visible()
    assert_accessible(page)
    press(page, "Give it to Bea")
    expect(page.get_by_text("Published, version 2").first).to_be_visible()
    expect(gaps).to_have_count(0)

    cell(page, "Ann", 0).click()
    page.get_by_label("Away for part of the shift").select_option(label="Sick leave")
    page.get_by_label("Away from").fill("13:00")
    page.get_by_label("Note").fill("Rang at noon")
    assert_accessible(page)
    press(page, "Save")
    expect(page.get_by_text("0 of 1, 13:00–19:00")).to_be_visible()
    page.get_by_label("Name").fill("Olu Bright")
    page.get_by_label("Agency", exact=True).fill("Northern Nursing")
    press(page, "Book them")
    expect(cell(page, "Olu Bright", 0)).to_have_attribute("title", "Day 13:00–19:00")
    expect(gaps).to_have_count(0)

    cell(page, "Ann", 1).click()
    page.get_by_label("Lent to another ward").fill("Ward 9")
    press(page, "Save")
    press(page, "Offer it on the nurses' own pages")
    page.goto(f"/my/{token}/")
    press(page, "I can take it")
    page.goto(roster.partition("rosters/")[0])
    expect(page.locator("#waiting")).to_contain_text("Cat has volunteered.")
    page.locator("#waiting li", has_text="Cat has volunteered.").get_by_role("link", name="See who can take it").click()
    page.locator(".volunteers").get_by_role("button", name="Give it to Cat").click()
    expect(cell(page, "Cat", 1)).to_have_text("D")
    expect(gaps).to_have_count(0)

    page.get_by_text("Click a cell").click()
    follow(page, "Who may be in charge")
    page.get_by_label("Staff nurse").check()
    press(page, "Save")
    page.goto(roster)
    follow(page, "Rosters")
    page.get_by_role("link", name="Roster for").first.click()
    expect(cell(page, "Cat", 1)).to_have_text("D★")
    assert_accessible(page)

    follow(page, "Edit by hand")
    page.locator("main form button").first.click()
    cell(page, "Bea", 2).dblclick()
    page.get_by_label("Ends").fill("20:00")
    press(page, "Save")
    expect(cell(page, "Bea", 2)).to_have_text("D★~")
