"""Reads the environment for the settings. A bad value ends the command with one sentence that names the variable."""

import os
import re
from dataclasses import dataclass, field
from email.utils import formataddr, parseaddr
from importlib.util import find_spec
from ipaddress import ip_address
from pathlib import Path
from typing import Any, NoReturn

import dj_database_url

POSTGRESQL = "django.db.backends.postgresql"
HOST = r"[a-z0-9][a-z0-9.-]*|\[[0-9a-f:.]+\]"
USUAL_PORTS = {"http": "80", "https": "443"}
SHORTEST_KEY = 50
MAIL_PORTS = {"starttls": 587, "tls": 465, "none": 25}


def refuse(variable: str, problem: str) -> NoReturn:
    # Not ImproperlyConfigured, which Django answers with a traceback, or with "Unknown command".
    raise SystemExit(f"Error: {variable} {problem}")


def database(data_folder: Path) -> dict[str, Any]:
    """The PostgreSQL database in DATABASE_URL, or else SQLite in the data folder."""
    if not (url := os.environ.get("DATABASE_URL", "").strip()):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": data_folder / "rosterapp.sqlite3",
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                # rosterapp.sqlite.checkpoint says why SQLite must not make checkpoints by itself.
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA wal_autocheckpoint=0;",
            },
        }
    try:
        found = dict(dj_database_url.parse(url, conn_max_age=60, conn_health_checks=True))
    except ValueError:
        found = {}
    if found.get("ENGINE") != POSTGRESQL or not found.get("NAME"):
        # Without the value, which holds a password.
        refuse(
            "DATABASE_URL",
            "must look like postgres://user:password@host:5432/name, with signs such as # / ? in the password "
            "percent-encoded. Leave it unset to keep the data in the data folder.",
        )
    if not find_spec("psycopg"):
        refuse("DATABASE_URL", "needs the library psycopg, which is not installed. Install it, or leave this unset.")
    options: Any = found.get("OPTIONS", {})
    return found | {"OPTIONS": {"connect_timeout": 10, **options}}


def public_url() -> str:
    """The address that people type, as a browser would write it; empty if none is given."""
    if not (url := os.environ.get("ROSTERAPP_URL", "").strip()):
        return ""
    match = re.fullmatch(rf"(https?)://({HOST})(?::(\d{{1,5}}))?/?", url.lower())
    if not match or int(match[3] or 0) > 65535:
        refuse("ROSTERAPP_URL", "must look like https://roster.hospital.example, with nothing after the name or port.")
    scheme, host, port = match.groups()
    return f"{scheme}://{host}" if port in (None, USUAL_PORTS[scheme]) else f"{scheme}://{host}:{port}"


def allowed_hosts(url: str) -> list[str]:
    others = os.environ.get("ROSTERAPP_ALLOWED_HOSTS", "").lower().replace(",", " ").split()
    for name in others:
        if not re.fullmatch(rf"\*|\.?(?:{HOST})", name):
            refuse("ROSTERAPP_ALLOWED_HOSTS", f'must list names or addresses with no http:// or port, unlike "{name}".')
    return ["localhost", "127.0.0.1", "[::1]", *re.findall(rf"//({HOST})", url), *others]


def reach_fixed_by() -> str:
    """Whoever sets one of these has decided how the server is reached, and no page may open another way in."""
    names = ("ROSTERAPP_URL", "ROSTERAPP_ALLOWED_HOSTS", "ROSTERAPP_TRUSTED_PROXY")
    return next((name for name in names if os.environ.get(name, "").strip()), "")


def secret_key(url: str) -> str:
    """Empty if none is given. The data folder then has one."""
    key = os.environ.get("ROSTERAPP_SECRET_KEY", "")
    if key and url and (len(key) < SHORTEST_KEY or len(set(key)) < 5):
        refuse("ROSTERAPP_SECRET_KEY", f"must be {SHORTEST_KEY} or more random characters. Try: openssl rand -hex 32")
    return key


def trusted_proxy(url: str) -> dict[str, Any]:
    """Waitress's options. With them REMOTE_ADDR and the scheme are the browser's, and nobody else can set either."""
    if not (proxy := os.environ.get("ROSTERAPP_TRUSTED_PROXY", "").strip()):
        if url.startswith("https:"):
            refuse("ROSTERAPP_TRUSTED_PROXY", "must give the address of the proxy that provides HTTPS, as 127.0.0.1.")
        return {}
    try:
        proxy = proxy if proxy == "*" else str(ip_address(proxy))
    except ValueError:
        refuse("ROSTERAPP_TRUSTED_PROXY", f'must be one IP address, or * if only the proxy can connect, not "{proxy}".')
    count = os.environ.get("ROSTERAPP_PROXY_COUNT", "").strip() or "1"
    if not re.fullmatch("[1-9]", count):
        refuse("ROSTERAPP_PROXY_COUNT", f'must be a number from 1 to 9, not "{count}".')
    return {
        "trusted_proxy": proxy,
        "trusted_proxy_count": int(count),
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }


@dataclass(frozen=True)
class MailServer:
    host: str = ""
    """Empty where there is none."""
    port: int = 0
    security: str = "none"
    sender: str = ""
    user: str = ""
    password: str = field(default="", repr=False)


def mail_server() -> MailServer:
    names = ("HOST", "PORT", "SECURITY", "FROM", "USER")
    host, port, security, sender, user = (os.environ.get(f"ROSTERAPP_MAIL_{name}", "").strip() for name in names)
    password, security = os.environ.get("ROSTERAPP_MAIL_PASSWORD", ""), security.lower() or "starttls"
    if not host:
        if sender or user:
            refuse("ROSTERAPP_MAIL_HOST", "must name the mail server, since other ROSTERAPP_MAIL_ variables are set.")
        return MailServer()
    if not re.fullmatch(HOST, host.lower()):
        refuse("ROSTERAPP_MAIL_HOST", "must look like mail.hospital.example, with no smtp:// or port.")
    if security not in MAIL_PORTS:
        refuse("ROSTERAPP_MAIL_SECURITY", f'must be starttls, tls or none, not "{security}".')
    if port and not (re.fullmatch("[0-9]{1,5}", port) and 0 < int(port) <= 65535):
        refuse("ROSTERAPP_MAIL_PORT", f'must be a number from 1 to 65535, not "{port}".')
    name, address = parseaddr(sender)
    if not (sender.isprintable() and re.fullmatch(r"[\w.+'-]+@[\w.-]+", address, re.ASCII)):
        refuse("ROSTERAPP_MAIL_FROM", "must be the address that mail comes from, such as roster@hospital.example.")
    if bool(user) != bool(password):
        refuse("ROSTERAPP_MAIL_USER", "must be set together with ROSTERAPP_MAIL_PASSWORD, or neither.")
    if password and security == "none":
        refuse("ROSTERAPP_MAIL_SECURITY", "must be starttls or tls with a password, which would otherwise be exposed.")
    sender = formataddr((name or "Ward Roster", address))
    return MailServer(host.strip("[]"), int(port or MAIL_PORTS[security]), security, sender, user, password)
