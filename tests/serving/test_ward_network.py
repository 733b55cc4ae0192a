"""A second loopback address stands in for the ward's network, so nothing here can be reached from outside."""

import socket
import sys
import threading
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from types import SimpleNamespace

import pytest
from django.urls import reverse

from rosterapp.services.portal import links
from rosterapp.serving import ward_network as module
from rosterapp.serving.ward_network import own_addresses, ward_network
from rosterapp.serving.web_server import WebServer

pytestmark = [pytest.mark.sqlite_only, pytest.mark.skipif(sys.platform == "darwin", reason="has no 127.0.0.2")]

WARD = "127.0.0.2"
LET_IN = {"address": WARD, "understood": "on"}


def hello(environ, start_response):
    start_response("200 OK", [("Content-Length", "0")])
    return []


@contextmanager
def serving():
    server = WebServer(hello, socket.create_server(("127.0.0.1", 0)))
    loop = threading.Thread(target=server.run)
    loop.start()
    try:
        with ward_network.following_choice(server):
            yield server.port
    finally:
        server.trigger.pull_trigger(server._map.clear)
        loop.join()
        server.task_dispatcher.shutdown()
        server.close()


def answers(host, port):
    with closing(HTTPConnection(host, port, timeout=30)) as connection:
        try:
            connection.request("GET", "/")
        except ConnectionRefusedError:
            return False
        return connection.getresponse().status == 200


@pytest.fixture
def addresses(monkeypatch, settings, tmp_path, owner):
    settings.DATA_DIR, settings.ALLOWED_HOSTS = tmp_path, ["testserver"]
    owner.is_superuser = True
    owner.save()
    found = {WARD: "Wi-Fi"}
    monkeypatch.setattr(module, "own_addresses", lambda: found)
    return found


def test_the_switch_works_at_once_survives_a_restart_and_shuts_open_connections(addresses, signed_in, ward, settings):
    token = links.issue(ward.nurses.first()).token
    with serving() as port:
        assert "tick this to go on" in signed_in.post("/phones/", {"address": WARD}).text
        assert "no longer has that address" in signed_in.post("/phones/", LET_IN | {"address": "127.0.0.3"}).text
        with socket.create_server((WARD, port)):
            assert "cannot listen on" in signed_in.post("/phones/", LET_IN).text
        assert not answers(WARD, port)
        assert "Nothing is encrypted" in signed_in.post("/phones/", LET_IN, follow=True).text
        assert answers(WARD, port)
        assert WARD in settings.ALLOWED_HOSTS
        assert f"http://{WARD}:{port}/my/{token}/" in signed_in.get(reverse("sharing:slips", args=[ward.pk])).text
    with serving() as port, closing(HTTPConnection(WARD, port, timeout=30)) as phone:
        phone.request("GET", "/")
        phone.getresponse().read()
        signed_in.post("/phones/", {"shut_out": ""})
        assert phone.sock.recv(1) == b""
        assert (answers(WARD, port), answers("127.0.0.1", port)) == (False, True)
        assert settings.ALLOWED_HOSTS == ["testserver"]
    with serving() as port:
        assert not answers(WARD, port)


def test_it_waits_for_its_address_and_never_moves_to_another_network(addresses, signed_in):
    with serving() as port:
        ward_network.let_in(WARD)
        addresses["127.0.0.3"] = addresses.pop(WARD)
        ward_network.follow_choice()
        assert (answers(WARD, port), answers("127.0.0.3", port)) == (False, False)
        assert f"can no longer use the address {WARD}" in signed_in.get("/phones/").text
        addresses[WARD] = "Wi-Fi"
        ward_network.follow_choice()
        assert answers(WARD, port)


def test_the_page_cannot_override_the_environment(addresses, signed_in, settings):
    settings.REACH_FIXED_BY = "ROSTERAPP_URL"
    assert "it is set by <code>ROSTERAPP_URL" in signed_in.post("/phones/", LET_IN).text
    assert not ward_network.chosen


def test_only_private_addresses_are_offered_and_virtual_ones_last(monkeypatch):
    adapters = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "eth1": "203.0.113.9", "eth2": ("fe80::1", 0, 2)}
    adapters["wlan0"] = "192.168.1.20"
    found = [SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip)]) for name, ip in adapters.items()]
    monkeypatch.setattr(module.ifaddr, "get_adapters", lambda: found)
    assert list(own_addresses().items()) == [("192.168.1.20", "wlan0"), ("172.17.0.1", "docker0")]
