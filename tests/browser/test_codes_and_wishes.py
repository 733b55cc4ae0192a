import pytest
from playwright.sync_api import expect

from tests.browser.fixtures import assert_accessible
from tests.browser.steps import follow, press
from tests.browser.stored_ward import published_ward
from tests.browser.test_editing import cell, keys, saved_row

pytestmark = [pytest.mark.browser, pytest.mark.sqlite_only]


def test_codes_are_typed_and_wishes_are_marked_on_a_phone_and_painted(page, visitor, app):
    ward = published_ward(app)
    page.goto(f"{ward}leave/types/")
    page.get_by_label("Name").fill("Study day")
    page.get_by_label("Code").fill("SD")
    press(page, "Add")
    follow(page, "New code for days off")
    page.get_by_label("Code").fill("ZZ")
    page.get_by_label("Name").fill("Sleep day")
    press(page, "Save")

    follow(page, "Rosters")
    page.locator("main a[href*='/rosters/']").first.click()
    page.goto(f"{page.url}edit/")
    press(page, "Make a new draft")
    expect(cell(page, 3, 4)).to_have_text("ZZ")
    cell(page, 2, 0).click()
    for mistake in ("xdn", "sn", "s/d"):
        page.keyboard.type(mistake)
        expect(page.locator("#refusals")).to_contain_text(f"“{mistake}”")
        keys(page, "Escape")
    assert saved_row(page, 2, 3) == ["OFF"] * 3
    page.keyboard.type("sdzzn")
    assert saved_row(page, 2, 3) == ["LEAVE", "OFF", "N"]
    assert [cell(page, 2, day).inner_text() for day in (0, 1)] == ["SD", "ZZ"]
    rows = page.locator("#grid thead tr, #grid tr[data-row]")
    assert len(set(rows.evaluate_all("rows => rows.map((row) => row.cells.length)"))) == 1
    keys(page, *["Control+z"] * 3)
    expect(cell(page, 2, 0)).to_have_text("–")

    page.goto(f"{ward}leave/")
    follow(page, "Rounds of wishes")
    page.get_by_label("Wishes each").fill("2")
    press(page, "Open the round")
    days = page.locator("tr[data-nurse]").nth(1).locator("td[data-day]")
    days.nth(0).hover()
    page.mouse.down()
    for day in (1, 2):
        days.nth(day).hover()
    page.mouse.up()
    page.get_by_label("★ Star").check()
    days.nth(1).locator("a").press("Enter")
    press(page, "Save the wishes")
    expect(page.locator("td.too-many")).to_have_text("3")
    expect(days.nth(1)).to_contain_class("starred")
    assert_accessible(page)

    issue = "from rosterapp.services.portal.links import issue; from rosterapp.models import Nurse"
    token = app.shell(f"{issue}; print(issue(Nurse.objects.filter(name='Ann').latest('pk')).token)")
    visitor.set_viewport_size({"width": 360, "height": 740})
    visitor.goto(f"/my/{token}/")
    follow(visitor, "Mark your wishes")
    lists = visitor.locator("select[data-day]")
    for day, wish in enumerate(("Wish for a day off", "Wish not to work Night", "Wish for a day off")):
        lists.nth(day).select_option(label=wish)
    expect(visitor.locator("#wishes-used")).to_contain_text("3 of 2")
    visitor.get_by_label("The one that matters most").select_option(index=2)
    press(visitor, "Save my wishes")
    expect(visitor.get_by_role("alert")).to_contain_text("1 wish too many")
    lists.nth(2).select_option(label="No wish")
    assert_accessible(visitor)
    press(visitor, "Save my wishes")
    expect(visitor.get_by_role("listitem").filter(has_text="Matters most")).to_contain_text("not to work Night")
    page.reload()
    expect(page.get_by_text("2 of 4 have made wishes.")).to_be_visible()
