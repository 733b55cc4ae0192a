import pytest

from rosterapp.models import Swap
from rosterapp.services.requests import limits
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import leave_open
from rosterapp.services.rosters.attention import published_findings
from rosterapp.services.rosters.versions import draft_from, publish
from rosterapp.services.staff.nurses import remove_nurses


@pytest.fixture(autouse=True)
def roster(scene):
    """Ann DD..D.., Bea ..DD..., Cat .....DD and Dee ..N.... It is day 1."""
    return scene.publish(Dee="..N....")


def published(scene):
    return scene.ward.rosters.get(status="published")


def decide(scene, decision="approve", swap=None, **more):
    return scene.post("swaps:answer", swap or Swap.objects.first(), decision=decision, **more).text


def agree(asker, colleague, *days):
    asker.propose(colleague, *days)
    colleague.answer("accept")
    return Swap.objects.first()


def test_a_swap_is_published_once_although_everyone_clicks_twice(scene, phones, roster):
    ann, bea = phones[:2]
    assert [swap.colleague_day.day for swap in ann.offers(bea, 4).context["allowed"]] == [8, 6, 7]
    ann.propose(bea, 4, 2)
    ann.propose(bea, 4, 2)
    assert "already proposed" in bea.propose(ann, 2, 4).text
    assert "Nothing was changed" in decide(scene)
    assert "Ann asks you to swap" in bea.get().text
    bea.answer("accept")
    bea.answer("accept")
    assert "want to swap" in scene.client.get(scene.url("wards:overview")).text
    assert "Published version 2" in decide(scene)
    decide(scene)
    now = published(scene)
    assert (Swap.objects.get().status, now.version, now.valid, scene.ward.rosters.count()) == ("approved", 2, True, 2)
    assert scene.changes(now) == [("Ann", 2, "D"), ("Ann", 4, "OFF"), ("Bea", 2, "OFF"), ("Bea", 4, "D")]
    assert "Nothing was changed" in ann.answer("withdraw").text
    assert len(bea.get().context["changes"]) == 2


def test_only_the_right_nurse_answers_or_withdraws(scene, phones):
    ann, bea, cat = phones[:3]
    ann.propose(bea, 4)
    tries = (ann, "accept"), (cat, "accept"), (cat, "withdraw"), (bea, "withdraw"), (bea, "approve")
    assert {phone.answer(action).status_code for phone, action in tries} == {404}
    bea.answer("decline")
    assert "Declined by the colleague" in ann.get().text
    assert "Nothing was changed" in bea.answer("accept").text
    agree(ann, bea, 4)
    decide(scene, "decline", answer="Not this week")
    assert "Not this week" in bea.get().text
    assert published(scene).version == 1


def test_she_is_told_her_own_broken_rule_but_not_her_colleague_s(scene, phones):
    _ann, bea, _cat, dee = phones
    assert "No day after a night" in bea.propose(dee, 2).text
    page = dee.propose(bea, 2).text
    assert ("does not fit" in page, "No day after a night" in page, Swap.objects.count()) == (True, False, 0)


@pytest.mark.parametrize("why", ["sick", "duty", "rule"])
def test_a_refusal_never_says_why_a_colleague_is_away(scene, phones, why):
    ann, dee = phones[0], phones[3]
    if why == "sick":
        scene.sick("Dee", 4)
    elif why == "duty":
        course = scene.ward.shifts.create(code="H", name="Hearing", start="09:00", end="12:00", fixed_only=True)
        dee.nurse.requests.create(kind="duty", shift=course, first_day=scene.date(4), last_day=scene.date(4))
    else:
        rule = scene.rule("No days while pregnant", "total", shifts=["D"], max=0)
        rule.everyone = False
        rule.save()
        rule.nurses.add(dee.nurse)
    for page in (ann.offers(dee, 4).text, ann.propose(dee, 4).text):
        assert "Try another colleague" in page
        assert not any(word in page.lower() for word in ("sick", "leave", "hearing", "pregnant"))
    assert [nurse.name for nurse in ann.offers(dee, 4).context["others"]] == ["Bea", "Cat"]
    assert not Swap.objects.exists()


@pytest.mark.parametrize("days", [(0,), (1,), (3,), (9,), (4, 1), (4, 5), (4, 9)])
def test_only_future_published_shifts_can_be_swapped(scene, phones, days):
    following = scene.publish(week=1)
    following.status = "draft"
    following.save()
    page = phones[0].propose(phones[1], *days)
    assert ('role="alert"' in page.text, Swap.objects.count()) == (True, 0)


def test_the_rules_are_checked_again_on_approval(scene, phones):
    agree(phones[0], phones[1], 4)
    scene.rule("Two in a row", "run", shifts=["WORK"], max=2)
    page = decide(scene)
    assert ("cannot be approved" in page, "Two in a row" in page, scene.ward.rosters.count()) == (True, True, 1)
    assert "Approve and publish" not in scene.client.get(scene.url("swaps:list")).text


def test_a_newer_version_overtakes_only_the_swaps_whose_cells_it_changes(scene, phones, roster):
    ann, bea, cat, dee = phones
    first, rival, apart = agree(ann, bea, 4), agree(ann, cat, 4), agree(cat, dee, 6)
    decide(scene, swap=first)
    assert "the roster has changed" in decide(scene, swap=rival)
    assert "has just changed" in cat.propose(dee, 5, seen=roster).text
    decide(scene, swap=apart)
    rows = published(scene).rows
    assert (rows["Bea"][4], rows["Cat"][4], rows["Dee"][6], published(scene).version) == ("D", "OFF", "D", 3)


def test_a_swap_cannot_be_approved_once_its_shift_has_begun(scene, phones):
    agree(phones[0], phones[1], 4)
    scene.at(4, 8)
    assert "already begun" in decide(scene)
    scene.at(5, 8)
    assert "the day has passed" in decide(scene)
    assert published(scene).version == 1


def test_what_blocks_a_swap_for_a_removed_nurse_is_listed_and_can_be_mended(scene, phones, roster):
    agree(phones[0], phones[1], 4)
    scene.sick("Cat", 6)
    remove_nurses([scene.nurse("Cat")])
    page = decide(scene)
    assert "Find cover for that first" in page
    for text in (page, scene.client.get(scene.url("wards:overview")).text):
        assert "Cat has been removed from the ward, but still has 2 shifts" in text
        assert scene.url("sick:roster", roster) in text
    publish(scene.repaired(roster), "owner")
    assert published_findings(scene.ward) == []
    agree(phones[0], phones[1], 3)
    assert "Published version 3" in decide(scene)


def test_a_sick_call_under_way_comes_first(scene, phones, roster):
    agree(phones[0], phones[1], 4)
    scene.sick("Cat", 6)
    assert "Find cover for that first" in decide(scene)
    draft = leave_open(LiveRoster(roster), "owner")
    assert "Publish or discard them first" in decide(scene)
    publish(draft, "owner", accept_broken=True)
    assert "Published version 3" in decide(scene)


def test_a_lock_from_when_the_roster_was_made_does_not_spoil_the_new_version(scene, phones, roster):
    draft, days = draft_from(roster, "owner"), [scene.date(day).isoformat() for day in (1, 4)]
    draft.ward_file["fixed"] = [{"nurse": "Ann", "on": days, "code": "D", "ref": "lock"}]
    draft.order["locked"] = [[phones[0].nurse.pk, 4, "D"]]
    publish(draft, "owner")
    agree(phones[0], phones[1], 4)
    decide(scene)
    now = published(scene)
    assert (now.version, now.valid, now.published_against, now.ward_file["fixed"][0]["on"]) == (3, True, [], days[:1])


def test_waiting_swaps_are_bounded(phones, monkeypatch):
    monkeypatch.setattr(limits, "MOST_WAITING_SWAPS", 1)
    ann, bea, cat = phones[:3]
    ann.propose(bea, 4)
    assert "at most 1 swaps waiting" in ann.propose(cat, 4).text
    ann.answer("withdraw")
    assert "now on Cat" in ann.propose(cat, 4).text
