"""The real `serve` command, in its own process."""

import os
import signal
import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest
from django.conf import settings

from benchmarks.connections import idle_connections
from rosterapp.serving import web_server
from tests.server import Server, children_of, is_running, manage, wait_until

posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")


def status_of(server, method, path, body=None, headers=None):
    with closing(HTTPConnection(urlsplit(server.url).netloc, timeout=60)) as connection:
        connection.request(method, path, body, headers or {})
        return connection.getresponse().status


def workers_of(server):
    return wait_until(lambda: children_of(server.process.pid), "a worker starts")


def test_it_serves_on_loopback_with_its_static_files(app):
    assert app.url.startswith("http://127.0.0.1:")
    assert [app.status(path) for path in ("/healthz", "/static/css/base.css", "/nowhere")] == [200, 200, 404]


def test_a_page_comes_while_300_connections_idle_and_they_stay_usable(app):
    with idle_connections(app.url, 300) as lines:
        assert app.status("/sign-in/") == 200
        lines[0].request("GET", "/sign-in/")
        assert lines[0].getresponse().status == 200


def test_past_the_limit_the_longest_idle_makes_room_and_a_slow_sender_is_kept(app):
    assert web_server.CONNECTIONS < 512
    with idle_connections(app.url, 2) as (sending, oldest):
        sending.putrequest("GET", "/sign-in/")
        sending.putheader("Content-Length", 1)
        sending.endheaders()
        with idle_connections(app.url, web_server.CONNECTIONS + 50):
            assert app.status("/sign-in/") == 200
        assert oldest.sock.recv(1) == b""
        sending.send(b"x")
        assert sending.getresponse().status == 200


def test_a_huge_request_is_refused_before_it_is_sent(app):
    assert status_of(app, "POST", "/sign-in/", headers={"Content-Length": settings.MAX_REQUEST_BYTES + 1}) == 413


def test_an_unknown_host_name_is_refused_and_logged(app):
    assert status_of(app, "GET", "/sign-in/", headers={"Host": "elsewhere.example"}) == 400
    assert "elsewhere.example" in app.output


def test_a_second_server_on_the_folder_points_to_the_first(app):
    second = manage("serve", "--port", 0, "--data-dir", app.data_dir)
    assert second.returncode == 1
    assert f"already running on the data in {app.data_dir}. Open {app.url}/" in second.stderr


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = manage("serve", "--port", port, "--data-dir", tmp_path)
    assert result.returncode == 1
    assert f"Port {port} is in use" in result.stderr


def test_a_damaged_database_is_named_and_left_alone(tmp_path):
    database = tmp_path / "rosterapp.sqlite3"
    database.write_text("not a database " * 100)
    result = manage("serve", "--port", 0, "--data-dir", tmp_path)
    assert "could not be opened: file is not a database" in result.stderr
    assert "Traceback" not in result.stderr
    assert database.read_text() == "not a database " * 100


def test_racing_posts_make_one_account_and_a_restart_prints_no_link(tmp_path):
    token, password = "t" * 32, "lantern otter meadow"
    headers = {"Cookie": f"{settings.CSRF_COOKIE_NAME}={token}", "Content-Type": "application/x-www-form-urlencoded"}

    def post(name):
        form = {"csrfmiddlewaretoken": token, "username": name, "password1": password, "password2": password}
        return status_of(server, "POST", server.first_account_link.removeprefix(server.url), urlencode(form), headers)

    with Server(tmp_path) as server, ThreadPoolExecutor() as pool:
        assert list(pool.map(post, ["ann", "bea", "cat"])) == [302] * 3
    assert server.process.returncode == 0
    with closing(sqlite3.connect(server.data_dir / "rosterapp.sqlite3")) as database:
        assert database.execute("SELECT is_superuser FROM auth_user").fetchall() == [(1,)]
    with Server(tmp_path) as restarted:
        assert restarted.first_account_link is None


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_stops_everything_cleanly(tmp_path, name):
    with Server(tmp_path) as server:
        workers = workers_of(server)
        server.process.send_signal(getattr(signal, name))
        assert server.process.wait(60) == 0
    assert not any(map(is_running, workers))
    assert server.output.endswith("Ward Roster has stopped.\n")
    assert "Traceback" not in server.output


@posix_only
def test_a_killed_worker_is_replaced_and_none_outlives_a_killed_server(tmp_path):
    with Server(tmp_path) as server:
        [first] = workers_of(server)
        os.kill(first, signal.SIGKILL)
        wait_until(lambda: not is_running(first), "the first worker is gone")
        [second] = workers_of(server)
        wait_until(lambda: server.status("/healthz") == 200, "the second worker is up")
        assert "The background worker ended" in server.output
        server.process.kill()
        wait_until(lambda: not is_running(second), "the second worker is gone")


@pytest.mark.skipif(os.name == "nt", reason="the compiler would outlive the server")
def test_the_kernels_are_compiled_from_the_first_start_with_no_search(tmp_path, monkeypatch):
    monkeypatch.setenv("ROSTERAPP_CACHE_DIR", str(tmp_path / "cache"))
    with Server(tmp_path):
        wait_until(lambda: list((tmp_path / "cache").rglob("*.nbc")), "the first kernel is compiled")
