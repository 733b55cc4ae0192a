"""An English ward on long days, through the pages alone, from nothing to a second published roster."""

import re
from datetime import date, timedelta
from itertools import cycle
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.steps import follow, press
from tests.sheets.reading.saving import as_xlsx

pytestmark = pytest.mark.browser

MONDAY = date.today() + timedelta(14 - date.today().weekday())
ROLES = {"Manager": (7, 1), "Senior": (6, 5), "Nurse": (5, 16), "Assistant": (2, 14)}
SHORT_DAYS = ["Nurse 01", "Nurse 04", "Nurse 06", "Nurse 09"]
# By day and by night, on the form's lines for seniors, for nurses with seniors, and for assistants.
NEEDS = {2: (1, 1), 3: (5, 3), 4: (3, 2)}


def staff_list():
    rows = [["Name", "Role", "Band", "Hours per week"]]
    for role, (band, count) in ROLES.items():
        hours = cycle([37.5] if band > 5 else [37.5, 37.5, 34.5, 30, 23])
        rows += [[f"{role} {number:02}", role, band, next(hours)] for number in range(1, count + 1)]
    return as_xlsx(rows)


def start_with_the_staff_list(page):
    follow(page, "Set up a new ward")
    page.get_by_label("Ward name").fill("Long-day ward")
    page.get_by_label("Each roster covers").select_option(label="4 weeks")
    press(page, "Continue")
    press(page, "Two 12-hour shifts")
    press(page, "Continue")
    follow(page, "Import from Excel")
    steps.choose_file(page, staff_list())
    press(page, "Show the preview")
    press(page, "Import nurses")


def add_the_short_shifts(page):
    follow(page, "Shifts")
    for name, start, end in (("Early", "07:00", "15:00"), ("Late", "11:30", "19:30"), ("Office", "08:00", "16:00")):
        follow(page, "Add a shift")
        fields = {"Name": name, "Letter": name[0], "Starts": start, "Ends": end, "Unpaid break in minutes": "30"}
        for label, value in fields.items():
            page.get_by_label(label, exact=True).fill(value)
        if name != "Office":
            page.get_by_label("Only certain people").check()
            for nurse in SHORT_DAYS:
                page.get_by_label(nurse, exact=True).check()
        press(page, "Save")
    press(page, "Continue")


def say_who_works_what(page):
    follow(page, "Manager 01")
    page.get_by_label("Works the same week every week").check()
    for day in ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday"):
        page.get_by_role("combobox", name=day).select_option(label="Office")
    press(page, "Save")
    follow(page, "Set roles and part-time contracts")
    for shift in ("Long day", "Night"):
        for nurse in SHORT_DAYS:
            page.get_by_label(f"Tick {nurse}").check()
        page.get_by_label("With the ticked nurses").select_option(label=f"Never on {shift}")
        press(page, "Apply")
    follow(page, "Back to the guided start")
    press(page, "Continue")


def set_cover(page):
    page.locator(".by-role summary").nth(2).click()
    page.get_by_role("group", name="Line 3, who counts").get_by_label("Senior").check()
    for line, (by_day, by_night) in NEEDS.items():
        page.get_by_label(f"Line {line}, Long day, at least").fill(str(by_day))
        page.get_by_label(f"Line {line}, Night, at least").fill(str(by_night))
    expect(page.get_by_text("The shifts take 27.9 posts")).to_be_visible()
    press(page, "Continue")


def assert_fit_to_work(rows):
    for name, row in rows.items():
        usual = "O" if name == "Manager 01" else "EL" if name in SHORT_DAYS else "DN"
        assert set(row) - {"–", "Lv"} <= set(usual), (name, row)
        assert not re.search("[DN]{5}|N[DEL]", "".join(row).replace("Lv", "–")), (name, row)
    for cells in zip(*rows.values(), strict=True):
        seniors, nurses, assistants = cells[1:6], cells[1:22], cells[22:]
        assert {"D", "N"} <= set(seniors)
        assert nurses.count("D") + min(nurses.count("E"), nurses.count("L")) >= 5
        assert min(nurses.count("N") - 3, assistants.count("D") - 3, assistants.count("N") - 2) >= 0


def test_from_nothing_to_a_second_published_roster(page):
    pages = set()
    page.on("framenavigated", lambda frame: pages.add(urlparse(frame.url).path))
    start_with_the_staff_list(page)
    add_the_short_shifts(page)
    say_who_works_what(page)
    set_cover(page)
    page.get_by_label("No master plan").check()
    page.get_by_label("First day").fill(MONDAY.isoformat())
    expect(page.get_by_label("Length in days")).to_be_hidden()
    press(page, "Generate roster")
    steps.wait_for_roster(page)
    assert len(pages) <= 15, sorted(pages)
    first = steps.rows_on_the_grid(page)
    steps.publish(page)

    away = MONDAY + timedelta(35)
    steps.book(page, "Nurse 02", "Annual leave", away.isoformat(), (away + timedelta(6)).isoformat())
    follow(page, "Rosters", "Make the next roster")
    press(page, "Generate roster")
    steps.wait_for_roster(page)
    second = steps.rows_on_the_grid(page)
    steps.publish(page)
    assert second["Nurse 02"][7:14] == ["Lv"] * 7
    assert {len(row) for row in (*first.values(), *second.values())} == {28}
    assert_fit_to_work({name: first[name] + second[name] for name in first})
