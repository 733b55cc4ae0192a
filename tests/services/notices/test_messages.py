"""Who is told what. Today is Tuesday 5 January 2027."""

from datetime import time

import pytest
from django.contrib.auth.models import User

from rosterapp.models import Access, CellDetail, LeaveRequest, Notice, Recipient, RosterStatus
from rosterapp.services.notices import changes, controls, telling
from rosterapp.services.portal import links
from rosterapp.services.requests.filling import giving, offers
from rosterapp.services.requests.leave import asking, booking
from rosterapp.services.requests.leave.together import answer_several
from rosterapp.services.requests.swaps import approving, proposing
from rosterapp.services.rosters.lines.changing import make_change, swap_of
from rosterapp.services.rosters.overlays import save_cell
from rosterapp.services.rosters.versions import publish, withdraw
from rosterapp.services.wards.anonymising.records import anonymise
from rosterapp.services.wards.copying import copy_ward
from rosterapp.services.wards.shift_times import save_shift

pytestmark = pytest.mark.sqlite_only


def publish_first(scene):
    roster = scene.publish()
    roster.status, roster.version = RosterStatus.DRAFT, None
    roster.save()
    return publish(roster, "owner", accept_broken=True)


def test_a_publication_gives_each_nurse_one_message_with_their_own_shifts(scene, post):
    token = links.issue(scene.nurse("Ann")).token
    scene.ward.nurses.filter(name="Cat").update(email="")
    publish_first(scene)
    post.change(Bea="..D....")
    mail = post.after()
    assert set(mail) == {"ann", "bea", "dee"}
    assert mail["ann"]["Subject"] == "Small ward: The roster for 4 January to 10 January 2027 is published"
    assert mail["ann"].text.partition("\n\n-- \n")[0] == (
        "Hello Ann,\n\nThe roster for 4 January to 10 January 2027 is published. You work on these days:\n"
        "Tuesday 5 January: Day 07:00–19:00\nFriday 8 January: Day 07:00–19:00"
    )
    assert "Thursday" not in mail["bea"].text
    assert "no shifts" in mail["dee"].text
    assert token not in mail["ann"].as_string()
    assert post.after(600) == {}
    withdraw(scene.ward.rosters.get(status="published"))
    assert "is withdrawn" in post.after()["ann"].text


def test_changes_go_only_to_those_whom_they_touch_and_against_what_they_last_heard(scene, post):
    scene.publish()
    scene.sick("Ann", 4)
    post.change(Ann="DD.....", Bea="..DN...", Cat="D....D.", Dee="....D..")
    post.change(Bea="..D....", Cat="D....DD")
    mail = post.after()
    assert set(mail) == {"bea", "dee"}
    assert "1 of your days has changed:\nThursday 7 January: off (was Day 07:00–19:00)\n" in mail["bea"].text
    assert "Friday 8 January: Day 07:00–19:00 (was off)" in mail["dee"].text
    assert not [word for word in ("Ann", "migraine", "ick") if word in mail["dee"].text]


def test_new_times_are_told_and_a_note_is_not(scene, post):
    roster, bea, day = scene.publish(), scene.nurse("Bea"), scene.ward.shifts.get(code="D")
    cell = {"nurse": bea, "date": scene.date(2), "shift_ref": day.ref, "note": "dentist"}
    save_cell(roster, CellDetail(**cell), None, day, in_charge=None)
    assert not Notice.objects.exists()
    save_cell(roster, CellDetail(**cell, start=time(9), end=time(19)), None, day, in_charge=None)
    text = post.after()["bea"].text
    assert "Day 09:00–19:00 (was Day 07:00–19:00)" in text
    assert "dentist" not in text
    day.start = time(8)
    save_shift(day, "owner", scene.date(5))
    assert {name: "Day 08:00–19:00 (was Day 07" in one.text for name, one in post.after().items()} == {"cat": True}


def test_a_master_plan_and_a_change_of_line_are_told_as_provisional(post, ward, master_plan):
    ward.nurses.filter(name="J1").update(email="one@ward.example")
    ward.nurses.filter(name="J2").update(email="two@ward.example")
    controls.switch_mail(ward, on=True)
    publish(master_plan, "owner")
    assert {name: "provisional" in one.text for name, one in post.after().items()} == {"one": True, "two": True}
    lines = [ward.nurses.get(name=name).pk for name in ("J2", "J9")]
    make_change(master_plan, "swap", swap_of(*lines, post.scene.date(14)), "owner")
    assert set(post.after()) == {"two"}


def test_editors_get_what_still_waits_and_the_nurse_gets_answers_with_no_reason(scene, post):
    scene.ward.memberships.create(user=User.objects.create_user("v", "v@ward.example"), access=Access.VIEWER)
    ann, kind = scene.nurse("Ann"), scene.ward.leave_types.create(name="Fertility treatment")
    links.issue(ann)
    asked = [
        LeaveRequest(nurse=ann, leave_type=kind, first_day=scene.date(day), last_day=scene.date(day), note="clinic")
        for day in (20, 22, 24)
    ]
    for request in asked:
        asking.ask(request)
    asking.withdraw(asked.pop())
    assert post.after() == {}
    [(name, waiting)] = post.after(15).items()
    assert name == "owner"
    assert waiting.text.startswith("Ann asks: Leave, 24 January 2027.\n\nAnn asks: Leave, 26 January 2027.\n\n--")
    answer_several(scene.ward, {asked[0]: True, asked[1]: False}, "owner", "The clinic can wait")
    answers = post.after()["ann"]
    assert "Approved: Leave, 24 January 2027.\n\nDeclined: Leave, 26 January 2027.\nYour head nurse has" in answers.text
    booking.delete_request(asked[0])
    cancelled = post.after()["ann"]
    assert "Cancelled: Leave, 24 January 2027." in cancelled.text
    everything = "".join(one.text + one["Subject"] for one in (waiting, answers, cancelled))
    everything += str(list(Notice.objects.values()))
    assert "Fertility" not in everything
    assert "clinic" not in everything


def test_each_step_of_a_swap_is_one_message_to_whoever_is_next(scene, post):
    scene.publish()
    bea, dee = scene.nurse("Bea"), scene.nurse("Dee")
    links.issue(bea), links.issue(dee)
    swap = proposing.propose(bea, dee, scene.date(2), scene.date(2))
    assert "Bea asks you to swap on Wednesday 6 January." in post.after().pop("dee").text
    proposing.answer(swap, accept=True)
    mail = post.after()
    assert set(mail) == {"bea", "owner"}
    assert "Bea and Dee have agreed" in mail["owner"].text
    approving.approve(swap, "owner")
    mail = post.after()
    assert set(mail) == {"bea", "dee"}
    assert "Day 07:00–19:00 (was off)\n\nYour swap with Bea on Wednesday 6 January is approved." in mail["dee"].text


def test_an_open_shift_goes_to_those_who_may_take_it_and_volunteers_hear_the_end(scene, post, owner):
    roster, day = scene.publish(Bea="..D....", Cat="..N..DD"), scene.ward.shifts.get(code="D")
    offers.offer(day, scene.date(3))
    offers.offer(day, scene.date(3))
    mail = post.after()
    assert set(mail) == {"ann", "bea", "dee"}
    assert mail["dee"].text.count("Can you work Day 07:00–19:00 on Thursday 7 January?") == 1
    for name in ("Bea", "Dee"):
        offers.volunteer(scene.nurse(name), day.offers.get().pk)
    assert post.after()["owner"].text.count("volunteers for Day") == 2
    giving.give(roster, scene.date(3), day, scene.nurse("Dee"), owner)
    assert {name: "not needed" in one.text for name, one in post.after().items()} == {"bea": True, "dee": False}


def test_nothing_goes_until_an_owner_turns_it_on_nor_from_a_copy(scene, post, owner):
    assert not copy_ward(scene.ward, owner, "Copy").sends_mail
    scene.publish()
    post.change(Dee="....D..")
    controls.switch_mail(scene.ward, on=False)
    post.change(Dee=".....D.")
    controls.switch_mail(scene.ward, on=True)
    assert post.after() == {}
    assert Notice.objects.count() == 2


def test_a_fault_in_giving_notice_leaves_the_action_standing(scene, post, monkeypatch, caplog):
    scene.publish()
    for version, (module, name) in enumerate([(telling, "wake_worker"), (changes, "Duties")], 2):
        monkeypatch.setattr(module, name, None)
        post.change(Dee="D".rjust(version + 2, ".").ljust(7, "."))
        assert scene.ward.rosters.get(status="published").version == version
    assert caplog.text.count("The action itself stands") == 2
    assert not Notice.objects.exists()


def test_a_name_with_a_line_break_stays_text_and_anonymising_forgets_the_mail(scene, post):
    scene.ward.name = "Wad Ç <b>\nBcc: other@ward.example"
    scene.ward.save()
    scene.publish()
    post.change(Dee="....D..")
    message = post.after()["dee"]
    assert (message.envelope, message["Bcc"]) == (["dee@ward.example"], None)
    assert message["Subject"].strip() == "Wad Ç <b> Bcc: other@ward.example: Your shifts have changed"
    scene.ward.nurses.filter(name="Dee").update(leaves_on=scene.date(0))
    anonymise(scene.nurse("Dee"))
    assert not Recipient.objects.exists()
