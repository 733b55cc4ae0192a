"""A ward in Kelantan, through the pages alone, from her own sheet to a master plan and two published months."""

from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from rosterapp.languages import ENGLISH, translator
from tests.browser import steps
from tests.browser.her_sheet import FRIDAY, SATURDAY, SENIORS, SISTER, her_sheet
from tests.browser.steps import follow, press

pytestmark = pytest.mark.browser

THIS_MONTH = date.today().replace(day=1)
NEXT_MONTH = (THIS_MONTH + timedelta(31)).replace(day=1)


def start_from_her_sheet(page, say):
    follow(page, say("Start from your Excel roster"))
    page.get_by_label(say("Ward name")).fill("Wad Melati")
    page.get_by_label(say("Public holidays of")).select_option("MY")
    page.locator("[name=region]").select_option(label="Kelantan")
    expect(page.locator("[name=weekend][value=Fri]")).to_be_checked()
    page.locator("[name=full_time_hours]").fill("42")
    steps.choose_file(page, her_sheet(THIS_MONTH))
    press(page, say("Show the preview"))
    press(page, say("Set up the ward from this roster"))
    expect(page.locator("[name=plan_kind][value=rotating]")).to_be_checked()
    press(page, say("Generate roster"))


def stop_the_search(page, say):
    """How good the rosters get is the year benchmark's business."""
    steps.stop_at_the_first_roster(page, say("Every must-rule is kept.").strip("."), say)


def make_a_month(page, say):
    follow(page, say("Rosters"), say("Make a month's roster"))
    press(page, say("Generate roster"))
    stop_the_search(page, say)
    steps.wait_for_roster(page)
    rows = steps.rows_on_the_grid(page)
    steps.publish(page, say)
    return rows


@pytest.mark.parametrize("language", [ENGLISH, "ms"])
def test_from_her_sheet_to_a_second_published_month(page, language):
    say = translator(language).gettext
    page.set_extra_http_headers({"Accept-Language": language})
    page.goto("/")
    start_from_her_sheet(page, say)
    stop_the_search(page, say)
    expect(page.get_by_role("link", name=say("Ours"), exact=True)).to_be_visible(timeout=steps.SEARCH_MS)
    press(page, say("Generate the master plan"))
    stop_the_search(page, say)
    steps.wait_for_roster(page)
    steps.publish(page, say)

    leave = [NEXT_MONTH.replace(day=day).isoformat() for day in (9, 12)]
    steps.book(page, "Farah Ali", say("Annual leave"), *leave, say=say)
    first, second = make_a_month(page, say), make_a_month(page, say)
    rows = {name: first[name] + second[name] for name in first}
    assert rows["Farah Ali"][8:12] == [say("Lv")] * 4
    for day, cells in enumerate(zip(*rows.values(), strict=True)):
        assert min(cells.count("PG") - 5, cells.count("PT") - 4, cells.count("M") - 3) >= 0
        assert {rows[name][day] for name in SENIORS} >= {"PG", "PT", "M"}
        is_weekend = (NEXT_MONTH + timedelta(day)).weekday() in (FRIDAY, SATURDAY)
        assert [name for name in rows if rows[name][day] == "PJ"] in ([[]] if is_weekend else [[], [SISTER]])
    assert {row[day + 1] for row in rows.values() for day, cell in enumerate(row[:-1]) if cell == "M"} >= {"SD"}
    follow(page, say("Rosters"))
    published = say("%(status)s, version %(version)d") % {"status": say("Published"), "version": 1}
    expect(page.get_by_role("link", name=published)).to_have_count(3)
