"""A ward that is short gets a roster from one click, and every page counts its open shifts."""

import pytest
from django.urls import reverse

from rosterapp.models import LeaveRequest, RosterStatus
from rosterapp.planning.reading import parse_problem
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import repair
from rosterapp.services.rosters.open_shifts import OpenShifts
from rosterapp.services.rosters.versions import publish
from rosterapp.services.wards.from_file import ward_from_file
from tests.planning.wards import fixing, roster, rule
from tests.planning.wards import ward as ward_file
from tests.web.runs.working import work

pytestmark = pytest.mark.usefixtures("jobs_in_this_process")


@pytest.fixture
def generate(owner, signed_in):
    def generated(data, prepare=lambda ward: None):
        ward = ward_from_file(parse_problem(data), owner)
        prepare(ward)
        signed_in.post(reverse("wards:generate", args=[ward.pk]))
        return work().roster

    return generated


@pytest.mark.parametrize("kind", ["dated", "rotating"])
@pytest.mark.parametrize("is_goal", [False, True])
def test_no_page_is_green_while_a_shift_is_open(generate, signed_in, kind, is_goal):
    data = ward_file(rule("cover", shifts=["D"], min=3), nurses=2, kind=kind)
    draft = generate(data, lambda ward: ward.shifts.update(cover_is_goal=is_goal))
    assert "7 open shifts" in signed_in.get(draft.ward.get_absolute_url()).text
    for name in ("rosters:detail", "editing:edit", "versions:publish"):
        page = signed_in.get(reverse(name, args=[draft.ward_id, draft.pk])).text
        assert "7 open shifts" in page, name
        assert "notice success" not in page, name
        assert "verdict success" not in page, name
        assert "must-rule is broken" not in page, name


def test_a_short_roster_is_published_and_counted_for_the_ward_and_the_matron(generate, signed_in):
    draft = generate(ward_file(rule("cover", shifts=["D"], min=2), nurses=2, fixed=fixing(roster("LL"))))
    page = signed_in.get(draft.get_absolute_url()).text
    assert "Tuesday 5 January, Day: 1 nurse, not 2" in page
    assert "Not every shift can be covered" in page
    signed_in.post(reverse("versions:publish", args=[draft.ward_id, draft.pk]), {"accept": "on"})
    draft.refresh_from_db()
    assert draft.status == RosterStatus.PUBLISHED
    overview, wards = (signed_in.get(url).text for url in (draft.ward.get_absolute_url(), reverse("home")))
    assert "2 open shifts" in overview
    assert "without a new roster" not in overview
    assert "2 open shifts" in wards
    assert "broken in" not in wards


def test_roles_add_up_and_a_senior_is_one_of_the_nurses(generate):
    needs = {"nurse": 2, "senior": 1, "assistant": 2}
    rules = [rule("cover", name=who, shifts=["D"], min=least, who=[who]) for who, least in needs.items()]
    data = ward_file(*rules, nurses=3, days=1, fixed=fixing(roster("L")))
    for nurse, groups in zip(data["nurses"], (["nurse", "senior"], ["nurse"], ["assistant"]), strict=True):
        nurse["groups"] = groups
    draft = generate(data)
    for found in (OpenShifts.of_roster(draft, draft.verdict()), OpenShifts.scored(draft.problem, draft.verdict())):
        assert (len(found.shortfalls), len(found)) == (3, 2)


@pytest.mark.parametrize("goal", [None, {"priority": 3}])
def test_a_repair_fills_the_gap_whether_cover_is_a_must_or_a_goal(generate, goal):
    need = rule("cover", shifts=["D"], min=1, who=["nurse"], **({"goal": goal} if goal else {}))
    data = ward_file(need, rule("total", shifts=["WORK"], max=0, goal={"priority": 4}), nurses=3, days=1)
    data["nurses"][0]["groups"] = data["nurses"][1]["groups"] = ["nurse"]
    published = publish(generate(data), "owner")
    sick, spare = sorted(("Ann", "Bea"), key=lambda name: published.rows[name] != ["D"])
    day = {"first_day": published.first_day, "last_day": published.first_day}
    LeaveRequest.objects.create(nurse=published.ward.nurses.get(name=sick), **day)
    repair(LiveRoster(published), "owner")
    assert work().roster.rows == {sick: ["LEAVE"], spare: ["D"], "Cat": ["OFF"]}
