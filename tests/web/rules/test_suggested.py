"""An existing ward keeps its rules, and is offered the starter rules that it lacks."""

import re
from html import unescape


def offered(page):
    return [unescape(key) for key in re.findall(r'name="rules" value="([^"]+)"', page.text)]


def test_the_preview_tries_each_rule_on_the_master_plan_and_changes_nothing(pages, master_plan):
    before = list(pages.ward.rules.values())
    text = pages.get("rules:suggested").text
    assert "Tried on: Master plan" in text
    assert "Whole weekends" in text
    assert "<strong>Days in a row</strong>" not in text, "the ward has its own"
    assert list(pages.ward.rules.values()) == before


def test_only_the_ticked_rules_are_added_and_below_her_own(pages):
    before, keys = list(pages.ward.rules.values()), offered(pages.get("rules:suggested"))
    whole_weekends = next(key for key in keys if key.startswith("whole_weekends"))
    pages.post("rules:suggested", rules=[whole_weekends, "not offered"])
    added = pages.ward.rules.get(kind="whole_weekends")
    assert list(pages.ward.rules.exclude(pk=added.pk).values()) == before
    assert added.priority == max(rule["priority"] for rule in before if rule["is_goal"]) + 1
    assert offered(pages.get("rules:suggested")) == [key for key in keys if key != whole_weekends]
