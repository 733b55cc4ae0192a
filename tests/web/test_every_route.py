"""Who may do what, on every route. A route that is not listed here must be closed to all but a ward's editors."""

import re
from html import unescape
from unittest.mock import patch
from urllib.parse import urlsplit

import pytest
from django.contrib.auth.models import User
from django.contrib.messages import get_messages
from django.db import connection, transaction
from django.test import Client, TestCase
from django.urls import resolve
from django.utils import timezone

from rosterapp.models import Access, Nurse, Ward
from rosterapp.web.site.middleware import POLICY
from tests.clock import TODAY
from tests.filled_ward import REASONS, filled_ward
from tests.web.routes import routes

pytestmark = pytest.mark.slow

OPEN = {"login", "logout", "first_account", "choose_password", "healthz", "colours", "language"}
ANY_USER = {
    *("home", "example", "running_example", "password_change", "email_change"),
    *("new:start", "new:regions", "new:upload", "new:from_roster"),
}
VIEWERS = {
    *("wards:overview", "rosters:list", "rosters:detail", "rosters:workbook", "compare:choose", "fairness:year"),
    *("lines:list", "lines:rotation", "lines:calendar", "versions:list", "versions:differences"),
    *("printing:today", "printing:year", "printing:roster", "printing:csv", "runs:detail", "runs:progress"),
    *("versions:freshness", "history:list", "members:list"),
}
OWNERS = ("members:", "privacy:", "archive:", "notices:switch")
WHILE_ARCHIVED = ("members:", "privacy:anonymise", "archive:bring_back", "archive:erase", "details:copy")
# A search is recorded when it makes a roster, and the guided start's place is no change to the ward.
NO_HISTORY = {"rosterapp_run", "rosterapp_upload"}, {"guide:next"}
# These previews try a change out, and must undo it themselves.
TRIALS = {"rules:suggested"}
WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(rosterapp_\w+|auth_user)"')

ROUTES = list(routes())
IN_A_WARD = [route for route in ROUTES if "ward_id" in route.arguments]
BY_TOKEN = [route for route in ROUTES if "token" in route.arguments]
OTHERS = [route for route in ROUTES if route not in IN_A_WARD + BY_TOKEN and route.name != "own:unknown"]
METHODS = ("get", "post")


def needed(name, method):
    if name in VIEWERS:
        return Access.VIEWER if method == "get" else Access.EDITOR
    return Access.OWNER if name.startswith(OWNERS) else Access.EDITOR


def told(reply):
    return [str(message) for message in get_messages(reply.wsgi_request)]


class TestEveryRoute(TestCase):
    @classmethod
    def setUpTestData(cls):
        names = ("owner", "editor", "viewer", "stranger", "administrator")
        cls.users = {name: User.objects.create_user(name, is_superuser=name == "administrator") for name in names}
        # The fixture that fixes today has not run yet.
        with patch.object(Ward, "today", return_value=TODAY):
            cls.mine, cls.theirs = filled_ward(cls.users["owner"]), filled_ward(cls.users["stranger"])
        cls.mine.ward.memberships.create(user=cls.users["viewer"], access=Access.VIEWER)
        for filled in (cls.mine, cls.theirs):
            filled.member = filled.ward.memberships.create(user=cls.users["editor"], access=Access.EDITOR)

    def sign_in(self, name):
        self.client = Client()
        if name:
            self.client.force_login(self.users[name])

    def ask(self, method, address):
        """Whatever the request changes is undone. The reply's `written` names the tables."""
        cookies, written = self.client.cookies.copy(), set()

        def watch(execute, sql, *rest):
            written.update(WRITE.findall(sql))
            if is_trial and sql.startswith("ROLLBACK TO"):
                written.clear()
            return execute(sql, *rest)

        is_trial = method == "get" and resolve(address).view_name in TRIALS
        with transaction.atomic(), connection.execute_wrapper(watch):
            reply = getattr(self.client, method)(address, {"sent": "1"} if method == "post" else None)
            transaction.set_rollback(True)
        self.client.cookies.update(cookies)
        self.client.cookies.pop("messages", None)
        reply.written = written
        assert reply.status_code < 500 or address == "/healthz", (method, address)
        assert reply["Content-Security-Policy"] == POLICY, address
        assert method == "post" or not reply.written - {"rosterapp_nurselink"}, address
        return reply

    def refused(self, method, address, *statuses):
        reply = self.ask(method, address)
        assert reply.status_code in (*statuses, 405), (method, address, reply.status_code)
        assert not reply.written, (method, address)
        return reply

    def visit(self, name, access, every_roster=False):
        self.sign_in(name)
        for route in IN_A_WARD:
            rosters = (self.mine.master, self.mine.published, self.mine.draft) if every_roster else (None,)
            for method in METHODS:
                if access < needed(route.name, method):
                    self.refused(method, route.address(self.mine), 403)
                    continue
                for address in {route.address(self.mine, roster) for roster in rosters}:
                    reply = self.ask(method, address)
                    assert reply.status_code != 403, (method, address)
                    yield route, reply

    def test_an_owner_opens_everything_and_each_change_is_in_the_history(self):
        reached, unrecorded = set(), set()
        for route, reply in self.visit("owner", Access.OWNER, every_roster=True):
            if reply.status_code not in (404, 405):
                reached.add(route.name)
            if reply.status_code == 200 and "text/html" in reply["Content-Type"]:
                assert not re.search(r"<style|<script(?![^>]* (src=|type=.application/json))| style=", reply.text), (
                    route
                )
            if reply.written - NO_HISTORY[0] and "rosterapp_event" not in reply.written:
                unrecorded.add(route.name)
        assert not unrecorded - NO_HISTORY[1]
        # These need a search of their own kind, a goal, an imported month, or a choice in the form.
        assert {route.name for route in IN_A_WARD} - reached <= {
            *("fixes:apply", "fixes:again", "plan:use_length", "details:remove_holiday"),
            *("fixes:search", "rules:move", "shifts:preset", "imports:trial"),
        }

    def test_an_editor_opens_all_but_the_owners_pages(self):
        assert len(list(self.visit("editor", Access.EDITOR))) > len(IN_A_WARD)

    def test_a_viewer_sees_no_reason_for_leave_and_no_control_that_she_cannot_use(self):
        offered = set()
        for route, reply in self.visit("viewer", Access.VIEWER, every_roster=True):
            if reply.status_code == 200 and reply["Content-Type"].startswith("text/"):
                assert not [reason for reason in REASONS if reason in reply.text], route
                assert reply.text.count('method="post"') <= 1 and "hx-post" not in reply.text, route  # noqa: PT018
                for link in re.findall(r'(?:href|action|hx-get)="(/wards/[^"]*)"', reply.text):
                    offered.add((route.name, resolve(urlsplit(unescape(link)).path).view_name))
        assert {target for _page, target in offered} >= {"rosters:detail", "history:list"}
        assert not {(page, target) for page, target in offered if target not in VIEWERS}

    def test_another_wards_user_finds_nothing_even_as_an_administrator(self):
        User.objects.filter(username="stranger").update(is_superuser=True)
        self.sign_in("stranger")
        for route in IN_A_WARD:
            for method in METHODS:
                assert self.mine.ward.name not in self.refused(method, route.address(self.mine), 404).text

    def test_nobody_is_asked_to_sign_in(self):
        for route in IN_A_WARD + [route for route in OTHERS if route.name not in OPEN]:
            address = route.address(self.mine)
            assert self.refused("get", address, 302).url.startswith("/sign-in/"), route
            assert "<h1>Sign in</h1>" in self.refused("post", address, 403).text, route

    def test_another_wards_object_is_not_found_under_her_own_ward(self):
        self.sign_in("owner")
        for route in IN_A_WARD:
            for name in route.objects:
                address = route.address(self.mine, **{name: route.values(self.theirs)[name]})
                for method in METHODS:
                    reply = self.refused(method, address, 404, 302)
                    if reply.status_code == 302:
                        # Some pages say that it has gone, and must say just the same of one that never was.
                        missing = self.ask(method, route.address(self.mine, **{name: 10**9}))
                        places = (re.sub(r"\d+/$", "", one.url) for one in (reply, missing))
                        assert (next(places), told(reply)) == (next(places), told(missing)), address

    def test_an_archived_ward_cannot_be_changed(self):
        self.mine.ward.archived_at = timezone.now()
        self.mine.ward.save()
        self.sign_in("owner")
        for route in IN_A_WARD:
            if not route.name.startswith(WHILE_ARCHIVED):
                self.refused("post", route.address(self.mine), 403)

    def test_outside_a_ward_only_the_listed_routes_are_not_the_administrators(self):
        for name in (None, *self.users):
            self.sign_in(name)
            for route in OTHERS:
                for method in METHODS:
                    address = route.address(self.mine)
                    if route.name in OPEN:
                        self.ask(method, address)
                    elif name == "administrator" or (name and route.name in ANY_USER):
                        reply = self.ask(method, address)
                        assert reply.status_code != 403, (name, address)
                        assert not reply.get("Location", "").startswith("/sign-in/"), (name, address)
                    elif name:
                        self.refused(method, address, 403)

    def test_a_private_link_is_the_only_key_to_a_nurses_pages(self):
        for name in (None, "owner"):
            self.sign_in(name)
            for route in BY_TOKEN:
                other_kind = self.mine.link.token if route.name == "own:feed" else self.mine.link.feed_token
                for method in METHODS:
                    status = self.ask(method, route.address(self.mine)).status_code
                    # What is posted here answers no swap, and a feed takes no post.
                    assert status in (200, 302, 405) or (method, status) == ("post", 404), route
                    for token in ("x" * 32, other_kind):
                        self.refused(method, route.address(self.mine, token=token), 404)
                    for theirs in route.objects:
                        address = route.address(self.mine, **{theirs: route.values(self.theirs)[theirs]})
                        assert not self.ask(method, address).written - {"rosterapp_nurselink"}
            self.refused("get", f"/my/{self.mine.link.token}/other/", 404)
        Nurse.objects.update(removed_at=timezone.now())
        for route in BY_TOKEN:
            self.refused("get", route.address(self.mine), 404)
