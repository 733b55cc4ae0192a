import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rosterapp.models import Access, LineChange, Roster, RosterStatus
from tests.lines import book, change, day, key, offers, swap


def preview(pages, route, plan, **asked):
    return pages.client.get(pages.url(f"lines:{route}", plan.pk), asked)


def swap_preview(pages, plan, one, other, first):
    return preview(pages, "swap", plan, one=key(plan, one), other=key(plan, other), first=first)


def confirm(pages, shown):
    return pages.client.post(shown.wsgi_request.get_full_path(), {"seen": shown.context["seen"]}, follow=True)


def test_a_swap_in_a_published_plan_is_shown_made_once_and_undone(pages, master_plan):
    Roster.objects.update(status=RosterStatus.PUBLISHED, version=1)
    shown = swap_preview(pages, master_plan, "J1", "J2", day(0))
    assert (shown.context["cautions"], LineChange.objects.count()) == ([], 0)
    assert [strip.name for strip in confirm(pages, shown).context["strips"][:2]] == ["J2", "J1"]
    assert "Nothing was saved" in confirm(pages, shown).text
    stored = Roster.objects.get()
    assert (stored.rows, stored.ward_file) == (master_plan.rows, master_plan.ward_file)
    made = LineChange.objects.get()
    assert "J1 and J2 swap lines from 4 January 2027" in pages.get("lines:undo", master_plan.pk, made.pk).text
    pages.post("lines:undo", master_plan.pk, made.pk)
    assert not LineChange.objects.exists()


def test_a_rule_broken_at_the_join_is_shown_first(pages, master_plan):
    number = master_plan.rows["J1"].index("N") + 1
    other = next(name for name, row in master_plan.rows.items() if row[number] == "M")
    text = swap_preview(pages, master_plan, "J1", other, day(number)).text
    assert "J1 breaks the must-rule" in text
    assert "Swap anyway" in text


@pytest.mark.parametrize(
    ("other", "first", "error"),
    [("J1", day(0), "two different nurses"), ("J2", day(-1), "starts on 4 January 2027"), ("J2", "soon", "valid date")],
)
def test_a_swap_that_makes_no_sense_says_why(pages, master_plan, other, first, error):
    assert error in swap_preview(pages, master_plan, "J1", other, first).text


def test_lines_chosen_around_leave_are_applied_only_as_shown(pages, master_plan):
    assert "nobody needs to move" in preview(pages, "choose", master_plan, first=day(0)).text
    book(master_plan, "J1", day(master_plan.rows["J1"].index("N")))
    stale = preview(pages, "choose", master_plan, first=day(0))
    book(master_plan, "J9", day(master_plan.rows["J9"].index("N")))
    book(master_plan, "J12", day(master_plan.rows["J12"].index("N")))
    assert "Nothing was saved" in confirm(pages, stale).text
    shown = preview(pages, "choose", master_plan, first=day(0))
    assert (shown.context["before"].booked, shown.context["after"].booked) == (3, 0)
    assert "chosen around leave" in confirm(pages, shown).text
    assert "Nothing clashes" in preview(pages, "choose", master_plan, first=day(0)).text


def test_an_empty_line_is_offered_to_a_newcomer(pages, master_plan):
    change(master_plan, "J3", leaves_on=day(4))
    master_plan.ward.nurses.create(name="Nia", joins_on=day(10), share=0.5)
    page = pages.get("lines:list", master_plan.pk)
    for text in ("J3 is empty from 9 January 2027", "Give it to Nia from 14 January 2027", "Nia has 50%"):
        assert text in page.text
    sent = {"offer": offers(master_plan)[0].key, "seen": page.context["state"]}
    assert "Nia takes over the line of J3" in pages.post("lines:take", master_plan.pk, **sent).text
    assert "Nothing was saved" in pages.post("lines:take", master_plan.pk, **sent).text


def test_a_viewer_sees_the_lines_and_changes_nothing(pages, master_plan):
    master_plan.ward.memberships.update(access=Access.VIEWER)
    assert "Swap two nurses" not in pages.get("lines:list", master_plan.pk).text
    assert preview(pages, "choose", master_plan, first=day(0)).status_code == 403
    assert pages.post("lines:take", master_plan.pk).status_code == 403


def test_queries_do_not_grow_with_nurses_or_changes(pages, master_plan):
    def count():
        with CaptureQueriesContext(connection) as queries:
            pages.get("lines:list", master_plan.pk)
        return len(queries)

    before = count()
    swap(master_plan, "J1", "J2", day(3))
    for number in range(3, 7):
        change(master_plan, f"J{number}", leaves_on=day(number))
        master_plan.ward.nurses.create(name=f"New {number}")
    assert count() == before
