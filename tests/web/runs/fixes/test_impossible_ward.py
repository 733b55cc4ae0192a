"""From Generate to the click on a fix, with each job done in this process."""

import json

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from rosterapp.models import Access, CoverNeed, LeaveRequest, Origin, Per, Run
from rosterapp.planning.reading import parse_problem
from rosterapp.services.problems import build_own_plan
from rosterapp.services.rules.sentences import suggested_name
from rosterapp.services.runs import cancel_run, stop_run
from rosterapp.services.runs.worker import attempt
from rosterapp.services.wards.from_file import ward_from_file
from tests.planning.wards import fixing, roster, rule
from tests.planning.wards import ward as ward_file


@pytest.fixture(autouse=True)
def jobs_in_this_process(monkeypatch):
    def see_through(self):
        run = self._run
        options = {**run.options, "hint": run.best_rows} if run.best_rows else run.options
        answer = self._purpose.job(self._problem, options, run.seconds, lambda _: None, lambda: run.stop_requested)
        self._finish(json.loads(json.dumps(answer)))

    monkeypatch.setattr(attempt.Attempt, "see_through", see_through)


def work(*, stopped=False):
    run = Run.objects.active().get()
    Run.objects.filter(pk=run.pk).update(stop_requested=stopped)
    attempt.carry_out(run.pk)
    run.refresh_from_db()
    assert run.status == "done", run.answer
    return run


@pytest.fixture
def generate(owner, signed_in):
    def start(data, prepare=lambda ward: None):
        ward = ward_from_file(parse_problem(data), owner)
        prepare(ward)
        signed_in.post(reverse("wards:generate", args=[ward.pk]))
        return ward

    return start


def seniors_away():
    data = ward_file(
        rule("cover", name="A senior", shifts=["D"], min=1, who=["senior"]),
        nurses=4,
        days=3,
        fixed=fixing(roster(".L")),
    )
    data["fixed"].pop(0)
    data["nurses"][0]["groups"] = ["senior"]
    return data


def too_few(**fields):
    return ward_file(rule("cover", shifts=["D"], min=5), nurses=2, **fields)


def texts(search):
    return [fix["text"] for fix in search.answer["fixes"]]


def click(client, search, text):
    return client.post(reverse("fixes:apply", args=[search.ward_id, search.pk, texts(search).index(text)]), follow=True)


def test_the_page_names_and_links_the_clash_while_fixes_are_sought(generate, signed_in):
    ward = generate(seniors_away())
    page = signed_in.get(work().get_absolute_url()).text
    assert "Ann is on leave on Tuesday 5 January" in page
    assert reverse("rules:edit", args=[ward.pk, ward.rules.get().pk]) in page
    assert reverse("leave:edit", args=[ward.pk, LeaveRequest.objects.get().pk]) in page
    assert reverse("runs:stop", args=[ward.pk, Run.objects.active().get().pk]) in page


@pytest.mark.parametrize(
    "text",
    [
        "Lower “A senior” from at least 1 to none, on Tuesday 5 January only",
        "Make “A senior” a goal",
        "Add 1 nurse (senior)",
    ],
)
def test_each_fix_generates_a_valid_roster(generate, signed_in, text):
    ward = generate(seniors_away())
    proof, search = work(), work()
    assert build_own_plan(ward).ward.as_json() == proof.ward_file
    click(signed_in, search, text)
    # A second click leads to the same search.
    assert "has changed" not in click(signed_in, search, text).text
    assert work().roster.valid
    assert ward.events.filter(text=f"Changed the ward: {text}.").count() == 1


def test_the_least_change_is_offered_for_a_rotation(generate):
    generate(too_few(kind="rotating"))
    work()
    assert texts(work()) == [
        "Lower “Day cover” from at least 5 to at least 2 nurses",
        "Make “Day cover” a goal",
        "Add 3 nurses",
    ]


def test_one_date_of_the_grid_is_lowered_alone(generate, signed_in):
    generate(ward_file(rule("cover", shifts=["D"], min=2, max=2), nurses=2, fixed=fixing(roster("L"))))
    work()
    click(signed_in, work(), "Lower “Day cover” from at least 2 to at least 1 nurse, on Monday 4 January only")
    assert list(CoverNeed.objects.exclude(least=2).values_list("day", "least", "most")) == [("2027-01-04", 1, 2)]


def test_a_scaled_number_is_changed_as_she_typed_it(generate):
    # One nurse must cover 14 days, and the ward file holds her 4 a week as 8.
    data = ward_file(rule("cover", shifts=["D"], min=1), rule("total", shifts=["WORK"], max=4), days=14)
    generate(data, lambda ward: ward.rules.update(per=Per.WEEK))
    work()
    assert "Raise “total” from at most 4 to at most 7 days a week" in texts(work())


def test_separate_clashes_get_one_fix_for_all(generate, signed_in):
    rules = [rule("total", name=name, shifts=["D"], min=8, who=[name]) for name in ("Ann", "Bea")]
    generate(ward_file(*rules, nurses=2))
    work()
    search = work()
    assert texts(search) == ["Make “Ann” and “Bea” goals"]
    click(signed_in, search, texts(search)[0])
    assert work().roster.valid


def test_gaps_in_several_rules_are_accepted_on_their_dates(generate, signed_in):
    data = seniors_away()
    data["fixed"] += [{"nurse": name, "on": [3], "code": "LEAVE"} for name in ("Bea", "Cat")]
    data["rules"].append(rule("cover", shifts=["D"], min=3))
    generate(data)
    work()
    text = "Lower the cover to what the closest roster has, on Tuesday 5 January and Wednesday 6 January only"
    click(signed_in, work(), text)
    assert list(CoverNeed.objects.exclude(least=3).values_list("day", "least")) == [("2027-01-06", 2)]
    assert work().roster.valid


def test_a_rule_that_is_named_after_its_number_is_renamed(generate, signed_in):
    def name_it(ward):
        ward.rules.update(name=suggested_name(ward.rules.get(), list(ward.shifts.all())))

    ward = generate(ward_file(rule("cover", shifts=["D"], min=1), rule("run", shifts=["WORK"], max=2), days=3), name_it)
    work()
    search = work()
    click(signed_in, search, next(text for text in texts(search) if text.startswith("Raise")))
    assert "3 days" in ward.rules.get().name


def test_a_fix_is_refused_once_the_ward_has_changed(generate, signed_in):
    ward = generate(too_few())
    work()
    search = work()
    ward.nurses.create(name="Cat")
    assert "nothing was done" in click(signed_in, search, "Add 3 nurses").text
    assert (ward.nurses.count(), Run.objects.active().count()) == (3, 0)
    assert "Do this" not in signed_in.get(search.get_absolute_url()).text
    signed_in.post(reverse("fixes:again", args=[ward.pk, search.pk]))
    assert len(Run.objects.active().get().ward_file["nurses"]) == 3


def test_the_closest_roster_is_never_shown_as_valid(generate, signed_in):
    ward = generate(seniors_away())
    work()
    search = work()
    assert (search.roster.origin, search.roster.valid) == (Origin.CLOSEST, False)
    assert "1 nurse short on Day, Tuesday 5 January" in signed_in.get(search.get_absolute_url()).text
    page = signed_in.get(search.roster.get_absolute_url()).text
    assert "1 must-rule is broken" in page
    assert 'class="gap " title="A senior. 1 nurse short on Day, Tuesday 5 January."' in page
    assert search.get_absolute_url() in page
    assert search.get_absolute_url() in signed_in.get(ward.get_absolute_url()).text


@pytest.mark.parametrize("ending", ["stop the proof", "stop", "stop before it begins", "cancel"])
def test_a_search_that_is_ended_early_can_be_taken_up_again(generate, signed_in, ending):
    ward = generate(too_few())
    proof = work(stopped=ending == "stop the proof")
    if ending == "stop":
        work(stopped=True)
    elif ending != "stop the proof":
        (cancel_run if ending == "cancel" else stop_run)(Run.objects.active().get())
    page, again = signed_in.get(proof.get_absolute_url()).text, reverse("fixes:search", args=[ward.pk, proof.pk])
    assert ("needs 5 nurses" in page, "stopped before" in page, again in page) == (True, True, True)
    signed_in.post(again)
    assert len(texts(work())) == 3


def test_a_viewer_sees_why_but_cannot_fix(generate):
    ward, viewer = generate(too_few()), Client()
    work()
    search, user = work(), User.objects.create_user("viewer")
    ward.memberships.create(user=user, access=Access.VIEWER)
    viewer.force_login(user)
    page = viewer.get(search.get_absolute_url()).text
    assert ("Add 3 nurses" in page, "Do this" in page) == (True, False)
    assert click(viewer, search, "Add 3 nurses").status_code == 403
