from urllib.parse import urlencode

import pytest
from django.forms.models import model_to_dict
from django.http import QueryDict

from rosterapp.models import Per, RuleSetting
from rosterapp.planning.reading import parse_problem
from rosterapp.services.problems import build, build_own_plan
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.catalogue import catalogue
from rosterapp.services.rules.kinds import KINDS as SETTING_KINDS
from rosterapp.services.wards.examples import EXAMPLES, start_example
from rosterapp.services.wards.from_file import ward_from_file
from rosterapp.web.rules.kinds import KINDS, form_for
from tests.web.pages import WardPages

UNUSUAL = [
    {"kind": "total", "shifts": ["N", "M"], "unit": "days", "min": 1.5, "on": [3, "2019-09-05", "Sun"], "except": []},
    {"kind": "total", "shifts": ["LEAVE"], "unit": "hours", "on": []},
    {"kind": "cover", "shifts": ["WORK"], "max": 20, "except": ["HOLIDAY", 2], "who": ["Head", "leader"]},
    {"kind": "window", "shifts": ["WORK"], "days": 7, "unit": "hours", "max": 47.5, "goal": {"weight": 0}},
    {"kind": "run", "shifts": ["OFF"], "min": 0, "who": []},
    {"kind": "sequence", "pattern": [["N"]] * 12, "goal": {"priority": 9, "tolerance": 0.25}},
    {"kind": "sequence", "pattern": [["N", "E"]]},
    {"kind": "rest_after", "shifts": ["N"], "days": 0},
    {"kind": "gap", "hours": 10.5},
    {"kind": "weekends"},
    {"kind": "weekends", "min": 1, "max": 4, "of": 4},
    {"kind": "weekly_rest", "hours": 35.5, "first": "2019-09-03"},
    {"kind": "together", "who": ["leader"], "with": ["Head", "leader"], "except": ["Sun"], "last": "2019-09-20"},
    {"kind": "sequence", "pattern": [["WORK"], ["OFF"]], "on": ["Sat"]},
    {"kind": "window", "shifts": ["WORK"], "days": 7, "max": 5, "on": ["Mon"], "partial": True},
]


def uploaded(owner, rules):
    file = EXAMPLES["fitriani-2020"].problem.ward.as_json()
    return ward_from_file(parse_problem(file | {"rules": [{"name": " As  typed", **rule} for rule in rules]}), owner)


def add(pages, key, **changes):
    save(pages, "rules:add", key, **changes)
    return pages.ward.rules.last()


def save(pages, route, which, **changes):
    reply = pages.client.post(pages.url(route, which), pages.filled(route, which) | changes)
    assert reply.status_code == 302, reply.context["form"].errors


@pytest.mark.slow
def test_the_catalogue_has_every_kind_and_each_entry_saves_as_suggested(pages):
    entries = [entry for topic in catalogue(pages.ward).values() for entry in topic]
    assert {entry.rule.kind for entry in entries} == KINDS.keys() == SETTING_KINDS.keys() - {"keep"}
    *nurses, mentor = pages.ward.nurses.values_list("pk", flat=True)[:3]
    for entry in entries:
        assert add(pages, entry.key, nurses=nurses, partners=[mentor], enabled="").values == entry.rule.values
    # Only now, since each page builds the rules that are switched on.
    pages.ward.rules.update(enabled=True)
    assert build(pages.ward, ProblemSpec(pages.ward.today(), 31)).rules
    assert build_own_plan(pages.ward).rules


@pytest.mark.slow
@pytest.mark.sqlite_only
@pytest.mark.parametrize("key", ["jenal-2011", "fitriani-2020", "unusual"])
def test_an_uploaded_rule_is_unchanged_by_opening_and_saving_it(signed_in, owner, key):
    ward = uploaded(owner, UNUSUAL) if key == "unusual" else start_example(key, owner)
    pages, before = WardPages(signed_in, ward), [model_to_dict(rule) for rule in ward.rules.all()]
    for rule in ward.rules.all():
        save(pages, "rules:edit", rule.pk)
    assert [model_to_dict(rule) for rule in ward.rules.all()] == before


def test_every_field_of_a_total_is_stored(pages):
    nurse = pages.ward.nurses.first()
    days = {"on_days": ["Sat", "HOLIDAY"], "on_dates": ["2027-02-12"], "on_numbers": "1, 8", "except_days": ["Sun"]}
    amounts = {"shifts": ["E", "N"], "unit": "hours", "min": "7.5", "max": "30", "per": "month"}
    rule = add(pages, "working-days", who="some", nurses=[nurse.pk], applies_to="monthly", **days, **amounts)
    on = ["Sat", "HOLIDAY", "2027-02-12", 1, 8]
    assert rule.values == {"shifts": ["E", "N"], "unit": "hours", "min": 7.5, "max": 30, "on": on, "except": ["Sun"]}
    assert (rule.per, rule.applies_to, list(rule.nurses.all()), rule.priority) == (Per.MONTH, "monthly", [nurse], 5)


def test_barring_a_shift_asks_for_no_amounts_until_it_is_changed(pages):
    page = pages.get("rules:add", "never-shift").text
    assert "<span>Never on</span>" in page
    assert "contract share" not in page
    rule = add(pages, "never-shift", nurses=[pages.ward.nurses.first().pk])
    assert (rule.name, rule.values) == ("J1: never on Night", {"shifts": ["N"], "max": 0})
    save(pages, "rules:edit", rule.pk, max=2)
    assert pages.ward.rules.last().values["max"] == 2


def test_a_suggested_name_follows_the_sentence_and_her_own_stays(pages):
    rule = add(pages, "rest-after")
    assert rule.name == "After Night, at least 2 days off"
    pages.change("rules:edit", rule.pk, days=3)
    assert pages.ward.rules.last().name == "After Night, at least 3 days off"
    pages.change("rules:edit", rule.pk, name="<b>Sleep</b>")
    assert "&lt;b&gt;Sleep" in pages.change("rules:edit", rule.pk, days=1).text


@pytest.mark.parametrize(
    ("key", "changes", "field"),
    [
        ("blocks", {"min": 5}, "max"),
        ("blocks", {"min": "", "max": ""}, "min"),
        ("blocks", {"shifts": ["X"]}, "shifts"),
        ("gap", {"hours": "nan"}, "hours"),
        ("gap", {"who": "some"}, "who"),
        ("days-off", {"unit": "hours"}, "unit"),
        ("days-off", {"on_numbers": "0, x"}, "on_numbers"),
        ("days-off", {"on_dates": ["03/04/2027"]}, "on_dates"),
        ("days-off", {"on_dates": ["2027-04-03"]}, "per"),
        ("days-off", {"on_days": ["HOLIDAY"], "applies_to": "master"}, "applies_to"),
        ("day-off-on", {"except_days": ["Sun"]}, "except_days"),
        ("longer-order", {"step_2": []}, "step_2"),
        ("gap", {"first_day": "2027-04-03", "last_day": "2027-04-02"}, "last_day"),
        ("gap", {"last_day": "2027-04-02", "applies_to": "master"}, "applies_to"),
        ("weekends-in-any", {"max": 4, "of": 4}, "max"),
        ("weekly-rest", {"hours": 9000}, "hours"),
        ("alternate-weekends", {"who": "everyone", "first_off": "2027-03-03"}, "first_off"),
        ("unavailable", {"who": "everyone", "end": "25:00"}, "end"),
        ("works-with", {"who": "everyone"}, "partners"),
        ("never-with", {}, "nurses"),
        ("not-counted", {}, "nurses"),
    ],
)
def test_a_rule_that_makes_no_sense_is_refused_at_its_field(pages, key, changes, field):
    count = pages.ward.rules.count()
    assert list(pages.change("rules:add", key, **changes).context["form"].errors) == [field]
    assert pages.ward.rules.count() == count


@pytest.mark.parametrize(
    ("method", "shown"),
    [("priority", []), ("weighted", ["weight", "weight_above"]), ("minmax", ["tolerance", "tolerance_above"])],
)
def test_weights_and_tolerances_appear_with_their_method(pages, method, shown):
    pages.post("rules:method", method=method)
    form = pages.get("rules:edit", pages.ward.rules.last().pk).context["form"]
    assert [field.name for field in form.measures()] == shown


def test_a_tolerance_may_differ_above_and_below(pages):
    pages.post("rules:method", method="minmax")
    reply = pages.change("rules:edit", pages.ward.rules.last().pk, tolerance=2, tolerance_above=3)
    assert "Tolerance 2 when short, 3 when over" in reply.text
    pages.ward.refresh_from_db()
    sides = build_own_plan(pages.ward).ward.rules[-2:]
    assert [(rule.min, rule.max, rule.goal.tolerance) for rule in sides] == [(13, None, 2), (None, 13, 3)]


def test_the_preview_saves_nothing(pages):
    count, data = pages.ward.rules.count(), pages.filled("rules:add", "gap") | {"hours": 12}
    reply = pages.client.post(pages.url("rules:add", "gap"), data, headers={"HX-Request": "true"})
    assert "At least 12 hours between shifts" in reply.text
    assert pages.ward.rules.count() == count


def test_a_colleagues_change_is_not_overwritten_unseen(pages):
    rule = add(pages, "gap")
    opened = pages.filled("rules:edit", rule.pk)
    pages.change("rules:edit", rule.pk, hours=12)
    assert "Someone else changed this" in pages.post("rules:edit", rule.pk, **opened).text


def test_an_uploaded_keep_is_listed_switched_off_and_deleted(signed_in, owner):
    pages = WardPages(signed_in, uploaded(owner, [{"kind": "keep", "rows": {"Head": ["M"]}}]))
    rule = pages.ward.rules.get()
    assert pages.get("rules:edit", rule.pk).url.endswith(f"#rule-{rule.pk}")
    assert "Keep to the roster that came" in pages.post("rules:switch", rule.pk, to="off").text
    assert not build_own_plan(pages.ward).ward.rules
    pages.post("rules:delete", rule.pk)
    assert not pages.ward.rules.exists()


def test_another_wards_rule_or_nurse_is_out_of_reach(pages, dated_ward):
    for route in ("rules:edit", "rules:delete", "rules:switch", "rules:move"):
        assert pages.post(route, dated_ward.rules.last().pk, to="up").status_code == 404
    reply = pages.change("rules:add", "gap", who="some", nurses=[dated_ward.nurses.first().pk])
    assert "nurses" in reply.context["form"].errors


@pytest.mark.slow
@pytest.mark.sqlite_only
def test_every_rule_of_a_published_ward_can_be_said_afresh(dated_ward):
    for stored in dated_ward.rules.all():
        said = {field.html_name: field.value() for field in form_for(stored) if field.name != "seen"}
        data = QueryDict(urlencode({name: value for name, value in said.items() if value is not None}, doseq=True))
        blank = {"pattern": [["M"]]} if stored.kind == "sequence" else {}
        form = form_for(RuleSetting(ward=dated_ward, kind=stored.kind, values=blank), data)
        assert form.is_valid(), form.errors
        fresh, old = (model_to_dict(rule, exclude=["id", "priority"]) for rule in (form.save(), stored))
        assert fresh == old


def test_spreading_spare_nurses_is_always_a_goal_for_everyone(pages, ward):
    assert "Who is it for?" not in pages.get("rules:add", "spread").text
    pages.change("rules:add", "spread", strength="must", who="some")
    goal = ward.rules.get(kind="spread")
    assert (goal.name, goal.is_goal, goal.everyone, goal.values) == ("Spread spare nurses", True, True, {})


def test_a_suggested_name_is_known_as_one_whatever_the_wording_is_now(pages):
    pages.change("rules:add", "gap")
    rule = pages.ward.rules.last()
    pages.ward.rules.filter(pk=rule.pk).update(name="Mindestens 11 Stunden zwischen Schichten")
    pages.change("rules:edit", rule.pk, hours=12)
    rule.refresh_from_db()
    assert "12 hours" in rule.name
    assert pages.ward.events.first().text == f"Saved “{rule.name}”."
