"""A ward's members, history and archive, and the page of all her wards."""

from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rosterapp.models import Access, Ward
from rosterapp.services.wards.starting import create_ward
from rosterapp.services.wards.summary import summary_of
from tests.filled_ward import dump, filled_ward
from tests.web.pages import WardPages


@pytest.fixture
def pages(signed_in, owner):
    return WardPages(signed_in, create_ward(owner, name="Ward 7"))


def test_a_ward_never_loses_its_last_owner(pages, owner):
    mine, bea = pages.ward.memberships.get(), User.objects.create_user("bea")
    assert "A ward needs an owner" in pages.post("members:remove", mine.pk).text
    pages.post("members:add", user=bea.pk, access=Access.OWNER.value)
    User.objects.filter(pk=bea.pk).update(is_active=False)
    assert "A ward needs an owner" in pages.post("members:edit", mine.pk, access=Access.VIEWER.value).text
    User.objects.update(is_active=True)
    assert "Took away the access of owner" in pages.post("members:remove", mine.pk).text
    assert list(pages.ward.memberships.values_list("user", "access")) == [(bea.pk, Access.OWNER)]


def test_erasing_needs_the_archive_and_the_name_and_removes_everything(signed_in, owner):
    filled_ward(owner)
    before = dump()
    pages = WardPages(signed_in, filled_ward(owner).ward)
    assert "Archive the ward before" in pages.post("archive:erase", name="Small ward").text
    pages.post("archive:put_away")
    assert "nothing was erased" in pages.post("archive:erase", name="Other").text
    pages.post("archive:bring_back")
    assert not Ward.objects.exclude(archived_at=None).exists()
    pages.post("archive:put_away")
    assert "Small ward is erased" in pages.post("archive:erase", name="small ward").text
    assert dump() == before


def test_a_matron_sees_gaps_broken_rules_and_requests(signed_in, owner):
    filled = filled_ward(owner)
    first = filled.published.first_day
    assert summary_of(filled.ward).gaps == []
    filled.nurse.requests.create(first_day=first - timedelta(9), last_day=first + timedelta(1))
    summary = summary_of(filled.ward)
    assert [(gap.when, gap.shift, gap.short) for gap in summary.gaps] == [
        (first + timedelta(day), "Day", 1) for day in (0, 1)
    ]
    assert (summary.latest, summary.unpublished_days, summary.requests) == (filled.published, 7, 1)
    assert summary.broken == [(filled.published, 1)]
    assert "2 open shifts" in signed_in.get("/").text


def test_her_page_asks_the_same_of_each_ward_whatever_its_size(signed_in, owner):
    def queries():
        with CaptureQueriesContext(connection) as made:
            signed_in.get("/")
        return len(made)

    none, ward = queries(), filled_ward(owner).ward
    one = queries()
    filled_ward(owner)
    for number in range(10):
        ward.nurses.create(name=f"New {number}").requests.create(first_day=ward.today(), last_day=ward.today())
    assert queries() - one == one - none
