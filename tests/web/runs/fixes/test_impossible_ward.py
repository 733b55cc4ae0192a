"""From Generate to the click on a fix, with each job done in this process."""

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse

from rosterapp.models import Access, CoverNeed, LeaveRequest, Origin, Per, Run
from rosterapp.planning.reading import parse_problem
from rosterapp.services.problems import build_own_plan
from rosterapp.services.rules.sentences import suggested_name
from rosterapp.services.runs import cancel_run, stop_run
from rosterapp.services.wards.from_file import ward_from_file
from tests.planning.wards import fixing, roster, rule
from tests.planning.wards import ward as ward_file
from tests.web.runs.working import work

pytestmark = [pytest.mark.usefixtures("jobs_in_this_process"), pytest.mark.slow]


@pytest.fixture
def generate(owner, signed_in):
    def start(data, prepare=lambda ward: None, *, short=True):
        """A ward that is `short` first gets open shifts, and the fixes are one click further on."""
        ward = ward_from_file(parse_problem(data), owner)
        prepare(ward)
        signed_in.post(reverse("wards:generate", args=[ward.pk]))
        if short:
            signed_in.post(reverse("fixes:full_cover", args=[ward.pk, work().roster.pk]))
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


@pytest.mark.sqlite_only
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
        "Decline 1 leave request: Ann",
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


@pytest.mark.sqlite_only
def test_the_least_change_is_offered_for_a_rotation(generate):
    generate(too_few(kind="rotating"))
    work()
    assert texts(work()) == ["Add 3 nurses"]


def test_a_ceiling_is_raised_on_one_date_alone(generate, signed_in):
    data = ward_file(rule("cover", shifts=["D"], min=1, max=1), nurses=2, fixed=fixing(roster("D D")))
    generate(data, short=False)
    work()
    click(signed_in, work(), "Raise “Day cover” from at most 1 to at most 2 nurses, on Monday 4 January only")
    assert list(CoverNeed.objects.exclude(most=1).values_list("day", "least", "most")) == [("2027-01-04", 1, 2)]


@pytest.mark.sqlite_only
def test_a_scaled_number_is_changed_as_she_typed_it(generate):
    # One nurse must cover 14 days, and the ward file holds her 4 a week as 8.
    data = ward_file(rule("cover", shifts=["D"], min=1), rule("total", shifts=["WORK"], max=4), days=14)
    generate(data, lambda ward: ward.rules.update(per=Per.WEEK))
    work()
    costs = {fix["text"]: fix["cost"] for fix in work().answer["fixes"]}
    assert costs["Raise “total” from at most 4 to at most 7 days a week"] == [
        "For example: Ann has 14 days on duty: 6 days too many"
    ]


@pytest.mark.sqlite_only
def test_separate_clashes_get_one_fix_for_all(generate, signed_in):
    rules = [rule("total", name=name, shifts=["D"], min=8, who=[name]) for name in ("Ann", "Bea")]
    generate(ward_file(*rules, nurses=2), short=False)
    work()
    search = work()
    assert texts(search) == ["Make “Ann” and “Bea” goals"]
    click(signed_in, search, texts(search)[0])
    assert work().roster.valid


def crowded(*spells, days=14):
    """Three of five are needed each day. Each spell of leave is a name, with its first and last day."""
    fixed = [{"nurse": name, "on": list(range(first, last + 1)), "code": "LEAVE"} for name, first, last in spells]
    return ward_file(rule("cover", shifts=["D"], min=3), nurses=5, days=days, fixed=fixed)


def test_the_fewest_requests_are_declined_or_moved_and_no_need_is_lowered(generate, signed_in):
    # Ann's one request ends both clashes. The shorter ones would take two.
    ward = generate(crowded(("Ann", 2, 4), ("Bea", 2, 2), ("Cat", 2, 2), ("Dee", 4, 4), ("Eve", 4, 4)))
    work()
    search = work()
    assert texts(search) == ["Move 1 leave request: Ann", "Decline 1 leave request: Ann", "Add 1 nurse"]
    page = signed_in.get(search.get_absolute_url()).text
    assert "Ann is away 12 January to 14 January 2027, not 5 January to 7 January 2027" in page
    assert "Tuesday 5 January, Day: 2 nurses, not 3" in page
    click(signed_in, search, "Move 1 leave request: Ann")
    assert work().roster.valid
    assert LeaveRequest.objects.approved().get(nurse__name="Ann").first_day.day == 12
    assert set(CoverNeed.objects.filter(shift__ward=ward, shift__code="D").values_list("least", flat=True)) == {3}


def test_sick_leave_is_never_offered(generate):
    def make_it_sickness(ward):
        LeaveRequest.objects.exclude(nurse__name="Bea").update(leave_type=ward.leave_types.get(purpose="sick"))

    generate(crowded(("Ann", 2, 2), ("Bea", 1, 3), ("Cat", 2, 2), days=4), make_it_sickness)
    work()
    assert texts(work()) == ["Decline 1 leave request: Bea", "Add 1 nurse"]


def test_the_reason_counts_every_need_of_the_day(generate, signed_in):
    # The day and the senior at night clash by themselves, but the day needs 4 and not 3.
    data = crowded(("Cat", 1, 1), ("Dee", 1, 1), ("Eve", 1, 1), days=1)
    data["nurses"][0]["groups"] = ["senior"]
    data["rules"] = [rule("cover", shifts=[code], min=2) for code in "DN"]
    data["rules"].append(rule("cover", name="A senior", shifts=["N"], min=1, who=["senior"]))
    generate(data)
    assert "the cover needs 4 nurses" in signed_in.get(work().get_absolute_url()).text


def test_a_stored_fix_that_lowers_a_need_is_not_offered_or_applied(generate, signed_in):
    ward = generate(too_few())
    work()
    search = work()
    lower = {"do": "need", "shift": ward.shifts.get(code="D").pk, "days": ["Mon"], "least": 2, "most": None}
    search.answer["fixes"] = [{"text": "Lower it", "note": "", "changes": [lower], "fingerprint": "", "rows": {}}]
    search.save()
    assert "Lower it" not in signed_in.get(search.get_absolute_url()).text
    assert "nothing was done" in click(signed_in, search, "Lower it").text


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
    data = seniors_away()
    data["rules"].append(rule("total", name="Too much", shifts=["D"], min=4, who=["Bea"]))
    ward = generate(data, short=False)
    work()
    search = work()
    assert (search.roster.origin, search.roster.valid) == (Origin.CLOSEST, False)
    page = signed_in.get(search.get_absolute_url()).text
    assert "1 nurse short on Day, Tuesday 5 January" in page
    assert search.answer["fixes"][-1]["cost"][-1] == "Tuesday 5 January, Day (Ann): 0, not 1"
    page = signed_in.get(search.roster.get_absolute_url()).text
    assert "2 must-rules are broken" in page
    assert search.get_absolute_url() in page
    assert search.get_absolute_url() in signed_in.get(ward.get_absolute_url()).text


@pytest.mark.sqlite_only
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
    assert texts(work()) == ["Add 3 nurses"]


@pytest.mark.sqlite_only
def test_a_viewer_sees_why_but_cannot_fix(generate):
    ward, viewer = generate(too_few()), Client()
    work()
    search, user = work(), User.objects.create_user("viewer")
    ward.memberships.create(user=user, access=Access.VIEWER)
    viewer.force_login(user)
    page = viewer.get(search.get_absolute_url()).text
    assert ("Add 3 nurses" in page, "Do this" in page) == (True, False)
    assert click(viewer, search, "Add 3 nurses").status_code == 403
