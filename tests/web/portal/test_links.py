import logging

import pytest
from django.conf import settings as configured
from django.test import Client
from django.utils import timezone

from rosterapp.models import Access, LeaveRequest, NurseLink
from rosterapp.services.portal import links
from rosterapp.web.portal.logs import WithoutLinks


def replies(phone):
    client = Client(enforce_csrf_checks=True)
    addresses = [phone.url(route) for route in ("home", "ask", "swap", "feed")]
    addresses += [phone.url("withdraw_request", 1), phone.url("answer_swap", 1), phone.url() + "other/"]
    found = [send(address) for address in addresses for send in (client.get, client.post)]
    return {(reply.status_code, reply.content, reply["X-Robots-Tag"], len(reply.cookies)) for reply in found}


@pytest.mark.parametrize("how", ["revoked", "renewed", "removed", "archived", "wrong", "odd", "exchanged"])
def test_a_link_that_does_not_work_gets_nothing(scene, phones, how):
    ann = phones[0]
    assert ann.get().status_code == ann.get("feed").status_code == 200
    if how in ("revoked", "renewed"):
        scene.post("sharing:revoke" if how == "revoked" else "sharing:renew", ann.nurse)
        assert phones[1].get().status_code == 200
    elif how == "removed":
        scene.ward.nurses.filter(name="Ann").update(removed_at=timezone.now())
    elif how == "archived":
        scene.ward.archived_at = timezone.now()
        scene.ward.save()
    elif how == "exchanged":
        ann.link.token, ann.link.feed_token = ann.link.feed_token, ann.link.token
    else:
        ann.link.token = ann.link.feed_token = "a" * 32 if how == "wrong" else "é\0"
    assert replies(ann) == {(404, b"Not found.", "noindex, nofollow, noarchive", 0)}


def test_her_pages_are_not_cached_or_referred_to_and_check_csrf(scene, phones):
    ann = phones[0]
    for route in ("home", "ask", "swap", "feed"):
        reply = ann.get(route)
        assert ("no-store" in reply["Cache-Control"], reply["Referrer-Policy"]) == (True, "strict-origin")
    assert ann.link.token not in ann.get("feed").text
    ann.client = Client(enforce_csrf_checks=True)
    assert ann.ask(3).status_code == 403
    data = {"what": "day_off:", "first_day": scene.date(3)}
    data["csrfmiddlewaretoken"] = str(ann.get("ask").context["csrf_token"])
    ann.client.post(ann.url("ask"), data, secure=True, headers={"Referer": "https://testserver/"})
    assert LeaveRequest.objects.count() == 1


def test_links_stay_out_of_the_log_and_the_history(scene, phones):
    ann = phones[0]
    assert configured.LOGGING["formatters"]["timed"]["class"].endswith(WithoutLinks.__name__)
    line = logging.makeLogRecord({"msg": "Failed: %s %s", "args": (ann.url("ask"), ann.url("feed"))})
    assert WithoutLinks().format(line) == "Failed: /my/[private]/ask/ /calendar/[private].ics"
    scene.post("sharing:renew", ann.nurse)
    assert scene.ward.events.first().text == "Renewed Ann's private link."


def test_making_links_again_neither_replaces_one_nor_restores_a_revoked_one(scene):
    scene.post("sharing:make_all")
    scene.post("sharing:revoke", scene.nurse("Dee"))
    tokens = set(NurseLink.objects.values_list("token"))
    scene.post("sharing:make_all")
    scene.post("sharing:make", scene.nurse("Ann"))
    assert set(NurseLink.objects.values_list("token")) == tokens
    assert scene.client.get(scene.url("sharing:slips")).text.count("QR code for") == 3
    slip = scene.client.get(scene.url("sharing:slip", scene.nurse("Bea"))).text
    assert (slip.count("QR code for"), scene.nurse("Bea").link.token in slip) == (1, True)
    scene.post("sharing:make", scene.nurse("Dee"))
    assert len(links.links_of(scene.ward)) == 4


def test_a_viewer_sees_no_link(scene, phones):
    scene.ward.memberships.update(access=Access.VIEWER)
    routes = ("sharing:list", "sharing:slips", "swaps:list")
    assert {scene.client.get(scene.url(route)).status_code for route in routes} == {403}


@pytest.mark.parametrize(
    ("host", "loopback_only", "origin"),
    [
        ("localhost:8000", True, "http://localhost:8000"),
        ("[::1]:8000", False, "http://ward.example:8000"),
        ("ward.example", True, "http://ward.example"),
    ],
)
def test_links_use_an_address_that_a_phone_can_reach(scene, phones, settings, host, loopback_only, origin):
    settings.ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", ".example.org", "ward.example"]
    settings.LOOPBACK_ONLY = loopback_only
    page = scene.client.get(scene.url("sharing:list"), headers={"Host": host}).text
    assert origin + phones[0].url() in page
    assert ("to let the ward's network in" in page) == ("localhost" in origin)


def test_the_links_page_says_when_no_master_plan_is_published(pages, master_plan):
    few = pages.queries("sharing:list")
    assert "No master plan is published" in pages.post("sharing:make_all").text
    assert pages.queries("sharing:list") == few
    pages.ward.rosters.update(status="published", version=1)
    assert "No master plan is published" not in pages.get("sharing:list").text
