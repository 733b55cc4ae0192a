from datetime import date, timedelta

import pytest

from rosterapp.models import LeaveRequest, Origin, Roster, RosterStatus
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build
from rosterapp.services.rosters.freshness import changed_since
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import differences, draft_from, publish
from rosterapp.services.wards.checklist import next_step
from tests.services.rosters.test_months import as_planned

# Far enough ahead that its leave is never in the past.
FIRST = date(2097, 3, 1)


@pytest.fixture
def draft_for(ward, master_plan):
    def draft_for(first=FIRST, days=14):
        spec = month_spec(ward, first, first + timedelta(days - 1), from_plan=True)
        problem = build(ward, spec)
        return store_roster(
            ward, problem, as_planned(master_plan, problem), Origin.OPTIMAL, "Ann", order=spec.as_json()
        )

    return draft_for


def edited(roster, name, day, cell):
    roster.rows[name][day] = cell
    roster.revision += 1
    roster.save()
    return roster


def first_on(roster, cell, day=0):
    return next(name for name, row in roster.rows.items() if row[day] == cell)


def standings(ward):
    return list(ward.rosters.dated().order_by("pk").values_list("status", "version"))


def test_publishing_numbers_versions_and_going_back_makes_a_third(pages, ward, draft_for):
    first = draft_for()
    pages.change("versions:publish", first.pk)
    first.refresh_from_db()
    name = first_on(first, "OFF")
    second = publish(edited(draft_from(first, "Bo"), name, 0, "M"), "Bo", accept_broken=True)
    assert [(c.name, c.when, c.before, c.after) for c in differences(first, second)] == [(name, FIRST, "OFF", "M")]
    assert "Day off → <strong>Morning" in pages.get("versions:differences", second.pk).text

    pages.post("versions:draft", first.pk)
    pages.change("versions:publish", ward.rosters.first().pk)
    assert standings(ward) == [("replaced", 1), ("replaced", 2), ("published", 3)]
    assert ward.rosters.first().rows == first.rows


def test_a_broken_rule_is_published_only_after_the_warning_and_is_recorded(pages, ward, draft_for):
    draft = draft_for()
    edited(draft, first_on(draft, "N"), 0, "OFF")
    assert "Tick this to publish" in pages.change("versions:publish", draft.pk).text
    assert standings(ward) == [("draft", None)]
    pages.change("versions:publish", draft.pk, accept="on")
    draft.refresh_from_db()
    assert (draft.published_by, draft.published_against[0]) == (
        "owner",
        "Night cover: 1 nurse short on Night, Friday 1 March.",
    )
    assert "against a must-rule" in ward.events.first().text


def test_a_draft_edited_while_the_publish_page_was_open_is_not_published(pages, ward, draft_for):
    draft = draft_for()
    opened = pages.filled("versions:publish", draft.pk)
    Roster.objects.filter(pk=draft.pk).update(revision=1)
    assert "changed while this page was open" in pages.post("versions:publish", draft.pk, **opened).text
    assert standings(ward) == [("draft", None)]


def test_two_published_rosters_never_share_a_date(pages, ward, draft_for):
    earlier, later = publish(draft_for(), "Ann"), draft_for(FIRST + timedelta(13))
    with pytest.raises(Refusal, match="shares dates"):
        publish(later, "Ann")
    pages.post("versions:withdraw", earlier.pk)
    assert publish(later, "Ann").status == RosterStatus.PUBLISHED


def test_a_draft_says_what_has_changed_since_it_was_made(pages, ward, draft_for):
    draft = draft_for()
    assert changed_since(draft) == []
    ward.rules.filter(name="Days in a row").update(enabled=False)
    assert changed_since(draft) == ["rules, cover or contracts"]
    LeaveRequest.objects.create(nurse=ward.nurses.first(), first_day=FIRST, last_day=FIRST)
    assert changed_since(draft) == ["leave, duties or wishes"]
    assert pages.url("versions:freshness", draft.pk) in pages.get("rosters:detail", draft.pk).text
    assert "leave, duties or wishes" in pages.get("versions:freshness", draft.pk).text


def test_leave_approved_later_blocks_publishing_until_the_draft_is_brought_up_to_date(pages, ward, draft_for):
    draft = draft_for()
    name = first_on(draft, "M")
    LeaveRequest.objects.create(nurse=ward.nurses.get(name=name), first_day=FIRST, last_day=FIRST)
    with pytest.raises(Refusal, match="has approved leave, but the roster still gives them Morning"):
        publish(draft, "Ann", accept_broken=True)
    pages.post("versions:draft", draft.pk, up_to_date="")
    fresh = ward.rosters.first()
    assert [(c.name, c.after) for c in differences(draft, fresh)] == [(name, "LEAVE")]
    assert changed_since(fresh) == []


def test_a_published_roster_cannot_be_deleted(pages, draft_for):
    assert pages.post("rosters:delete", publish(draft_for(), "Ann").pk).status_code == 404


def test_the_path_leads_from_the_master_plan_to_the_month_to_publishing(pages, ward, draft_for):
    assert next_step(ward).action == "Make the roster"
    draft = draft_for()
    assert next_step(ward).action == "Publish"
    publish(draft, "Ann")
    assert next_step(ward).done
    assert "Published, version 1" in pages.get("rosters:list").text


def test_the_month_form_starts_a_search_for_any_span(pages, ward, master_plan):
    assert "cannot be before" in pages.change("months:new", month="other", first="2027-03-05", last="2027-03-01").text
    pages.change("months:new", month="other", first="2027-03-05", last="2027-03-11")
    plan = ward.runs.get().ward_file["plan"]
    assert (plan["start"], plan["days"], ward.runs.get().options["follows"]) == ("2027-03-05", 7, master_plan.pk)


def test_sorting_the_nurses_does_not_make_a_master_plan_look_broken(ward, master_plan):
    ward.nurses.filter(name__in=["J2", "J5", "J9"]).update(position=99)
    assert publish(master_plan, "Ann").published_against == []
