"""Adds rules and goals through the forms."""

from playwright.sync_api import expect

from tests.browser.steps import follow, press, ward_address

ENTRIES = {
    "gap": "Hours of rest between shifts",
    "rest_after": "Days off after nights",
    "window": "Not too many hours in any 7 days",
    "run": "Not too many working days in a row",
    "total": "Number of working days",
    "weekends": "Not too many weekends in a month",
    "sequence": "One shift never follows another",
    "cover": "A role or skill on a shift",
}
METHODS = {"priority": "In order of rank", "weighted": "By weight", "minmax": "Evenly, within tolerances"}


def open_rules(page):
    if not page.url.endswith(address := f"{ward_address(page)}rules/"):
        page.goto(address)


def choose_method(page, method):
    """Do this before adding goals that have a weight or a tolerance."""
    open_rules(page)
    if not page.get_by_label(METHODS[method]).is_checked():
        page.get_by_label(METHODS[method]).check()
        expect(page.locator("#rules-said")).to_contain_text(METHODS[method], ignore_case=True)


def add_rule(page, rule, per="cycle", pro_rata=False):
    """Say a rule that is written as in a ward file. Each new goal is ranked last, so add them in order."""
    open_rules(page)
    follow(page, "Add a rule or goal", ENTRIES[rule["kind"]])
    form = page.locator("#rule-form")
    for name in ("min", "max", "days", "hours"):
        if form.locator(f"[name={name}]").count():
            form.locator(f"[name={name}]").fill(str(rule.get(name, "")))
    for name, choice in (("unit", rule.get("unit", "days")), ("per", per)):
        if form.locator(f"[name={name}]").count():
            form.locator(f"[name={name}]").select_option(choice)
    if rule["kind"] in ("total", "weekends"):
        form.get_by_label("Adjust for contract share and leave").set_checked(pro_rata)
    if "shifts" in rule:
        pick(page, "shifts", rule["shifts"])
    for day, cells in enumerate(rule.get("pattern", ()), 1):
        pick(page, f"step_{day}", cells)
    _say_days(form, rule)
    _say_who(form, rule.get("who"))
    form.get_by_label("A goal:" if "goal" in rule else "A must:").check()
    for measure in {"weight", "tolerance"} & rule.get("goal", {}).keys():
        form.locator(f"[name={measure}]").fill(str(rule["goal"][measure]))
    if "goal" in rule and "tolerance" not in rule["goal"] and form.locator("[name=tolerance]").count():
        form.locator("[name=tolerance]").fill("1")
    form.get_by_label("Name", exact=True).fill(rule.get("name", ""))
    press(page, "Save")
    expect(page.locator(".notice.success")).to_contain_text("Saved")


def pick(page, blank, cells):
    picker = page.locator(f"[data-field={blank}] .picker")
    picker.locator("summary").click()
    for box in picker.get_by_role("checkbox").all():
        box.set_checked(box.get_attribute("value") in cells)
    page.keyboard.press("Escape")


def delete_all_rules(page):
    open_rules(page)
    while (links := page.locator("#rules").get_by_role("link", name="Delete")).count():
        links.first.click()
        press(page, "Delete it")
        expect(page.locator(".notice.success")).to_contain_text("Deleted")


def _say_days(form, rule):
    if rule.keys() & {"on", "except"}:
        form.get_by_text("Only on some days").click()
    for key in ("on", "except"):
        dates = [day for day in rule.get(key, ()) if day[0].isdigit()]
        if dates:
            form.get_by_text(f"{'Only' if key == 'on' else 'Except'} on single dates").click()
        for day in rule.get(key, ()):
            if day in dates:
                form.locator(f"[name={key}_dates]").last.fill(day)
            else:
                form.locator(f"[name={key}_days][value={day}]").check()


def _say_who(form, who):
    form.get_by_label("Only some roles" if who else "Everyone").check()
    for name in who or ():
        form.locator(".for-some").get_by_label(name, exact=True).check()
