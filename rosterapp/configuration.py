"""Reads the environment for the settings. A bad value ends the command with one sentence that names the variable."""

import os
from pathlib import Path
from typing import Any, NoReturn

import dj_database_url

POSTGRESQL = "django.db.backends.postgresql"


def refuse(variable: str, problem: str) -> NoReturn:
    # Not ImproperlyConfigured, which Django answers with a traceback, or with "Unknown command".
    raise SystemExit(f"Error: {variable} {problem}")


def database(data_folder: Path) -> dict[str, Any]:
    """The PostgreSQL database in DATABASE_URL, or else SQLite in the data folder."""
    if not (url := os.environ.get("DATABASE_URL", "").strip()):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": data_folder / "rosterapp.sqlite3",
            "OPTIONS": {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL;"},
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
    options: Any = found.get("OPTIONS", {})
    return found | {"OPTIONS": {"connect_timeout": 10, **options}}
