from datetime import date

from rosterapp.models import Access
from tests.services.balances.worked import worked


def names(reply):
    return [line.account.nurse.name for line in reply.context["lines"]]


def test_with_nothing_published_the_page_says_so(pages, master_plan):
    assert "No roster is published" in pages.get("fairness:year").text


def test_a_viewer_sees_the_balance_but_no_link_to_the_rules(pages, ward):
    ward.nurses.filter(name="J2").update(name="<b>Bo</b>")
    worked(ward, date(2027, 3, 1), J1="NNN")
    assert "Add the goal" in pages.get("fairness:year").text
    ward.memberships.update(access=Access.VIEWER)
    text = pages.get("fairness:year").text
    assert all(part in text for part in ("+2.8", "−0.2", "&lt;b&gt;Bo", "1 March 2027 to 3 March 2027"))
    assert "Add the goal" not in text


def test_she_chooses_the_year_and_the_order(pages, ward):
    worked(ward, date(2026, 1, 1), J3="N")
    worked(ward, date(2027, 12, 31), J5="N.", J7=".N")

    def show(**query):
        return pages.client.get(pages.url("fairness:year"), query)

    assert show().context["dates"] == [date(2027, 12, 31), date(2028, 1, 1)]
    assert [names(show(year=year, order="nights"))[0] for year in (2026, 2027, 2028)] == ["J3", "J5", "J7"]
    mistyped = show(year="99999", order="age")
    assert "No roster is published for that year" in mistyped.text
    assert names(mistyped)[0] == "J1"


def test_queries_do_not_grow_with_nurses_or_rosters(pages, ward):
    worked(ward, date(2027, 3, 1), J1="NNN")
    before = pages.queries("fairness:year")
    for number in range(5):
        ward.nurses.create(name=f"New {number}")
    worked(ward, date(2027, 4, 1), J1="NNN")
    assert pages.queries("fairness:year") == before


def test_share_evenly_is_added_from_the_catalogue_and_is_always_a_goal(pages, ward):
    assert "Tick at least one" in pages.change("rules:add", "share-evenly", shared=[]).text
    reply = pages.change("rules:add", "share-evenly", shared=["nights", "hours"], strength="must")
    goal = ward.rules.get(kind="share")
    assert (goal.is_goal, goal.values) == (True, {"shared": ["nights", "hours"]})
    assert "Share nights and hours evenly" in reply.text
