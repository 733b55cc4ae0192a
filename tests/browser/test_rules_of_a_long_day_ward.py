"""What a ward on long days asks for is said in the forms, and the roster that comes out is read a nurse at a time."""

import re
from datetime import date, timedelta

import pytest
from django.contrib.auth.models import User
from playwright.sync_api import expect

from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.kinds.total import TotalKind
from tests.browser.steps import follow, keep_the_first_roster, press
from tests.services.rules.rota import Rota

pytestmark = pytest.mark.browser

MONDAY = date.today() + timedelta(14 - date.today().weekday())
SATURDAYS, TUESDAYS = range(5, 28, 7), range(1, 28, 7)


def day(number):
    return (MONDAY + timedelta(number)).isoformat()


def store():
    rota = Rota(User.objects.earliest("pk"))
    rota.change(plan_start=MONDAY)
    for name in ("Dee", "Eve", "Fay"):
        rota.ward.nurses.create(name=name)
    for code in "DN":
        rota.add(CoverKind(shifts=[code], min=1), name=f"Cover {code}")
    rota.add(TotalKind(shifts=["WORK"], min=10, max=16), name="Everyone works")
    return rota.ward.get_absolute_url()


def begin(page, entry, *, who=(), **blanks):
    follow(page, "Add a rule or goal", entry)
    for name, value in blanks.items():
        page.locator(f"#rule-form [name={name}]").fill(value)
    for name in who:
        page.locator(".for-some").get_by_label(name, exact=True).check()


def tick(page, blank, *names):
    picker = page.locator(f"[data-field={blank}]")
    picker.locator("summary").click()
    for name in names:
        picker.get_by_label(name, exact=True).check()
    page.keyboard.press("Escape")


def save(page, sentence):
    press(page, "Save")
    expect(page.locator("#rules")).to_contain_text(sentence)


def say_the_rules(page):
    begin(page, "A weekend off every so often", max="3", of="4")
    page.get_by_label("A must:").check()
    save(page, "At most 3 weekends worked in any 4 in a row")
    begin(page, "Whole weekends")
    page.get_by_label("A must:").check()
    save(page, "A weekend is worked whole, or is off whole")
    begin(page, "Every other weekend off", who=["Ann"], first_off=day(-2))
    save(page, "Ann: every other weekend off, beginning with the weekend of")
    begin(page, "Hours of rest after nights")
    save(page, "After Night, at least 48 hours of rest")
    begin(page, "Never works a shift", who=["Bea"])
    page.get_by_text("Only from or until a date").click()
    page.get_by_label("First date").fill(day(10))
    save(page, "Bea: never on Night, from")
    begin(page, "Not available between two times", who=["Cat"])
    save(page, "Cat: not available from 00:00 to 09:00 on Tuesday")
    begin(page, "Never works with a colleague")
    tick(page, "nurses", "Dee", "Bea")
    save(page, "Bea and Dee: never on the same shift")
    begin(page, "Not counted toward cover until a date", last_day=day(20))
    tick(page, "nurses", "Fay")
    save(page, "Fay: not counted toward cover, until")
    begin(page, "Works with a mentor or colleague", who=["Fay"])
    tick(page, "partners", "Eve")
    save(page, "Fay: on duty only with Eve on the same shift")


def test_each_wish_is_one_sentence_and_the_roster_keeps_them_all(app, page):
    page.goto(app.shell(f"from {__name__} import store; print(store())"))
    follow(page, "Set-up", "Rules and goals")
    say_the_rules(page)
    follow(page, "Today")
    press(page, "Generate roster")
    keep_the_first_roster(page)
    expect(page.get_by_text("Every must-rule is kept")).to_be_visible()
    cells = "rows => rows.map(row => [...row.querySelectorAll('.cell')].map(c => c.textContent).join(''))"
    ann, bea, cat, dee, eve, fay = rows = page.locator("#grid tr[data-row]").evaluate_all(cells)[:6]

    for row in rows:
        weekends = [row[saturday : saturday + 2].count("–") for saturday in SATURDAYS]
        assert 2 in weekends, row
        assert 1 not in weekends, row
        # A night ends at 07:30, so after two days off a shift at 07:00 is half an hour too soon.
        assert not re.search("N[DEL]|N–[DELN]|N––[DE]", row), row
    assert ann[12:14] + ann[26:28] == "––––"
    assert "N" not in bea[10:]
    assert all(cat[tuesday] not in "DE" and cat[tuesday - 1] != "N" for tuesday in TUESDAYS)
    assert all(one == "–" or one != other for one, other in zip(bea, dee, strict=True))
    assert set(fay) != {"–"}
    assert all(new in ("–", preceptor) for new, preceptor in zip(fay, eve, strict=True))
    assert all({"D", "N"} <= {row[number] for row in rows[:5]} for number in range(21))
