"""Attempts with a real child process and, mostly, a scripted job."""

from dataclasses import replace
from uuid import uuid4

import pytest
from django.db import OperationalError

from rosterapp.models import Origin, Roster, Run
from rosterapp.services.errors import Refusal
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.runs import cancel_run, heartbeats, start_run, stop_run
from rosterapp.services.runs.storing import store_generated
from rosterapp.services.runs.worker import attempt
from rosterapp.services.runs.worker.attempt import Attempt, carry_out
from rosterapp.services.runs.worker.process import standby
from rosterapp.services.runs.worker.purposes import PURPOSES
from tests.runs import BEST, FAIR, scripted, tiny


@pytest.fixture
def script(ward, monkeypatch):
    def start(then, store=store_generated, **arguments):
        monkeypatch.setitem(PURPOSES, "generate", replace(PURPOSES["generate"], job=scripted, store=store))
        return start_run(ward, tiny(), "Mei", options={"then": then}, **arguments)

    return start


def attempted(run):
    carry_out(run.pk)
    return Run.objects.filter(pk=run.pk).first()


def before(monkeypatch, method, action):
    original = getattr(Attempt, method)
    monkeypatch.setattr(Attempt, method, lambda *arguments: (action(), original(*arguments))[1])


def test_the_best_roster_is_stored_once_however_often_the_task_comes(ward):
    run = attempted(attempted(start_run(ward, tiny(), "Mei")))
    roster = Roster.objects.get()
    assert (run.status, run.attempts, run.roster) == ("done", 1, roster)
    assert (roster.rows, roster.origin, roster.created_by) == (BEST, Origin.OPTIMAL, "Mei")


def test_an_impossible_ward_ends_with_no_roster(ward):
    run = attempted(start_run(ward, tiny(needed=3), "Mei"))
    assert (run.status, run.answer["status"], run.roster) == ("done", "infeasible", None)


def test_the_child_has_no_django_and_may_print(script):
    assert attempted(script("print")).answer == {"status": "feasible", "django": False}


def test_a_standby_child_that_died_costs_no_attempt(script):
    standby.prepare()
    standby._child.close()
    assert attempted(script("finish")).status == "done"


def test_progress_is_told_goal_by_goal_and_stopping_keeps_the_best(script, monkeypatch):
    run = script("wait")
    before(monkeypatch, "_keep_in_touch", lambda: "best" in Run.objects.get().progress and stop_run(run))
    run = attempted(run)
    assert run.progress["working_on"] == "Goal 1"
    assert run.progress["best"]["goals"] == [{"name": "Bea <off>", "met": False, "outcome": "Bea has 1 shift too many"}]
    assert run.roster.rows == FAIR


@pytest.mark.parametrize(("then", "moment"), [("hang", "_keep_in_touch"), ("finish", "_finish")])
def test_a_cancelled_run_stores_nothing(script, monkeypatch, then, moment):
    run = script(then)
    before(monkeypatch, moment, lambda: cancel_run(run))
    assert attempted(run).status == "cancelled"
    assert not Roster.objects.exists()


@pytest.mark.parametrize(("then", "moment"), [("crash", "_write_progress"), ("finish", "_finish")])
def test_an_attempt_that_has_lost_the_run_changes_nothing(script, monkeypatch, then, moment):
    others = uuid4()
    before(monkeypatch, moment, lambda: Run.objects.update(token=others))
    run = attempted(script(then))
    assert (run.status, run.token, Roster.objects.count()) == ("running", others, 0)


def test_a_ward_may_be_erased_during_its_run(script, ward, monkeypatch):
    before(monkeypatch, "_finish", ward.delete)
    assert attempted(script("finish")) is None
    assert not Roster.objects.exists()


def test_a_second_attempt_goes_on_from_the_best_of_the_first(script):
    run = attempted(script("crash once"))
    assert (run.status, run.best_rows) == ("queued", FAIR)
    assert attempted(run).roster.rows == FAIR


def test_a_hung_job_is_given_up(script, monkeypatch):
    monkeypatch.setattr(attempt, "GRACE_SECONDS", 0)
    assert attempted(script("hang", seconds=1)).status == "queued"


@pytest.mark.parametrize(
    ("then", "attempts", "reason"),
    [
        ("crash", 2, "cut off twice"),
        ("raise", 1, "A fault"),
        ("refuse", 1, "too large"),
        ("break a must", 1, "A fault"),
    ],
)
def test_a_failed_run_says_why_and_leaves_earlier_rosters(script, ward, then, attempts, reason):
    store_roster(ward, tiny(), BEST, Origin.OPTIMAL, "Mei")
    run = attempted(attempted(script(then)))
    assert (run.status, run.attempts) == ("failed", attempts)
    assert reason in run.answer["message"]
    assert Roster.objects.get().rows == BEST


def test_a_refusal_while_storing_leaves_nothing_half_written(script):
    def store(*arguments):
        store_generated(*arguments)
        raise Refusal("The month has been published since.")

    run = attempted(script("finish", store))
    assert (run.status, run.answer["message"]) == ("failed", "The month has been published since.")
    assert not Roster.objects.exists()


def test_an_answer_waits_for_the_database(script, monkeypatch):
    outages = [OperationalError("database is locked")]

    def store(*arguments):
        store_generated(*arguments)
        if outages:
            raise outages.pop()

    # Closing it would end the test's own transaction.
    monkeypatch.setattr(heartbeats.connection, "close", lambda: None)
    assert attempted(script("finish", store)).roster == Roster.objects.get()
