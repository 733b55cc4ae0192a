import os
import socket
import sys
from pathlib import Path

import pytest

from rosterapp import configuration
from rosterapp.web.portal.links.reach import Reach, reach_of
from tests.server import manage

HTTPS = {"ROSTERAPP_URL": "https://roster.example", "ROSTERAPP_TRUSTED_PROXY": "127.0.0.1"}
MAIL = {"ROSTERAPP_MAIL_HOST": "mail.example", "ROSTERAPP_MAIL_FROM": "roster@ward.example"}
SIGN_IN = {"ROSTERAPP_MAIL_USER": "roster", "ROSTERAPP_MAIL_PASSWORD": "hunter2"}


@pytest.fixture
def read(monkeypatch):
    def read(**variables):
        with monkeypatch.context() as patch:
            patch.setattr(os, "environ", variables)
            url = configuration.public_url()
            return {
                "url": url,
                "hosts": configuration.allowed_hosts(url),
                "key": configuration.secret_key(url),
                "proxy": configuration.trusted_proxy(url),
                "mail": configuration.mail_server(),
                "fixed_by": configuration.reach_fixed_by(),
                "database": configuration.database(Path("data")),
            }

    return read


def test_with_nothing_set_it_is_sqlite_on_this_computer_and_trusts_no_proxy(read):
    found = read()
    assert (found["hosts"], found["proxy"]) == (["localhost", "127.0.0.1", "[::1]"], {})
    assert found["database"]["NAME"] == Path("data/rosterapp.sqlite3")


@pytest.mark.parametrize(
    ("typed", "url", "host"),
    [
        ("HTTPS://Roster.Example:443/", "https://roster.example", "roster.example"),
        ("https://roster.example:8443", "https://roster.example:8443", "roster.example"),
        ("http://[2001:db8::1]:8000", "http://[2001:db8::1]:8000", "[2001:db8::1]"),
    ],
)
def test_the_address_is_written_as_a_browser_sends_it(read, typed, url, host):
    found = read(**HTTPS | {"ROSTERAPP_URL": typed, "ROSTERAPP_ALLOWED_HOSTS": "Ward-PC, .example"})
    assert (found["url"], found["hosts"][3:]) == (url, [host, "ward-pc", ".example"])


def test_a_database_url_keeps_its_options(read):
    found = read(DATABASE_URL="postgresql://mei:a%23b@db:5433/rosters?sslmode=require")["database"]
    assert (found["PASSWORD"], found["PORT"], found["OPTIONS"]["sslmode"]) == ("a#b", 5433, "require")


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("DATABASE_URL", "mysql://mei:hunter2@db/rosters"),
        ("DATABASE_URL", "postgres://mei:hunter2#@db/rosters"),
        ("DATABASE_URL", "postgres://mei:hunter2@db"),
        ("ROSTERAPP_URL", "roster.example"),
        ("ROSTERAPP_URL", "https://hospital.example/roster"),
        ("ROSTERAPP_URL", "https://roster.example:99999"),
        ("ROSTERAPP_ALLOWED_HOSTS", "http://roster.example"),
        ("ROSTERAPP_ALLOWED_HOSTS", "roster.example:8000"),
        ("ROSTERAPP_SECRET_KEY", "hunter2"),
        ("ROSTERAPP_TRUSTED_PROXY", ""),
        ("ROSTERAPP_TRUSTED_PROXY", "192.0.2.0/24"),
        ("ROSTERAPP_PROXY_COUNT", "0"),
        ("ROSTERAPP_MAIL_HOST", ""),
        ("ROSTERAPP_MAIL_HOST", "smtp://roster:hunter2@mail.example"),
        ("ROSTERAPP_MAIL_PORT", "smtp"),
        ("ROSTERAPP_MAIL_SECURITY", "yes"),
        ("ROSTERAPP_MAIL_SECURITY", "none"),
        ("ROSTERAPP_MAIL_FROM", "roster"),
        ("ROSTERAPP_MAIL_FROM", "roster@ward.example\nBcc: other@ward.example"),
        ("ROSTERAPP_MAIL_USER", ""),
    ],
)
def test_a_bad_value_is_named_and_no_secret_is_repeated(read, variable, value):
    with pytest.raises(SystemExit, match=f"^Error: {variable} must") as refusal:
        read(**HTTPS | MAIL | SIGN_IN | {variable: value})
    assert "hunter2" not in str(refusal.value)


def test_mail_is_off_unless_a_server_is_named_and_is_then_encrypted(read):
    assert not read()["mail"].host
    assert read(**MAIL)["mail"] == configuration.MailServer(
        "mail.example", 587, "starttls", "Ward Roster <roster@ward.example>"
    )


def test_the_environment_overrides_the_switch_for_phones(read):
    for name, value in {"URL": "http://ward.example", "ALLOWED_HOSTS": "ward.example", "TRUSTED_PROXY": "*"}.items():
        assert read(**{f"ROSTERAPP_{name}": value})["fixed_by"] == f"ROSTERAPP_{name}"
    assert not read(**MAIL)["fixed_by"]


def test_a_database_that_does_not_answer_gets_no_traceback(tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"postgres://mei:hunter2@127.0.0.1:{closed.getsockname()[1]}/rosters"
        result = manage("showmigrations", "--skip-checks", "--data-dir", tmp_path, DATABASE_URL=url)
    assert result.stderr.startswith("Error: The database could not be used: connection failed")
    assert "hunter2" not in result.stderr


@pytest.mark.parametrize(("url", "private"), [("https://roster.example", False), ("http://localhost:8080", True)])
def test_nurses_links_are_built_on_the_configured_address(settings, rf, url, private):
    settings.PUBLIC_URL = url
    assert reach_of(rf.get("/", headers={"Host": "127.0.0.1:8000"})) == Reach(url, private)


def test_postgresql_without_its_library_is_refused_in_a_sentence(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    assert read()["database"]["ENGINE"].endswith("sqlite3")
    with pytest.raises(SystemExit, match="^Error: DATABASE_URL needs the library psycopg"):
        read(DATABASE_URL="postgres://mei@db/rosters")
