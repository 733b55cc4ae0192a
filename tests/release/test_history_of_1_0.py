"""Release 1.0 kept a change of name only as an English sentence, and knew a type of leave only by its name."""

import sqlite3
from contextlib import closing

import pytest
from django.urls import reverse

from rosterapp.models import LeavePurpose, Ward
from rosterapp.services.backups.restoring import restore, scratch_database
from rosterapp.services.backups.saving import back_up
from rosterapp.services.staff.nurses import remove_nurses
from rosterapp.services.wards.anonymising import anonymise
from tests.filled_ward import dump
from tests.release import kept

pytestmark = [pytest.mark.slow, pytest.mark.sqlite_only]

LINES = [
    "Saved the details of Ada Birch, who was called Ada Maiden.",
    "Saved the details of Ada Oak, who was called Ada Birch.",
    # Béa Elm was once called Ada Birch too, after Ada had given that name up.
    "Saved the details of Ada Birch, who was called B. E. Jr..",
    "Saved the details of Béa Elm, who was called Ada Birch.",
]


def test_a_restored_backup_has_former_names_as_data(db, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    path = kept.copy_database(kept.FOLDER / "1.0", tmp_path / "old.sqlite3")
    with closing(sqlite3.connect(path)) as database, database:
        insert = "INSERT INTO rosterapp_event (at, who, text, ward_id) VALUES ('2027-01-02 09:00', 'head', ?, 1)"
        database.executemany(insert, [[line] for line in LINES])
        # An import wrote no line about a change of name.
        database.execute("UPDATE rosterapp_nurse SET name = 'Ada Imported' WHERE name = 'Ada Oak' AND ward_id = 1")
    with scratch_database(path):
        back_up(tmp_path / "old.zip")

    restore(tmp_path / "old.zip")

    ward = Ward.objects.get(pk=1)
    former = {nurse.name: nurse.former_names for nurse in ward.nurses.all() if nurse.former_names}
    assert former == {"Ada Imported": ["Ada Maiden", "Ada Birch", "Ada Oak"], "Béa Elm": ["B. E. Jr.", "Ada Birch"]}
    assert ward.leave_types.get(purpose=LeavePurpose.SICK).name == "Sick leave"
    page = kept.head_nurse().get(reverse("history:list", args=[ward.pk])).text
    assert all(line in page for line in (*LINES, "Proposed a swap: Ada Oak and Béa Elm on 7 January."))

    ada = ward.nurses.get(name="Ada Imported")
    remove_nurses([ada])
    ada.refresh_from_db()
    anonymise(ada)
    assert not [name for name in ("Maiden", "Ada Oak", "Ada Imported") if name in str(dump()["rosterapp.Event"])]
