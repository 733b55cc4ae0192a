from datetime import UTC, date, datetime, timedelta

import pytest
from icalendar import Calendar

from rosterapp.services.portal import links
from rosterapp.services.rosters.versions import draft_from, publish
from tests.services.requests.sick.scene import MONDAY


def events(phone):
    return Calendar.from_ical(phone.get("feed").content).events


def test_ids_stay_and_sequence_numbers_rise_with_each_change(scene, phones):
    dee, roster = phones[3], scene.publish(Dee="..N..N.")
    first = events(dee)
    ids = [event["uid"] for event in first]
    assert len({*ids, *(event["uid"] for event in events(phones[1]))}) == 4
    scene.at(1, 9)
    assert events(dee) == first
    for cell, expected in (("D", [0, 1]), ("OFF", [0]), ("N", [0, 3])):
        draft = draft_from(roster, "owner")
        draft.rows["Dee"][5] = cell
        draft.save()
        assert [event["sequence"] for event in events(dee)] != expected
        roster = publish(draft, "owner")
        scene.ward.nurses.filter(pk=dee.nurse.pk).update(name=f"Dee {cell}")
        dee.link = links.issue(dee.nurse)
        assert [(event["uid"], event["sequence"]) for event in events(dee)] == list(zip(ids, expected, strict=False))


@pytest.mark.parametrize(
    ("saturday", "starts", "hours"),
    [(date(2027, 1, 9), 19, 12), (date(2027, 3, 27), 19, 11), (date(2027, 10, 30), 18, 13)],
)
def test_a_night_has_its_real_times_when_the_clocks_change(scene, phones, saturday, starts, hours):
    scene.ward.time_zone = "Europe/London"
    scene.ward.save()
    scene.publish(week=(saturday - MONDAY).days // 7, Dee=".....N.")
    (night,) = events(phones[3])
    assert night.start == datetime(*saturday.timetuple()[:3], starts, tzinfo=UTC)
    assert (night.end - night.start, night["status"]) == (timedelta(hours=hours), "CONFIRMED")


def test_text_stays_text_and_leave_has_no_reason(scene, phones):
    scene.ward.shifts.filter(code="N").update(name="夜; late, \\ " + "é" * 80)
    scene.publish(Dee="..N....")
    scene.sick("Dee", 5)
    scene.ward.name = "A;B,\r\nEND:VCALENDAR"
    scene.ward.save()
    night, leave = events(phones[3])
    assert (night["summary"], night["location"]) == ("夜; late, \\ " + "é" * 80, "A;B,  END:VCALENDAR")
    assert (leave["summary"], leave.start, leave.end) == ("Leave", scene.date(5), scene.date(6))
    lines = phones[3].get("feed").content.split(b"\r\n")
    assert "X-WR-CALNAME:Dee – A\\;B\\,  END:VCALENDAR".encode() in lines
    assert max(map(len, lines)) <= 75


def test_the_master_plan_s_shifts_are_tentative(scene, phones, ward, master_plan):
    phone = phones[0]
    phone.link = links.issue(ward.nurses.first())
    assert events(phone) == []
    publish(master_plan, "owner")
    assert {(event["status"], event["summary"][-13:]) for event in events(phone)} == {("TENTATIVE", "(provisional)")}


def test_a_feed_with_no_shifts_still_has_a_component_and_shows_nothing(phones):
    calendar = Calendar.from_ical(phones[0].get("feed").content)
    [zone] = calendar.subcomponents
    assert (zone.name, zone.to_tz(lookup_tzid=False).utcoffset(datetime(2027, 7, 1))) == ("VTIMEZONE", timedelta())


def test_the_page_offers_the_same_shifts_as_a_file(scene, phones):
    scene.publish(Dee="..N....")
    dee = phones[3]
    address, page = f"{dee.url('feed')}?download", dee.get().text
    assert f'href="{address}"' in page
    assert "Google Calendar and Outlook.com cannot subscribe" in page
    file, feed = dee.client.get(address), dee.get("feed")
    assert (file["Content-Disposition"], file.content) == ('attachment; filename="shifts.ics"', feed.content)
    assert "Content-Disposition" not in feed
