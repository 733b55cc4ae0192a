from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone

from rosterapp.models import Origin, Roster, Run, RunStatus, Upload
from rosterapp.services.housekeeping import tidy_up
from rosterapp.services.rosters.storing import store_roster
from tests.runs import FAIR, tiny


def ago(days):
    return timezone.now() - timedelta(days)


def run_of(ward, days_ago=None, **fields):
    ending = {} if days_ago is None else {"status": RunStatus.DONE, "finished_at": ago(days_ago)}
    return Run.objects.create(ward=ward, purpose="generate", ward_file={}, seconds=60, **ending, **fields)


def test_old_runs_go_and_their_rosters_stay(ward):
    roster = store_roster(ward, tiny(), FAIR, Origin.FEASIBLE, "Mei")
    run_of(ward, 31, roster=roster)
    kept = {run_of(ward, 29), run_of(ward)}
    tidy_up()
    assert set(Run.objects.all()) == kept
    assert Roster.objects.get().rows == FAIR


def test_an_old_proof_stays_as_long_as_a_search_for_its_fixes(ward):
    recent, active, forgotten = (run_of(ward, 40) for _ in range(3))
    run_of(ward, 35, options={"proof": forgotten.pk})
    searches = {run_of(ward, 1, options={"proof": recent.pk}), run_of(ward, options={"proof": active.pk})}
    tidy_up()
    assert set(Run.objects.all()) == {recent, active, *searches}


def test_expired_sessions_and_old_uploads_go(ward, owner):
    for key, days in (("expired", 1), ("current", -1)):
        Session.objects.create(session_key=key, expire_date=ago(days))
    old, new = (Upload.objects.create(ward=ward, name="staff.csv", content=b"Ann") for _ in range(2))
    Upload.objects.filter(pk=old.pk).update(created_at=ago(30))
    tidy_up()
    assert (Session.objects.get().pk, Upload.objects.get()) == ("current", new)
