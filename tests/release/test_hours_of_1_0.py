"""Release 1.0's wards open with their hours as they were, apart from sickness on a published shift."""

import sqlite3
from contextlib import closing

import pytest
from django.core.management import call_command

from rosterapp.models import Ward
from rosterapp.services.backups.restoring import scratch_database
from rosterapp.services.balances.hours import HoursAccounts
from tests.release import kept

# The kept ward has only annual leave. This adds a part-timer, sick, unpaid and study leave, and a leaver.
MORE = """
UPDATE rosterapp_nurse SET share = 0.6133 WHERE id = 2;
UPDATE rosterapp_nurse SET leaves_on = '2027-01-12' WHERE id = 5;
INSERT INTO rosterapp_leaverequest
    (kind, first_day, last_day, status, note, answer, decided_by, created_at, leave_type_id, nurse_id)
VALUES ('leave', '2027-01-04', '2027-01-05', 'approved', '', '', '', '2027-01-02', 2, 1),
       ('leave', '2027-01-06', '2027-01-08', 'approved', '', '', '', '2027-01-02', 5, 2),
       ('leave', '2027-01-13', '2027-01-13', 'approved', '', '', '', '2027-01-02', 4, 3);
"""
# Hours worked, paid leave and contract, as release 1.0 reckons them for that database.
IN_1_0 = {
    "Ada Oak": (112.5, 0.0, 75.0),
    "Béa Elm": (112.5, 0.0, 46.0),
    "Chen 陈": (112.5, 0.0, 75.0),
    "Dina O'Ash": (101.25, 0.0, 75.0),
    "Emre Fir": (90.0, 0.0, 64.29),
    "Femi Yew": (101.25, 10.71, 75.0),
}


@pytest.mark.sqlite_only
def test_only_sickness_counts_differently(tmp_path, django_db_blocker):
    path = kept.copy_database(kept.FOLDER / "1.0", tmp_path / "copy.sqlite3")
    with closing(sqlite3.connect(path)) as database:
        database.executescript(MORE)
    with django_db_blocker.unblock(), scratch_database(path):
        call_command("migrate", verbosity=0)
        ward = Ward.objects.first()
        accounts = HoursAccounts(ward)
        lines = {nurse.name: line for nurse in ward.nurses.all() for line in accounts.of(nurse).lines}
        missed = 2 * ward.shifts.get(code="D").as_shift().minutes / 60
    worked, _sevenths, due = IN_1_0["Ada Oak"]
    found = {name: (line.hours.worked, line.hours.paid_leave, line.hours.due) for name, line in lines.items()}
    assert found == IN_1_0 | {"Ada Oak": (worked, missed, due)}
