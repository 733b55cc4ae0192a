import re
from datetime import date
from io import BytesIO

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse
from django.utils import translation
from openpyxl import load_workbook

from rosterapp.models import Access
from rosterapp.services.accounts.languages import choose_language, language_names
from rosterapp.services.imports.meanings import Meanings
from rosterapp.services.imports.roster import import_roster
from rosterapp.services.portal import links
from rosterapp.services.rosters.freshness import changed_since
from rosterapp.services.runs import start_run
from rosterapp.services.runs.worker.attempt import carry_out
from rosterapp.services.wards.details import save_details
from rosterapp.services.wards.running_example import start_running_example
from rosterapp.sheets import blank_lists
from rosterapp.sheets.reading.leave import read_leave
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from rosterapp.sheets.reading.staff import read_staff
from rosterapp.sheets.reading.wishes import Wish, read_wish
from tests.filled_ward import filled_ward
from tests.mail_server import mail_server
from tests.runs import tiny
from tests.services.notices.post import post
from tests.services.requests.sick.scene import scene
from tests.web.routes import routes

__all__ = ["mail_server", "post", "scene"]
pytestmark = pytest.mark.sqlite_only


def language_of(client, address="/", browser="en"):
    return re.search('<html lang="([^"]+)"', client.get(address, headers={"accept-language": browser}).text)[1]


def test_each_language_is_offered_under_its_own_name():
    assert language_names() == {"en-gb": "English", "id": "Bahasa Indonesia", "ms": "Bahasa Melayu"}


@pytest.mark.parametrize(
    ("browser", "shown"), [("ms-MY,en;q=0.8", "ms"), ("id", "id"), ("en-US", "en-gb"), ("fr", "en-gb")]
)
def test_the_page_follows_the_browser(signed_in, browser, shown):
    assert language_of(signed_in, browser=browser) == shown


def test_a_users_choice_goes_with_her_to_another_browser_until_she_takes_it_back(signed_in, owner):
    signed_in.post(reverse("language"), {"language": "ms"})
    signed_in.post(reverse("language"), {"language": "no such"})
    (elsewhere := Client()).force_login(owner)
    assert [language_of(client, browser="id") for client in (signed_in, elsewhere)] == ["ms", "ms"]
    signed_in.post(reverse("language"), {"language": ""})
    assert language_of(signed_in, browser="id") == "id"


def test_a_nurse_chooses_for_her_own_page_alone(client, ward):
    mine, hers = (links.issue(nurse).token for nurse in ward.nurses.all()[:2])
    client.post(reverse("own:language", args=[mine]), {"language": "id"})
    assert [language_of(client, reverse("own:home", args=[token])) for token in (mine, hers)] == ["id", "en-gb"]


def test_mail_is_in_the_readers_language_or_else_the_wards(scene, post):
    scene.publish()
    choose_language(scene.nurse("Ann"), "ms")
    with translation.override("id"):
        post.change(Ann="....DD.", Bea="....NN.")
    mail = post.after(60)
    assert "Sabtu 9 Januari" in mail["ann"].text
    assert "Saturday 9 January" in mail["bea"].text


@pytest.mark.parametrize("language", ["ms", "id"])
def test_another_language_changes_names_and_nothing_else(owner, signed_in, language):
    ward = start_running_example(owner, "UTC")
    before = ward.rosters.get()
    names = set(ward.rules.values_list("name", flat=True))
    ward.language = language
    save_details(ward)
    assert not names & set(ward.rules.values_list("name", flat=True))
    with translation.override(language):
        after = ward.rosters.get()
        assert (after.rows, after.verdict().valid, after.verdict().score) == (before.rows, True, before.verdict().score)
        assert changed_since(after) == []

    workbook = signed_in.get(reverse("rosters:workbook", args=[ward.pk, after.pk])).content
    assert "Roster" not in load_workbook(BytesIO(workbook)).sheetnames
    again = import_roster(Meanings(ward, read_roster(workbook, Choices())), "owner", history=False)
    assert again.rows == before.rows


def test_the_solvers_process_explains_a_clash_in_her_language(ward):
    with translation.override("ms"):
        run = start_run(ward, tiny(needed=3), "Mei")
    carry_out(run.pk)
    run.refresh_from_db()
    assert "Februari" in run.answer["message"]


def filled_in(columns, row):
    workbook = load_workbook(BytesIO(blank_lists.blank_list(columns)))
    workbook.active.append(row)
    workbook.save(saved := BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(("language", "day"), [("ms", "3 Mac 2027"), ("id", "3 Maret 2027")])
def test_the_blank_lists_are_understood_in_any_language(language, day):
    with translation.override(language):
        staff = filled_in(blank_lists.STAFF_COLUMNS, ["Siti", "07", "JT", 0.8, "IV", "s@ward.example", "", "", "U29"])
        no, off = translation.gettext("No"), translation.gettext("Day off")
        wishes = filled_in(blank_lists.WISH_COLUMNS, ["Siti", "07", day, off, no, "Kenduri"])
        [wish] = read_leave(wishes, Choices()).entries.values()
        assert (read_wish(wish.wish), wish.starred, wish.note) == (Wish(""), False, "Kenduri")
        assert wish.first_day == date(2027, 3, 3)
    [siti] = read_staff(staff, Choices()).entries.values()
    assert (siti.staff_number, siti.role, siti.share, siti.grade) == ("07", "JT", 0.8, "U29")


@pytest.mark.slow
def test_a_decimal_comma_never_reaches_what_the_browser_reads(owner, signed_in):
    filled = filled_ward(owner)
    filled.member = filled.ward.memberships.create(user=User.objects.create_user("matron"), access=Access.VIEWER)
    number_with_comma = re.compile(r' (?!title|aria-label|placeholder)[\w-]+="-?\d+,\d+%?"')
    pages = {
        route.name: signed_in.get(route.address(filled), headers={"accept-language": "id"})
        for route in routes()
        if "ward_id" in route.arguments
    }
    shown = {name: reply.text for name, reply in pages.items() if "text/html" in reply["Content-Type"]}
    assert "37,5" in shown["rosters:detail"]
    assert {name: found for name, text in shown.items() if (found := number_with_comma.findall(text))} == {}
