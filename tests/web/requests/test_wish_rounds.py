import json
from datetime import date, timedelta

import pytest
from django.test import Client
from django.urls import reverse

from rosterapp.models import LeaveRequest, Method, Origin
from rosterapp.planning.solve import solve
from rosterapp.services.imports.leave import LeavePlan, WishPlan
from rosterapp.services.portal import links
from rosterapp.services.problems import ProblemSpec, build
from rosterapp.services.requests.wishes.rounds import is_open, next_round
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.services.wards.copying import copy_ward
from rosterapp.services.wards.starting import create_ward
from rosterapp.sheets.reading.leave import read_leave
from rosterapp.sheets.reading.lists import Choices
from tests.clock import TODAY

pytestmark = pytest.mark.sqlite_only
FIRST, OFF = date(2027, 1, 11), "day_off:"


def day(number):
    return FIRST + timedelta(number)


@pytest.fixture
def ward(owner):
    """Ann or Bea works each day. Rosters last a week."""
    ward = create_ward(owner, name="Two", plan_kind="dated", plan_start=day(-7), period="weeks:1")
    ward.shifts.create(code="D", name="Long day", start="07:00", end="15:00").needs.create(day="Mon", least=1, most=1)
    ward.shifts.create(code="N", name="Night", start="21:00", end="07:00")
    for name in ("Ann", "Bea"):
        ward.nurses.create(name=name)
    return ward


@pytest.fixture
def wish_round(ward):
    return ward.wish_rounds.create(first_day=FIRST, last_day=day(6), closes_on=TODAY, wishes_each=2)


def wishes(nurse):
    return [((one.first_day - FIRST).days, one.kind, one.starred) for one in nurse.requests.wishes().standing()]


def send(nurse, wish_round, days, star=None, was=()):
    """As a page that showed days off on `was`, and no star."""
    data = {str(day(number)): choice for number, choice in days.items()} | {f"initial-{day(n)}": OFF for n in was}
    address = reverse("own:wishes", args=[nurse.link.token, wish_round.pk])
    return Client().post(address, data | ({} if star is None else {"star": day(star)}), follow=True).text


def with_link(ward, name):
    links.issue(ward.nurses.get(name=name))
    return ward.nurses.get(name=name)


def publish_week(ward, first, rows):
    spec = ProblemSpec(first, 7)
    cells = {name: [letter.replace(".", "OFF") for letter in row] for name, row in rows.items()}
    draft = store_roster(ward, build(ward, spec), cells, Origin.EDITED, "owner", order=spec.as_json())
    publish(draft, "owner", accept_broken=True)


def test_a_nurse_is_held_to_the_number_and_the_closing_date(ward, wish_round):
    ann = with_link(ward, "Ann")
    assert "1 wish too many" in send(ann, wish_round, {0: OFF, 1: OFF, 2: OFF})
    assert wishes(ann) == []
    for _double_tap in range(2):
        assert "Matters most" in send(ann, wish_round, {0: OFF, 1: OFF}, star=1)
    assert wishes(ann) == [(0, "day_off", False), (1, "day_off", True)]
    assert not ann.requests.waiting().exists()
    assert "1 wish too many" in send(ann, wish_round, {4: OFF})  # from a page that was opened before
    asked = Client().post(reverse("own:ask", args=[ann.link.token]), {"what": OFF, "first_day": day(4)})
    assert "Mark this day off on your page" in asked.text

    send(ann, wish_round, {0: OFF, 1: "", 3: f"not_shift:{ward.shifts.last().pk}"}, was=[0, 1])
    assert wishes(ann) == [(0, "day_off", False), (3, "not_shift", False)]
    ann.requests.filter(first_day=FIRST).update(status="declined")
    assert "has declined that wish" in send(ann, wish_round, {0: OFF})
    ward.wish_rounds.update(closes_on=TODAY - timedelta(1))
    assert "has closed" in send(ann, wish_round, {5: OFF})
    assert wishes(ann) == [(3, "not_shift", False)]


def test_the_head_nurse_paints_past_the_number_and_a_refusal_keeps_the_paint(ward, wish_round, signed_in):
    ann, bea = ward.nurses.all()
    ann.requests.create(kind="day_off", first_day=day(-1), last_day=day(3), note="Wedding")
    address = reverse("wishes:sheet", args=[ward.pk, wish_round.pk])

    def paint(*cells):
        painted = json.dumps([[nurse.pk, str(day(number)), value] for nurse, number, value in cells])
        return signed_in.post(address, {"painted": painted}, follow=True).text

    assert "2 of 2 have made" in paint((ann, 0, ""), (ann, 2, "star"), *((bea, n, OFF) for n in range(3)))
    assert wishes(ann) == [(-1, "day_off", False), (1, "day_off", False), (2, "day_off", True), (3, "day_off", False)]
    assert {one.note for one in ann.requests.all()} == {"Wedding"}
    bea.requests.create(first_day=day(5), last_day=day(5))
    page = paint((ann, 6, OFF), (bea, 5, OFF))
    assert "Bea has leave" in page
    assert f"{day(6)}&quot;, &quot;day_off:" in page
    for bad in (
        (ann, 7, OFF),
        (ann, 6, "leave:1"),
        (copy_ward(ward, ward.memberships.get().user, "B").nurses.first(), 6, OFF),
    ):
        assert "Paint those wishes again" in paint(bad)
    assert (len(wishes(ann)), len(wishes(bea))) == (4, 3)


def test_the_next_round_follows_on_the_same_terms(ward, wish_round, signed_in):
    following = next_round(ward)
    terms = following.first_day, following.last_day, following.closes_on, following.wishes_each
    assert terms == (day(7), day(13), TODAY + timedelta(7), 2)
    address, form = reverse("wishes:open", args=[ward.pk]), {"last_day": day(13), "closes_on": TODAY, "wishes_each": 2}
    assert "already a round" in signed_in.post(address, form | {"first_day": day(6)}).text
    assert "before the first day" in signed_in.post(address, form | {"first_day": day(7), "closes_on": day(7)}).text
    assert is_open(wish_round)
    publish_week(ward, FIRST, {"Ann": "D......", "Bea": "......."})
    assert not is_open(wish_round)


@pytest.mark.parametrize(
    ("method", "refused", "starred", "is_off"),
    [
        (Method.PRIORITY, "Ann", "", "Ann"),
        (Method.WEIGHTED, "Bea", "", "Bea"),
        (Method.MINMAX, "Ann", "Ann Bea", "Ann"),
        (Method.PRIORITY, "Ann", "Bea", "Bea"),
    ],
)
def test_who_gets_a_day_that_both_wish_for(ward, wish_round, signed_in, method, refused, starred, is_off):
    ward.method = method
    ward.save()
    for nurse in ward.nurses.all():
        nurse.requests.create(kind="day_off", first_day=day(-7), last_day=day(-7))
        nurse.requests.create(kind="day_off", first_day=FIRST, last_day=FIRST, starred=nurse.name in starred)
    publish_week(ward, day(-7), {name: "D......" if name == refused else "......." for name in ("Ann", "Bea")})
    rows = solve(build(ward, ProblemSpec(FIRST, 7)), seconds=30).rows
    assert [name for name, row in rows.items() if row[0] == "OFF"] == [is_off]
    page = signed_in.get(reverse("wishes:sheet", args=[ward.pk, wish_round.pk]))
    assert [row["nurse"].name for row in page.context["rows"] if row["comes_first"]] == [refused]


def plan_of(ward, text, plan=LeavePlan):
    return plan(ward, read_leave(text.encode(), Choices()))


def test_a_wish_in_a_list_of_leave_is_a_wish(ward):
    ward.leave_types.filter(purpose="annual").update(code="CR")
    ward.leave_types.create(name="Wish")  # as release 1.0's import left behind
    meant = {
        **dict.fromkeys(("Wish", "Day off request", "Request off", "Day off", "Wish: a day off"), "day_off"),
        **dict.fromkeys(("Wish for a day off", "Wunschfrei", "Wish - off", "Wish not to work"), "day_off"),
        **dict.fromkeys(("Wish for Night", "Prefers nights", "Shift request: N"), "shift N"),
        **dict.fromkeys(("Wish not to work Long day", "wish: no D", "Wish -D"), "not_shift D"),
        **dict.fromkeys(("CR", "Annual leave", "Leave request", "Day off in lieu"), "leave"),
    }
    text = "Name,Date,Type\n" + "\n".join(f"Ann,{day(number)},{words}" for number, words in enumerate(meant))
    plan_of(ward, text).carry_out()
    stored = LeaveRequest.objects.of(ward).approved()
    assert {
        words: f"{one.kind} {one.shift.code if one.shift else ''}".strip()
        for words, one in zip(meant, stored, strict=True)
    } == meant
    assert stored.filter(leave_type__purpose="annual").count() == 2
    assert not plan_of(ward, text).changes_something
    assert "is not understood" in plan_of(ward, "Name,Date,Type\nBea,2027-01-11,Wish: late").errors[0].text


def test_a_list_of_wishes_moves_the_star_and_tells_of_too_many(ward, wish_round):
    ann = ward.nurses.first()
    ann.requests.create(kind="day_off", first_day=FIRST, last_day=FIRST, starred=True)
    text = f"Name,Date,Wish,Star\nAnn,{day(1)},,yes\nAnn,{day(2)},N,no"
    assert "already has a star in row 2" in plan_of(ward, f"{text}\nAnn,{day(3)},,x", WishPlan).errors[0].text
    plan = plan_of(ward, text, WishPlan)
    assert ["more than the round" in line.remark for line in plan.lines] == [False, True]
    plan.carry_out()
    assert wishes(ann) == [(0, "day_off", False), (1, "day_off", True), (2, "shift", False)]
