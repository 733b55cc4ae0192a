import sqlite3
from contextlib import closing

import pytest
from django.contrib.auth.models import User
from django.db.models.functions import Lower
from django.db.utils import ConnectionHandler

from rosterapp import configuration
from rosterapp.sqlite import checkpoint

pytestmark = [pytest.mark.django_db, pytest.mark.sqlite_only]
NAMES = ["Åsa", "Östen", "åke", "100%", "a_b", "a\\b", "axb"]


@pytest.mark.parametrize(
    ("lookup", "text", "found"),
    [
        ("iexact", "åSA", ["Åsa"]),
        ("iexact", "Asa", []),
        ("iexact", "A_B", ["a_b"]),
        ("icontains", "öST", ["Östen"]),
        ("icontains", "%", ["100%"]),
        ("icontains", "\\", ["a\\b"]),
        ("icontains", ".", []),
        ("istartswith", "å", ["Åsa", "åke"]),
    ],
)
def test_lookups_ignore_case_in_any_alphabet_and_take_signs_as_text(lookup, text, found):
    User.objects.bulk_create(User(username=name) for name in NAMES)
    assert [user.username for user in User.objects.filter(**{f"username__{lookup}": text}).order_by("pk")] == found


def test_sorting_ignores_case_in_any_alphabet():
    User.objects.bulk_create(User(username=name) for name in NAMES[:3])
    assert [user.username for user in User.objects.order_by(Lower("username"))] == ["åke", "Åsa", "Östen"]


@pytest.fixture
def on_disk(tmp_path):
    """A database with the real settings, and more in its log than SQLite would usually leave there."""
    with closing(ConnectionHandler({"default": configuration.database(tmp_path)})["default"]) as connection:
        connection.cursor().execute("CREATE TABLE big AS SELECT zeroblob(5000000) AS content")
        yield connection


def test_only_our_own_checkpoint_empties_the_log(on_disk):
    file = on_disk.settings_dict["NAME"]
    assert file.stat().st_size < 100_000
    checkpoint(on_disk)
    assert file.stat().st_size > 5_000_000


def test_nobody_can_commit_during_a_checkpoint(on_disk):
    tried = []

    def try_to_write(execute, sql, *rest):
        with pytest.raises(sqlite3.OperationalError, match="locked"):
            other.execute("DROP TABLE big")
        tried.append(sql)
        return execute(sql, *rest)

    with closing(sqlite3.connect(on_disk.settings_dict["NAME"], timeout=0)) as other:
        with on_disk.execute_wrapper(try_to_write):
            checkpoint(on_disk)
        other.execute("DROP TABLE big")
    assert tried == ["PRAGMA wal_checkpoint(PASSIVE)"]
