"""Release 1.0's wards open with their hours as they were, apart from sickness on a published shift."""

import json
import sqlite3
from contextlib import closing

import pytest
from django.core.management import call_command

from rosterapp.models import Ward
from rosterapp.services.backups.restoring import scratch_database
from rosterapp.services.balances.hours import HoursAccounts
from tests.release import kept

# The kept ward has only annual leave. This adds a part-timer, and sick, unpaid and study leave.
MORE = """
UPDATE rosterapp_nurse SET share = 0.6133 WHERE id = 2;
INSERT INTO rosterapp_leaverequest
    (kind, first_day, last_day, status, note, answer, decided_by, created_at, leave_type_id, nurse_id)
VALUES ('leave', '2027-01-04', '2027-01-05', 'approved', '', '', '', '2027-01-02', 2, 1),
       ('leave', '2027-01-06', '2027-01-08', 'approved', '', '', '', '2027-01-02', 5, 2),
       ('leave', '2027-01-13', '2027-01-13', 'approved', '', '', '', '2027-01-02', 4, 3);
CREATE TEMP TABLE repaired AS SELECT * FROM rosterapp_roster WHERE NOT is_master AND status = 'published';
UPDATE rosterapp_roster SET status = 'replaced' WHERE id IN (SELECT id FROM repaired);
UPDATE repaired SET id = 99, version = 2;
INSERT INTO rosterapp_roster SELECT * FROM repaired;
"""
AWAY = {"Ada Oak": (0, 1), "Béa Elm": (2, 3, 4), "Chen 陈": (9,)}
# Hours worked, paid leave and contract, as release 1.0 reckons them for that database.
IN_1_0 = {
    "Ada Oak": (90.0, 10.71, 75.0),
    "Béa Elm": (101.25, 0.0, 36.14),
    "Chen 陈": (112.5, 5.36, 75.0),
    "Dina O'Ash": (101.25, 0.0, 75.0),
    "Emre Fir": (90.0, 0.0, 75.0),
    "Femi Yew": (101.25, 10.71, 75.0),
}


def add_leave_and_its_repair(database):
    database.executescript(MORE)
    rows = json.loads(database.execute("SELECT rows FROM repaired").fetchone()[0])
    for name, days in AWAY.items():
        rows[name] = ["LEAVE" if day in days else cell for day, cell in enumerate(rows[name])]
    database.execute("UPDATE rosterapp_roster SET rows = ? WHERE id = 99", [json.dumps(rows)])
    database.commit()


@pytest.mark.slow
@pytest.mark.sqlite_only
def test_only_sickness_counts_differently(tmp_path, django_db_blocker):
    path = kept.copy_database(kept.FOLDER / "1.0", tmp_path / "copy.sqlite3")
    with closing(sqlite3.connect(path)) as database:
        add_leave_and_its_repair(database)
    with django_db_blocker.unblock(), scratch_database(path):
        call_command("migrate", verbosity=0)
        ward = Ward.objects.first()
        accounts = HoursAccounts(ward)
        lines = {nurse.name: line for nurse in ward.nurses.all() for line in accounts.of(nurse).lines}
        missed = 2 * ward.shifts.get(code="D").as_shift().minutes / 60
    worked, _sevenths, due = IN_1_0["Ada Oak"]
    found = {name: (line.hours.worked, line.hours.paid_leave, line.hours.due) for name, line in lines.items()}
    assert found == IN_1_0 | {"Ada Oak": (worked, missed, due)}
