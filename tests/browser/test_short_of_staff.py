"""Half the ward wants 9 to 12 March off."""

import json

from playwright.sync_api import expect

from tests.browser.steps import SEARCH_MS, follow, press, wait_for_roster, ward_address
from tests.planning.wards import rule, ward

NAMES = "Aina", "Badrul", "Chong", "Devi", "Emma", "Farid", "Gita", "Hana"


def test_a_crowded_holiday_is_answered_together_and_a_clash_ends_in_open_shifts(page, tmp_path, assert_accessible):
    data = ward(rule("cover", shifts=["D"], min=3), rule("cover", shifts=["N"], min=2), days=14)
    data["nurses"], data["plan"]["start"] = [{"name": name} for name in NAMES], "2027-03-08"
    (tmp_path / "ward.json").write_text(json.dumps(data))
    page.goto("/new/upload/")
    page.locator("input[type=file]").set_input_files(tmp_path / "ward.json")
    page.locator("main form button").first.click()
    page.wait_for_url("**/wards/*/")
    overview = ward_address(page)

    page.goto(f"{overview}leave/")
    follow(page, "Add for several people")
    for name in NAMES[:4]:
        page.get_by_label(name).check()
    page.get_by_label("First day").fill("2027-03-09")
    page.get_by_label("Last day").fill("2027-03-12")
    assert_accessible(page)
    press(page, "Save and see who can go")
    expect(page.get_by_text("Approve 2 and decline 2")).to_be_visible()
    expect(page.get_by_text("Tuesday 9 March needs 5 on duty").first).to_be_visible()
    assert_accessible(page)
    for name in NAMES[2:4]:
        page.get_by_role("radiogroup", name=name).get_by_label("Approve").check()
    press(page, "Save these answers")

    page.goto(overview)
    press(page, "Generate roster")
    wait_for_roster(page)
    banner = page.locator(".verdict.warning")
    expect(banner).to_contain_text("4 open shifts")
    expect(banner).to_contain_text("Wednesday 10 March, Day: 2 nurses, not 3")
    expect(page.locator(".notice.success")).to_have_count(0)
    assert_accessible(page)

    press(page, "Find ways to cover them")
    decline = page.get_by_role("button", name="Decline 1 leave request: Devi")
    expect(decline).to_be_visible(timeout=SEARCH_MS)
    expect(page.get_by_text("Devi loses the leave of 9 March to 12 March 2027")).to_be_visible()
    expect(page.get_by_role("button", name="Lower")).to_have_count(0)
    assert_accessible(page)
    decline.click()
    wait_for_roster(page)
    expect(page.locator(".verdict.success")).to_be_visible()
