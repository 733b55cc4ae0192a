import json
import os
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from zipfile import ZipFile

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.db import connection

from rosterapp.models import Roster, Run, RunStatus, Ward
from rosterapp.services.backups import tables
from rosterapp.services.backups.archive import Manifest, reading, writing
from rosterapp.services.backups.restoring import restore, scratch_database
from rosterapp.services.backups.saving import back_up
from tests.release import kept
from tests.release.filling import fill

pytestmark = pytest.mark.slow


def command(*arguments):
    said = StringIO()
    call_command(*map(str, arguments), stdout=said)
    return said.getvalue()


def everything():
    """Runs apart, since a restore ends those that were under way."""
    models = kept.models_by_name()
    return {name: list(tables.rows_of(model)) for name, model in models.items() if name != "rosterapp.run"}


def workbooks():
    client = kept.head_nurse()
    return {roster.pk: kept.workbook_cells(client, roster) for roster in Roster.objects.all()}


@pytest.fixture
def backup():
    return kept.releases()[-1] / "backup.zip"


def test_the_same_rows_and_workbooks_come_out_of_an_empty_installation(db, tmp_path):
    with kept.at_the_recorded_time():
        fill()
        books, rows = workbooks(), everything()
        assert "accounts: 2, wards: 1, rosters: 3" in command("backup", tmp_path / "all.zip")
    for model in kept.models_by_name().values():
        tables.empty(model)
    command("restore", tmp_path / "all.zip")
    assert everything() == rows
    with kept.at_the_recorded_time():
        assert workbooks() == books
        with scratch_database(tmp_path / "new.sqlite3"):
            command("restore", tmp_path / "all.zip")
            assert everything() == rows
            assert workbooks() == books


def test_no_id_is_given_out_twice_and_no_run_is_left_under_way(db, backup):
    restore(backup)
    ward = Ward.objects.get()
    deleted = ward.rules.latest("pk").pk + 1
    assert ward.rules.create(name="New", kind="gap").pk > deleted
    cut_off, done = Run.objects.all()
    assert (cut_off.status, cut_off.token, done.status) == (RunStatus.FAILED, None, RunStatus.DONE)
    assert "under way when the backup was made" in cut_off.answer["message"]
    assert cut_off.best_rows == done.roster.rows


def test_it_replaces_only_when_told_and_keeps_a_copy(ward, signed_in, backup, tmp_path):
    before = everything()
    with pytest.raises(CommandError, match="Nothing was restored.*--replace"):
        command("restore", backup)
    assert everything() == before
    said = command("restore", backup, "--replace")
    assert Ward.objects.get().name == "Willow Ward"
    assert signed_in.get("/").status_code == 302
    (copy,) = (tmp_path / "backups").iterdir()
    assert str(copy) in said
    command("restore", copy, "--replace")
    assert everything() == before


def rewritten(source, target, member, change):
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))


def with_manifest(**changes):
    return lambda old, new: rewritten(old, new, "manifest.json", lambda text: json.dumps(json.loads(text) | changes))


def without_shifts(old, new):
    with reading(old) as whole, writing(new, Manifest(**dict(whole.manifest) | {"tables": {}})) as part:
        for name, table in whole.manifest.tables.items():
            part.add(name, table.columns, [] if name == "rosterapp.shifttype" else whole.rows(name), table.last_id)


FAULTS = {
    "missing": (lambda old, new: None, "cannot be read"),
    "empty": (lambda old, new: new.touch(), "damaged"),
    "cut short": (lambda old, new: new.write_bytes(old.read_bytes()[:-200]), "damaged"),
    "altered": (lambda old, new: rewritten(old, new, "tables/rosterapp.nurse.jsonl", bytes.upper), "damaged"),
    "newer format": (with_manifest(format=2), "newer release"),
    "newer tables": (with_manifest(migrations=[["rosterapp", "9999_later"]]), "newer release"),
    "broken links": (without_shifts, "does not fit"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_bad_file_is_refused_and_nothing_changes(owner, backup, tmp_path, fault):
    spoil, reason = FAULTS[fault]
    spoil(backup, tmp_path / "bad.zip")
    with pytest.raises(CommandError, match=f"Nothing was restored.*{reason}"):
        command("restore", tmp_path / "bad.zip", "--replace")
    assert list(User.objects.all()) == [owner]
    assert not Ward.objects.exists()


def test_a_backup_is_private_and_never_written_over_a_file(owner, tmp_path):
    command("backup")
    (path,) = (tmp_path / "backups").iterdir()
    assert os.name == "nt" or path.stat().st_mode & 0o077 == 0
    with pytest.raises(CommandError, match="already exists"):
        command("backup", path)
    with pytest.raises(CommandError, match="No backup was made.*cannot be written"):
        command("backup", tmp_path / "no such folder" / "all.zip")


def test_a_backup_that_fails_half_way_leaves_no_file(owner, tmp_path, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(CommandError, match="No space left"):
        command("backup")
    assert not list((tmp_path / "backups").iterdir())


def assert_one_moment_is_kept(path, monkeypatch, write):
    rows_of = tables.rows_of

    def interrupted(model):
        if model._meta.model_name == "nurse":
            with ThreadPoolExecutor(1) as elsewhere:
                elsewhere.submit(write).result()
        return rows_of(model)

    monkeypatch.setattr(tables, "rows_of", interrupted)
    wards = Ward.objects.count()
    assert back_up(path).tables["rosterapp.ward"].rows == wards
    assert Ward.objects.count() == wards + 1


def test_on_sqlite_others_write_during_a_backup_and_it_keeps_one_moment(sqlite_file, tmp_path, monkeypatch):
    def write():
        with scratch_database(sqlite_file):
            Ward.objects.create(name="Meanwhile")

    connection.cursor().execute("PRAGMA journal_mode=WAL")
    assert_one_moment_is_kept(tmp_path / "all.zip", monkeypatch, write)


@pytest.mark.skipif(connection.vendor != "postgresql", reason="needs PostgreSQL")
def test_on_postgresql_others_write_during_a_backup_and_it_keeps_one_moment(transactional_db, tmp_path, monkeypatch):
    def write():
        Ward.objects.create(name="Meanwhile")
        connection.close()

    assert_one_moment_is_kept(tmp_path / "all.zip", monkeypatch, write)
