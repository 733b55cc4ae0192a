"""The installations kept from each release, and what is looked at to tell that one is whole."""

import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from unittest.mock import patch

from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse
from openpyxl import load_workbook

from rosterapp.models import Roster
from rosterapp.planning.fields import OFF
from rosterapp.planning.scoring import plain_score
from rosterapp.services.backups import tables
from rosterapp.sheets.wall import DASH
from tests.release.filling import HEAD_NURSE

FOLDER = Path(__file__).parent.parent / "data" / "releases"
NOW = datetime(2027, 1, 2, 9, 30, 15, 123456, tzinfo=UTC)
FIRST_NURSE_ROW = 8


def releases():
    return sorted(FOLDER.iterdir(), key=lambda folder: [int(part) for part in folder.name.split(".")])


def at_the_recorded_time():
    return patch("django.utils.timezone.now", return_value=NOW)


def copy_database(release, path):
    with closing(sqlite3.connect(path)) as database:
        database.executescript((release / "database.sql").read_text(encoding="utf-8"))
    return path


def recorded(release):
    return json.loads((release / "recorded.json").read_text(encoding="utf-8"))


def head_nurse():
    client = Client()
    client.force_login(User.objects.get(username=HEAD_NURSE))
    return client


def models_by_name():
    return tables.tables_after(tables.applied_migrations(), "The database")


def workbook_cells(client, roster):
    """Every sheet's values and formulas."""
    content = client.get(reverse("rosters:workbook", args=[roster.ward_id, roster.pk])).content
    return {sheet.title: list(sheet.values) for sheet in load_workbook(BytesIO(content))}


def roster_facts(client):
    """What no later release may change, however it lays a workbook out around the nurses' rows."""
    facts = {}
    for roster in Roster.objects.all():
        verdict, (grid, *_) = roster.verdict(), workbook_cells(client, roster).values()
        # Release 1.0 wrote a day off as a word.
        rows = [[OFF if cell == DASH else cell for cell in row] for row in grid[FIRST_NURSE_ROW - 1 :]]
        rows = rows[: len(roster.rows)]
        facts[str(roster.pk)] = {
            "standing": [roster.status, roster.version, verdict.valid, len(verdict.broken)],
            "score": plain_score(verdict.score),
            "workbook": ["|".join(str(cell) for cell in row if cell and str(cell)[0] != "=") for row in rows],
        }
    return facts
