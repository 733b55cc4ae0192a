from playwright.sync_api import expect

from tests.browser.steps import follow, press
from tests.browser.stored_ward import example_roster


def test_a_published_month_shows_in_the_year_and_leads_to_the_goal(page, app, assert_accessible):
    draft = example_roster(app, "fitriani-2020")
    page.goto(draft)
    follow(page, "Hours and fairness")
    expect(page.get_by_text("No roster is published")).to_be_visible()

    page.goto(draft)
    follow(page, "Publish…")
    press(page, "Publish")
    follow(page, "Hours and fairness")
    page.get_by_label("Period").select_option("2019")
    page.get_by_label("Order").select_option(label="Nights")
    press(page, "Show")
    expect(page.get_by_text("1 September 2019 to 30 September 2019")).to_be_visible()
    chart = page.get_by_role("region", name="Over or under their share")
    expect(chart.get_by_role("rowheader")).to_have_count(18)
    expect(chart.locator("tbody td").first).to_contain_text("+")
    assert_accessible(page)

    follow(page, "Add the goal “Share evenly”")
    page.get_by_label("Hours", exact=True).uncheck()
    assert_accessible(page)
    press(page, "Save")
    expect(page.get_by_text("Saved “Share evenly”")).to_be_visible()
    expect(page.get_by_text("Share nights, weekends and public holidays evenly")).to_be_visible()
