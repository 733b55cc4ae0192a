import logging

import pytest
from axes.models import AccessAttempt
from django.conf import settings
from django.test import Client
from django.urls import reverse
from django.utils.module_loading import import_string

from rosterapp.services.accounts import users
from rosterapp.services.wards.starting import create_ward
from tests.filled_ward import REASONS, filled_ward


@pytest.fixture
def address(owner):
    return reverse("nurses:list", args=[create_ward(owner, name="Ward 7").pk])


def test_an_expired_sign_in_keeps_the_form_through_wrong_passwords_and_a_lock_out(client, address):
    held = client.post(address, {"names": "Ann\r\n<Bea>", "tick": ["1", "2"]}).context["held"]
    for _attempt in range(settings.AXES_FAILURE_LIMIT):
        assert held in client.post(reverse("login"), {"username": "ownr", "password": "x", "held": held}).text
    assert held not in AccessAttempt.objects.get().post_data
    page = client.post(reverse("login"), {"username": "owner", "password": "a long password", "held": held})
    assert page.context["held"].fields == [["names", "Ann\r\n<Bea>"], ["tick", "1"], ["tick", "2"]]
    assert f'action="{address}"' in page.text


def test_a_password_is_never_kept(client, db):
    assert client.post(reverse("password_change"), {"old_password": "secret"}).status_code == 302


def test_htmx_is_told_of_an_expired_sign_in_and_not_sent_away(client, address):
    reply = client.post(address, headers={"HX-Request": "true"})
    assert (reply.status_code, reply["X-Signed-Out"], reply.content) == (403, "true", b"")


@pytest.mark.parametrize(
    ("origin", "kept"), [("http://testserver", True), ("https://other.example", False), ("", False)]
)
def test_a_stale_form_is_offered_again_only_if_it_is_ours(owner, address, origin, kept):
    client = Client(enforce_csrf_checks=True)
    client.force_login(owner)
    reply = client.post(address, {"names": "Zanele"}, headers={"Origin": origin} if origin else {})
    assert reply.status_code == 403
    assert ("Zanele" in reply.text, "That page was out of date" in reply.text) == (kept, not kept)


def test_each_refusal_has_a_page_in_plain_words(signed_in, address, settings):
    assert "That page is not here" in signed_in.get("/nowhere/").text
    assert "Only an administrator" in signed_in.get(reverse("users:list")).text
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100
    reply = signed_in.post(address, {"names": "x" * 200})
    assert reply.status_code == 413
    assert "too much to send" in reply.text


def test_a_crash_shows_a_friendly_page_and_logs_no_link_or_reason(owner, monkeypatch, caplog):
    def crash(*args, **kwargs):
        raise RuntimeError(f"{one_time}\nDETAIL:  Failing row contains (1, leave, {REASONS[1]}).")

    filled, one_time = filled_ward(owner), users.issue_link(owner)
    monkeypatch.setattr("rosterapp.services.portal.links.working_links", crash)
    client = Client(raise_request_exception=False)
    with caplog.at_level(logging.INFO):
        reply = client.post(reverse("own:ask", args=[filled.link.token]), {"note": REASONS[2]})
        client.get(reverse("own:feed", args=[filled.link.feed_token]))
        client.post(reverse("login"), {"username": "x", "password": "y", "next": one_time})
    assert reply.status_code == 500
    assert "<h1>Something went wrong" in reply.text
    assert "Content-Security-Policy" in reply
    formatter = import_string(settings.LOGGING["formatters"]["timed"]["class"])()
    log = "\n".join(map(formatter.format, caplog.records))
    assert "/my/[private]/ask/" in log
    assert not [word for word in (filled.link.token, filled.link.feed_token, one_time[-20:], *REASONS) if word in log]
