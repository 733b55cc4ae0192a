"""The commands and health checks of docker-compose.yml, from the wheel, on PostgreSQL and as if behind a proxy."""

import re
from contextlib import closing
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode

import psycopg
import pytest
from django.urls import reverse

from benchmarks.stack import PUBLIC_URL, Stack, read_services
from tests.server import wait_until

REQUIRED = {"POSTGRES_PASSWORD": "a", "ROSTERAPP_SECRET_KEY": "b", "ROSTERAPP_URL": "c"}
PASSWORD = "lantern otter meadow"
NURSES_ADDRESS = "192.0.2.7"


class Visitor:
    """Sends what a proxy would pass on from a browser that has made up an address for itself."""

    def __init__(self, stack, scheme="https"):
        self._port, self.cookies = stack.port, SimpleCookie()
        self._headers = {
            "Host": PUBLIC_URL.removeprefix("https://"),
            "Origin": PUBLIC_URL,
            "X-Forwarded-Proto": scheme,
            "X-Forwarded-For": f"198.51.100.1, {NURSES_ADDRESS}",
            "Content-Type": "application/x-www-form-urlencoded",
        }

    def get(self, path):
        return self._ask("GET", path)

    def post(self, path, **form):
        return self._ask("POST", path, urlencode({"csrfmiddlewaretoken": self.cookies["rosterapp_csrf"].value, **form}))

    def _ask(self, method, path, body=None):
        cookies = "; ".join(f"{name}={cookie.coded_value}" for name, cookie in self.cookies.items())
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=60)) as connection:
            connection.request(method, path, body, self._headers | {"Cookie": cookies})
            reply = connection.getresponse()
            reply.read()
        for cookie in reply.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return reply


@pytest.fixture(scope="module")
def database_url(postgres):
    return postgres.new_database()


@pytest.fixture(scope="module")
def stack(postgres, database_url, installed, tmp_path_factory):
    environment = installed | {"PATH": f"{installed['PATH']}:{postgres.programs}"}
    with Stack(database_url, tmp_path_factory.mktemp("stack"), environment) as stack:
        assert [stack.passes_check(service) for service in ("db", "web", "worker")] == [True, False, False]
        web, *workers = (stack.start(service) for service in ("web", "worker", "worker"))
        wait_until(lambda: "running at" in web.log or web.process.poll() is not None, "the web server starts", 180)
        for container in (web, *workers):
            wait_until(lambda container=container: stack.is_healthy(container), f"the {container.service} is healthy")
        yield stack


def ask(database_url, query):
    with psycopg.connect(database_url) as connection:
        return connection.execute(query).fetchall()


@pytest.mark.parametrize("missing", REQUIRED)
def test_no_secret_is_built_in(missing):
    with pytest.raises(KeyError, match=missing):
        read_services({name: value for name, value in REQUIRED.items() if name != missing})


def test_only_the_web_server_is_published_and_only_to_this_machine():
    ports = {name: service.get("ports") for name, service in read_services(REQUIRED).items()}
    assert ports == {"db": None, "web": ["127.0.0.1:8000:8000"], "worker": None}


def test_the_deployment_check_is_clean(stack):
    check = stack.run("web", "rosterapp", "check", "--deploy", "--fail-level=WARNING")
    assert "no issues" in check.stdout, check.stderr


def test_plain_http_is_sent_to_https(stack):
    assert Visitor(stack, "http").get("/sign-in/").headers["Location"] == f"{PUBLIC_URL}/sign-in/"


def test_the_link_in_the_log_leads_to_an_account_and_a_roster_that_one_worker_makes(stack, database_url):
    web, *workers = stack.containers
    link, visitor = re.search(rf"{PUBLIC_URL}(\S+key=\w+)", web.log)[1], Visitor(stack)
    assert "Strict-Transport-Security" in visitor.get(link).headers
    assert visitor.post(link, username="mei", password1=PASSWORD, password2=PASSWORD).status == 302
    assert visitor.cookies["rosterapp_session"]["secure"]
    visitor.post(reverse("example", args=["nasir-2021"]), start="2027-01-04")
    run = visitor.post(reverse("wards:generate", args=[1])).headers["Location"]
    roster = wait_until(lambda: visitor.get(run).headers["Location"], "the roster is made")
    assert visitor.get(roster).status == 200
    assert ask(database_url, "SELECT valid FROM rosterapp_roster") == [(True,)]
    assert sum(worker.log.count("has begun") for worker in workers) == 1
    assert not any("Traceback" in container.log for container in stack.containers)

    stranger = Visitor(stack)
    stranger.get(reverse("login"))
    stranger.post(reverse("login"), username="mei", password="a wrong guess")
    assert ask(database_url, "SELECT host(ip_address) FROM axes_accessattempt") == [(NURSES_ADDRESS,)]
