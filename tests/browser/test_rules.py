import pytest
from playwright.sync_api import expect

from tests.browser.rule_steps import add_rule, choose_method, open_rules, pick
from tests.browser.steps import enter, follow, use_example

pytestmark = pytest.mark.browser


def expect_ranks(page, *ranks):
    expect(page.locator(".rank")).to_have_count(len(ranks))
    for number, names in enumerate(ranks):
        expect(page.locator(".rank").nth(number).locator("strong")).to_contain_text(names)


def test_goals_are_ranked_by_keyboard_and_by_dragging(page, assert_accessible):
    use_example(page, "jenal-2011")
    follow(page, "Set-up", "Rules and goals")
    evening, morning, sunday, equal = "after an evening", "after a morning", "A Sunday off", "Equal workload"

    page.get_by_role("button", name=f"Up : {equal}").focus()
    page.keyboard.press("Enter")
    expect_ranks(page, [evening], [morning], [equal], [sunday])
    page.keyboard.press("Enter")
    expect_ranks(page, [evening], [equal], [morning], [sunday])
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect_ranks(page, [evening, equal], [morning], [sunday])
    expect(page.locator("#rules-said")).to_have_text("“Equal workload” now shares rank 1.")

    page.set_viewport_size({"width": 1366, "height": 2000})
    page.locator(".rule", has_text=sunday).locator(".grip").drag_to(page.locator(".rank-gap").first)
    expect_ranks(page, [sunday], [evening, equal], [morning])
    page.locator(".rule", has_text=morning).locator(".grip").drag_to(page.locator(".rank h3").first)
    expect_ranks(page, [morning, sunday], [evening, equal])

    page.get_by_role("button", name=f"Switch off {sunday}").press("Enter")
    expect(page.get_by_role("button", name=f"Switch on {sunday}")).to_be_focused()
    assert_accessible(page)


def test_a_sentence_is_filled_in_by_keyboard(page, assert_accessible):
    use_example(page, "jenal-2011")
    open_rules(page)
    follow(page, "Add a rule or goal")
    follow(page, "Days off after nights")
    page.locator(".picker summary").focus()
    for key in ("Enter", "Tab", "Tab", "Space"):
        page.keyboard.press(key)
    assert_accessible(page)
    for key in ("Escape", "Tab", "1"):
        page.keyboard.press(key)
    reading = "After Evening or Night, at least 1 day off"
    expect(page.locator(".picker summary")).to_contain_text("Evening or Night")
    expect(page.get_by_label("Name", exact=True)).to_have_attribute("placeholder", reading)
    enter(page)
    expect(page.locator(".rule", has_text=reading)).to_have_count(1)


def test_long_orders_dates_and_named_nurses_can_be_said(page, assert_accessible):
    use_example(page, "jenal-2011")
    choose_method(page, "minmax")
    add_rule(page, {"kind": "sequence", "pattern": [["N"], ["OFF", "LEAVE"], ["OFF"], ["OFF"], ["M"]]})
    expect(page.locator("#rules")).to_contain_text(
        "Never on Night, then off or on leave, then off, then off, then on M"
    )
    days = {"on": ["Sat", "2027-02-12", "2027-02-15"], "except": ["HOLIDAY"]}
    add_rule(page, {"kind": "total", "shifts": ["N"], "max": 0, "who": ["J2"], "goal": {"tolerance": 3}, **days})
    row = page.locator(".rule", has_text="J2: never on Night on Saturday, 12 February and 15 February, except on pub")
    expect(row).to_contain_text("Tolerance 3")

    row.get_by_role("link", name="Change").click()
    expect(page.get_by_text("rotate apart")).to_be_visible()
    pick(page, "shifts", [])
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Shifts: Tick at least one.").click()
    expect(page.locator("[name=shifts]").first).to_be_focused()
    assert_accessible(page)


def test_nurses_are_ticked_inside_a_sentence_that_has_a_last_date(page, assert_accessible):
    use_example(page, "jenal-2011")
    open_rules(page)
    follow(page, "Add a rule or goal", "Never works with a colleague")
    page.locator("[data-field=nurses] summary").click()
    for name in ("J1", "J2"):
        page.get_by_label(name, exact=True).check()
    expect(page.locator("[data-picked]")).to_have_text("J1 and J2")
    assert_accessible(page)
    page.keyboard.press("Escape")
    page.get_by_text("Only from or until a date").click()
    page.get_by_label("Last date").fill("2099-06-30")
    expect(page.locator("#reading")).to_contain_text("J1 and J2: never on the same shift, until 30 June 2099")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".rule", has_text="never on the same shift")).to_contain_text("Monthly rosters only")
