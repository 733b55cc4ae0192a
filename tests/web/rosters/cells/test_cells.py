from io import BytesIO

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from icalendar import Calendar
from openpyxl import load_workbook

from rosterapp.models import Access, CellDetail, SecondDuty
from rosterapp.services.duties.reader import Duties
from rosterapp.services.portal import links
from rosterapp.services.requests.sick.booking import sick_leave
from rosterapp.services.rosters.attention import findings_in
from rosterapp.services.rosters.versions import draft_from, publish
from rosterapp.services.runs.generating import regenerate
from tests.services.requests.sick.test_gaps import newly_broken

pytestmark = pytest.mark.sqlite_only


def save(scene, roster, name, day, **data):
    address = reverse("cells:edit", args=[scene.ward.pk, roster.pk, scene.nurse(name).pk, scene.date(day).isoformat()])
    return scene.client.post(address, data, follow=True)


def week(scene):
    return Duties(scene.ward, scene.date(0), scene.date(6))


def test_a_note_and_a_type_of_leave_are_for_editors_and_the_nurse_alone(scene):
    roster, link = scene.publish(), links.issue(scene.nurse("Ann"))
    save(scene, roster, "Ann", 4, leave_type=sick_leave(scene.ward).pk, away_from="13:00", note="Migraine <i>")
    for address in (roster.get_absolute_url(), reverse("own:home", args=[link.token])):
        text = scene.client.get(address).text
        assert "Sick leave: 13:00–19:00" in text
        assert "Migraine &lt;i&gt;" in text
    book = load_workbook(BytesIO(scene.client.get(scene.url("rosters:workbook", roster)).content))
    shared = [str([list(sheet.values) for sheet in book]), scene.client.get(scene.url("printing:roster", roster)).text]
    shared.append(scene.client.get(reverse("own:feed", args=[link.feed_token])).text)
    scene.client.force_login(scene.ward.memberships.create(user=User.objects.create(), access=Access.VIEWER).user)
    shared.append(scene.client.get(roster.get_absolute_url()).text)
    assert all("Away: 13:00–19:00" in text for text in shared)
    shared.append(scene.client.get(scene.url("history:list")).text)
    assert not any("Migraine" in text or "Sick leave" in text for text in shared)


def test_the_feed_has_changed_times_and_an_event_for_time_on_call(scene):
    roster, link = scene.publish(Ann="....D.."), links.issue(scene.nurse("Ann"))
    on_call = {"second": "on_call", "second_start": "20:00", "second_end": "07:00"}
    save(scene, roster, "Ann", 4, start="08:00", end="20:00", lent_to="Ward 9", **on_call)
    shift, call = Calendar.from_ical(scene.client.get(reverse("own:feed", args=[link.feed_token])).content).events
    assert (shift.start.hour, shift.end.hour, shift["location"]) == (8, 20, "Ward 9")
    assert (call["summary"], call.start.hour, call.end.hour) == ("On call", 20, 7)


@pytest.mark.parametrize(
    ("data", "error"),
    [
        ({"start": "20:00", "end": "23:00"}, "lie wholly outside Day"),
        ({"end": "07:00"}, "another time than it starts"),
        ({"break_minutes": "720"}, "shorter than the shift"),
        ({"break_minutes": "-5"}, "less than 0 minutes"),
        ({"away_from": "13:00"}, "Choose the type of leave"),
        ({"leave_type": True}, "For the whole shift"),
        ({"leave_type": True, "away_from": "21:00"}, "Give times within the shift"),
        ({"leave_type": True, "away_from": "15:00", "away_until": "09:00"}, "Give times within the shift"),
        ({"second": "on_call"}, "Give both times"),
        ({"second": "other", "second_start": "18:00", "second_end": "22:00"}, "overlaps their own shift"),
    ],
)
def test_times_that_make_no_sense_are_refused(scene, data, error):
    data = data | ({"leave_type": sick_leave(scene.ward).pk} if "leave_type" in data else {})
    assert error in save(scene, scene.publish(), "Ann", 4, **data).text
    assert not CellDetail.objects.exists()
    assert not SecondDuty.objects.exists()


def test_staying_late_warns_of_short_rest_and_of_a_long_week_until_it_is_undone(scene):
    roster = scene.publish()
    scene.rule("Rest", "gap", hours=11)
    scene.rule("Week", "window", shifts=["WORK"], unit="hours", days=7, max=24)
    warning = "Bea has only 8 hours of rest before 07:00 on 7 January, and should have 11."
    assert warning in save(scene, roster, "Bea", 2, end="23:00").text
    rest, hours = (finding.sentence for finding in findings_in(roster))
    assert (rest, hours.startswith("Bea works 28 hours in the 7 days from")) == (warning, True)
    save(scene, roster, "Bea", 2, end="19:00")
    assert (findings_in(roster), CellDetail.objects.count()) == ([], 0)


def test_generating_again_holds_a_lent_nurse_and_covers_their_shift(scene):
    draft = draft_from(scene.publish(Ann="DD.....", Dee="....D.."), "owner")
    reply = save(scene, draft, "Dee", 4, lent_to="Ward 9")
    assert reply.resolver_match.view_name == "filling:shift"
    draft.refresh_from_db()
    regenerate(draft, "owner")
    again = scene.work().roster
    duties = Duties.of_roster(again)
    assert (duties.of(scene.nurse("Dee"))[scene.date(4)].lent_to, duties.shortfalls()) == ("Ward 9", [])


def test_who_is_in_charge_is_settled_on_publishing_and_can_be_changed_by_hand(scene):
    senior = scene.ward.groups.create(name="Senior")
    scene.ward.nurses.update(role=senior)
    draft = draft_from(scene.publish(Ann="DDD....", Bea="DDDD...", Cat="...DDDD", Dee="....DDD"), "owner")
    scene.post("cells:charge", groups=[senior.pk])

    def chosen(duties):
        return [duties.in_charge(when, "D").name for when in duties.dates]

    shown = chosen(Duties.of_roster(draft))
    roster = publish(draft, "owner", accept_broken=True)
    assert chosen(week(scene)) == shown
    other = ({"Cat", "Dee"} - {shown[6]}).pop()
    save(scene, roster, other, 6, in_charge="on")
    assert chosen(week(scene)) == [*shown[:6], other]
    scene.sick(other, 6)
    assert chosen(week(scene)) == shown


def test_a_loan_is_lost_neither_to_a_swap_nor_to_a_note_on_another_version(scene):
    roster = scene.publish(Dee="....D..")
    save(scene, roster, "Dee", 4, lent_to="Ward 9")
    assert "work on another ward" in newly_broken(roster, {(scene.nurse("Dee").pk, scene.date(4)): "OFF"})[0]
    draft = draft_from(roster, "owner")
    draft.rows["Dee"][4] = "N"
    draft.save()
    save(scene, draft, "Dee", 4, note="Keys")
    assert CellDetail.objects.values_list("lent_to", "note").get() == ("Ward 9", "Keys")
    draft.refresh_from_db()
    publish(draft, "owner", accept_broken=True)
    assert CellDetail.objects.values_list("lent_to", "note").get() == ("", "Keys")


def test_outside_staff_and_signs_are_in_the_workbook_and_its_cells_stay_plain(scene):
    roster = scene.publish()
    save(scene, roster, "Ann", 4, end="13:00")
    worker = scene.ward.outside_workers.create(name="=Olu")
    worker.booked.create(date=scene.date(4), shift=scene.ward.shifts.first(), start="13:00", end="19:00")
    sheet = load_workbook(
        BytesIO(scene.client.get(scene.url("rosters:workbook", roster)).content), data_only=True
    ).active
    rows = {row[0].value: row for row in sheet.iter_rows()}
    assert (rows["Ann"][5].value, rows["Ann"][5].number_format) == ("D", '@"~"')
    assert (rows["=Olu (Bank)"][5].value, rows["On duty: Day"][5].value) == ("D", 1)
    hours = [cell.value for cell in rows["Nurse"]].index("Hours")
    assert (rows["Ann"][hours].value, rows["=Olu (Bank)"][hours].value) == (30, 6)


def test_the_grid_makes_no_more_queries_for_more_details(scene):
    roster = scene.publish()

    def queries(name, day):
        save(scene, roster, name, day, end="20:00", second="on_call", second_start="20:00", second_end="07:00")
        worker = scene.ward.outside_workers.create(name=f"For {name}")
        worker.booked.create(date=scene.date(day), shift=scene.ward.shifts.first(), start="07:00", end="19:00")
        with CaptureQueriesContext(connection) as made:
            scene.client.get(roster.get_absolute_url())
        return len(made)

    assert queries("Ann", 4) == queries("Bea", 2) == queries("Cat", 5)
