from rosterapp.models import Access, LeaveRequest, Origin
from rosterapp.services.rosters.open_shifts import OpenShifts
from rosterapp.services.rosters.versions import publish


def give(scene, roster, absent, day, name):
    shift = f"{scene.nurse(absent).pk}-{scene.date(day)}"
    return scene.post("sick:give", roster, shift=shift, nurse=scene.nurse(name).pk)


def test_the_form_offers_today_in_the_wards_zone_and_sick_leave(scene):
    scene.ward.time_zone = "Pacific/Honolulu"
    scene.ward.save()
    form = scene.client.get(scene.url("sick:start"), {"nurse": "x", "first": "soon"}).context["form"]
    assert (form.initial["first"], form.initial["leave_type"].name) == (scene.date(0), "Sick leave")


def test_dates_in_the_wrong_order_book_nothing(scene):
    assert "The last day cannot be before the first." in scene.call("Ann", 3, 2).text
    assert not LeaveRequest.objects.exists()


def test_with_no_published_roster_the_leave_is_booked_and_she_is_told(scene):
    assert "No roster is published for 5 January 2027" in scene.call("Ann", 1).text
    assert LeaveRequest.objects.get().status == "approved"


def test_shifts_given_one_by_one_gather_in_one_draft_with_the_people_to_phone(scene):
    published = scene.publish()
    scene.ward.nurses.filter(name="Dee").update(phone="+44 7700 900123")
    scene.sick("Ann", 1, 4)
    assert "2 shifts are short of cover." in scene.call("Ann", 1, 4).text
    give(scene, published, "Ann", 1, "Dee")
    page = give(scene, published, "Ann", 4, "Cat")
    draft = scene.ward.rosters.get(status="draft")
    assert (scene.changes(draft), draft.valid, draft.revision) == ([("Cat", 4, "D"), ("Dee", 1, "D")], True, 1)
    assert [call.nurse.name for call in page.context["calls"]] == ["Dee", "Cat"]
    assert 'href="tel:+447700900123"' in page.text
    assert scene.url("versions:publish", draft) in page.text
    publish(draft, "owner")
    assert len(scene.client.get(scene.url("sick:roster", draft)).context["calls"]) == 2


def test_she_is_told_why_the_night_before_the_leave_is_open_too(scene):
    scene.ward.no_night_before_leave = True
    scene.ward.save()
    scene.publish(Dee="..NN...")
    _page, eve, first_day = scene.call("Dee", 3).text.split('class="card open-shift"')
    assert "Wednesday 6 January" in eve
    assert ["run into their first day of leave" in text for text in (eve, first_day)] == [True, False]


def test_she_is_told_so_too_when_the_leave_begins_the_day_after_the_roster(scene):
    scene.ward.no_night_before_leave = True
    scene.ward.save()
    scene.publish(Dee="......N")
    _page, eve = scene.call("Dee", 7).text.split('class="card open-shift"')
    assert "run into their first day of leave" in eve


def test_a_shift_is_not_given_against_a_rule_nor_twice_and_can_be_taken_back(scene):
    published = scene.publish(Cat="N....DD")
    scene.call("Ann", 1)
    assert "Cat cannot take that shift" in give(scene, published, "Ann", 1, "Cat").text
    give(scene, published, "Ann", 1, "Dee")
    assert "no longer open" in give(scene, published, "Ann", 1, "Bea").text
    assert "1 shift is short of cover." in scene.post("sick:discard", published).text
    assert list(scene.ward.rosters.all()) == [published]


def test_two_rosters_are_repaired_one_after_the_other(scene):
    first, second = scene.publish(), scene.publish(1)
    assert scene.call("Ann", 4, 7).context["published"] == first
    scene.post("sick:repair", first)
    run = scene.work()
    assert "People to phone" in scene.client.get(run.get_absolute_url(), follow=True).text
    assert "First publish or discard" in scene.post("sick:repair", second).text
    publish(run.roster, "owner")
    assert scene.url("sick:roster", second) in scene.client.get(scene.url("sick:roster", run.roster)).text
    assert [change[1:] for change in scene.changes(scene.repaired(second))] == [(7, "D")]


def test_where_no_repair_exists_the_closest_roster_has_a_gap_and_can_be_published(scene):
    published = scene.publish(Bea="N.DD...", Cat="N....DD", Dee="N...ND.")
    scene.call("Ann", 1, 4)
    scene.post("sick:repair", published)
    run = scene.work()
    closest = run.roster
    assert (closest.origin, closest.parent) == (Origin.CLOSEST, published)
    assert [gap.sentence for gap in OpenShifts.of_roster(closest, closest.verdict()).shortfalls] == [
        "Tuesday 5 January, Day: nobody, not 1"
    ]
    assert "1 open shift" in scene.client.get(closest.get_absolute_url()).text
    assert [change[1:] for change in scene.changes(closest)] == [(4, "D")]
    assert scene.client.get(run.get_absolute_url()).url == scene.url("sick:roster", closest)
    assert "agency or bank staff" in scene.client.get(scene.url("sick:roster", closest)).text
    assert publish(closest, "owner", accept_broken=True).version == 2


def test_leave_on_a_day_off_is_simply_put_on_the_roster(scene):
    published = scene.publish()
    assert "No shift still to come is left open." in scene.call("Dee", 2).text
    draft = scene.post("sick:leave_open", published).context["draft"]
    assert (draft.rows["Dee"][2], scene.changes(draft), draft.valid) == ("LEAVE", [], True)


def test_a_must_rule_that_the_absence_breaks_in_her_own_row_is_named(scene):
    scene.rule("No lone day", "run", shifts=["WORK"], min=2)
    published = scene.publish(Ann="DD.....", Bea="..DDD..", Dee="...DD..")
    page = scene.call("Dee", 4)
    assert "Dee, Thursday 7 January: only 1 day in a row" in page.text
    assert scene.url("sick:repair", published) not in page.text


def test_a_viewer_sees_no_sick_call(scene):
    published = scene.publish()
    scene.ward.memberships.update(access=Access.VIEWER)
    assert scene.client.get(scene.url("sick:start")).status_code == 403
    assert scene.client.get(scene.url("sick:roster", published)).status_code == 403


def test_a_link_for_a_duty_that_is_booked_goes_straight_to_the_open_shift(scene):
    published = scene.publish()
    ann, when = scene.nurse("Ann"), scene.date(4)
    ann.requests.create(kind="duty", first_day=when, last_day=when)
    link = scene.url("sick:roster", published)
    assert f'href="{link}"' in scene.client.get(scene.url("leave:list")).text
    assert [gap.when for gap, _choice in scene.client.get(link).context["shifts"]] == [when]
    assert LeaveRequest.objects.get().kind == "duty"
