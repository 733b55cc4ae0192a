import pytest
from django.urls import reverse

from rosterapp.models import Access
from rosterapp.services.portal import links
from tests.services.balances.small_ward import book, day, leave_type, published, small_ward, statement
from tests.web.pages import WardPages

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def ann(owner):
    return small_ward(owner)[1]


@pytest.fixture
def pages(signed_in, ann):
    return WardPages(signed_in, ann.ward)


def test_an_opening_balance_and_a_correction_reach_the_statement_and_the_nurse(pages, ann):
    own = reverse("own:home", args=[links.issue(ann).token])
    book(ann, "annual", 5, 6), book(ann, "unpaid", 3)
    published(ann.ward, 0, Ann="DDD....")
    assert "Your hours" not in pages.client.get(own).text
    pages.change("hours:opening", day=day(0), **{ann.ref: "14"})
    for bad, error in [({"amount": "nan"}, "such as 7.5"), ({"reason": ""}, "Say why"), ({"day": day(-1)}, "opens on")]:
        assert error in pages.change("hours:statement", ann.pk, **{"amount": "1", "reason": "Late"} | bad).text
    page = pages.change("hours:statement", ann.pk, amount="−1:30", reason="Left <early>")
    assert statement(ann).balance == pytest.approx(14 - 1.5 + 34.5 - 37.5 * 4 / 7, abs=0.005)
    assert [item.hours for item in page.context["items"]] == [11.5, 11.5, 11.5, 5.36, 10.71]
    for text in (page.text, pages.client.get(own).text):
        assert "25.57 hours in credit" in text
        assert "Left &lt;early&gt;" in text
    assert "early" not in pages.get("history:list").text
    pages.post("hours:delete", ann.adjustments.get(kind="correction").pk)
    assert "+27.07" in pages.get("hours:list").text


def test_the_grid_shows_worked_against_due_to_editors_only(pages, ann):
    roster = published(ann.ward, 0, Ann="DDDD...")
    book(ann, "sick", 0)
    hours = pages.get("rosters:detail", roster.pk).context["grid"].hours[0]
    assert (hours.worked, hours.to_work, hours.over) == (34.5, 26, 8.5)
    ann.ward.memberships.update(access=Access.VIEWER)
    assert "To work" not in pages.get("rosters:detail", roster.pk).text


def test_what_is_left_is_shown_before_approving_and_on_the_nurses_page(pages, ann):
    annual = leave_type(ann.ward, "annual")
    assert "Choose “A working day”" in pages.change("leave:edit_type", annual.pk, entitlement="4").text
    pages.change("leave:edit_type", annual.pk, entitlement="4", counts_as="day")
    pages.change("entitlements:settings", away_least=11, away_most=17)
    asked = book(ann, "annual", 0, 6, status="pending")
    brief = pages.get("leave:cover", asked.pk).text
    assert ("1 day too many" in brief, "50% of their role" in brief) == (True, True)
    more = {"leave_type": annual.pk, "kind": "correction", "amount": "3", "reason": "Long service"}
    pages.post("entitlements:nurse", ann.pk, **more)
    assert "Leaves 2 days" in pages.get("leave:cover", asked.pk).text
    assert "Leaves 2 days" in pages.get("leave:answer_several").text
    assert "Annual leave 2027: 7 days left" in pages.client.get(reverse("own:home", args=[links.issue(ann).token])).text
    assert "50% with waiting" in pages.get("leave:list").text


def test_making_the_next_roster_gives_the_days_owed_unless_that_is_unticked(pages, ann):
    pages.change("entitlements:settings", holidays_earn_from=day(0))
    ann.ward.holidays.create(date=day(4), name="Good Friday")
    published(ann.ward, 0, Ann="....D..")
    assert "Give the 1 day off that is owed" in pages.get("months:new").text
    for ticked, days in (("", 0), ("on", 1)):
        ann.ward.runs.all().delete()
        pages.client.post(pages.url("months:new"), pages.filled("months:new") | {"give_owed": ticked})
        assert sum(cell["code"] == "LEAVE" for cell in ann.ward.runs.get().ward_file.get("fixed", ())) == days
