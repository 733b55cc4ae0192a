import pytest

from rosterapp.models import LeaveRequest
from rosterapp.services.portal import links
from rosterapp.services.requests import limits
from rosterapp.services.requests.leave import decide
from rosterapp.services.rosters.versions import draft_from, publish


def changed(roster, name, day, cell):
    draft = draft_from(roster, "owner")
    draft.rows[name][day] = cell
    draft.save()
    return draft


@pytest.mark.parametrize(
    ("day", "hour", "expected", "begun"), [(1, 6, 0, True), (1, 7, 3, False), (3, 18, 3, False), (3, 19, 3, True)]
)
def test_her_next_shift_may_be_last_night_s(scene, phones, day, hour, expected, begun):
    scene.publish(Dee="N..N...")
    scene.at(day, hour)
    context = phones[3].get().context
    assert (context["next"].when, context["has_begun"]) == (scene.date(expected), begun)


def test_a_change_shows_once_published_and_outlasts_a_version_made_for_others(scene, phones):
    dee, draft = phones[3], changed(scene.publish(), "Dee", 3, "N")
    assert "Night" not in dee.get().text
    second = publish(draft, "owner", "Bea has a migraine")
    publish(changed(second, "Cat", 2, "N"), "owner")
    page = dee.get()
    news = [(item.when, item.before, item.after) for item in page.context["changes"]]
    assert news == [(scene.date(3), "Day off", "Night 19:00–07:00")]
    assert "migraine" not in page.text
    assert "Changed for you" not in phones[0].get().text


def test_the_master_plan_is_marked_provisional(scene, client, ward, master_plan):
    address = f"/my/{links.issue(ward.nurses.first()).token}/"
    assert "Provisional" not in client.get(address).text
    publish(master_plan, "owner")
    page = client.get(address)
    assert ("Further ahead" in page.text, page.context["published"].days) == (True, [])


def test_she_asks_once_however_often_she_taps_and_sees_the_answer(scene, phones):
    ann, kind = phones[0], scene.ward.leave_types.create(name="Fertility <clinic>")
    for _tap in range(2):
        assert "has been sent" in ann.ask(3, 4, f"leave:{kind.pk}", note="Private", status="approved").text
    request = LeaveRequest.objects.get()
    assert (request.nurse, request.is_waiting, request.last_day) == (ann.nurse, True, scene.date(4))
    assert "Fertility" not in scene.ward.events.first().text + phones[1].get().text
    decide(request, "owner", approve=False, answer="Try March")
    page = ann.post("withdraw_request", request.pk).text
    assert all(text in page for text in ("already been answered", "Declined", "Try March", "Fertility &lt;clinic&gt;"))


def test_she_withdraws_only_her_own(phones):
    phones[0].ask(3)
    request = LeaveRequest.objects.get()
    phones[1].post("withdraw_request", request.pk)
    assert LeaveRequest.objects.exists()
    for _tap in range(2):
        assert "is withdrawn" in phones[0].post("withdraw_request", request.pk).text
    assert not LeaveRequest.objects.exists()


@pytest.mark.parametrize(
    ("asked", "said"),
    [((0,), "has passed"), ((4, 3), "before the first"), ((800,), "2 years ahead"), ((3, 3, "duty:"), "valid choice")],
)
def test_a_bad_request_is_refused_and_what_she_typed_is_kept(phones, asked, said):
    page = phones[0].ask(*asked, note="A wedding").text
    assert (said in page, "A wedding" in page, LeaveRequest.objects.count()) == (True, True, 0)


def test_requests_are_bounded_at_once_and_for_each_day(scene, phones, monkeypatch):
    monkeypatch.setattr(limits, "MOST_WAITING_REQUESTS", 2)
    monkeypatch.setattr(limits, "MOST_SENT_A_DAY", 2)
    ann = phones[0]
    ann.ask(3)
    ann.ask(4)
    assert "at most 2 requests waiting" in ann.ask(5).text
    ann.post("withdraw_request", LeaveRequest.objects.first().pk)
    assert "at most 2 requests and swaps a day" in ann.ask(5).text
    assert "has been sent" in phones[1].ask(5).text
    scene.at(2, 0)
    assert "has been sent" in ann.ask(5).text
