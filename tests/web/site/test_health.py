import pytest
from django.db import OperationalError, connection

from rosterapp.services.runs.heartbeats import report_alive

pytestmark = pytest.mark.django_db


def test_healthy_only_once_a_worker_is_alive(client):
    reply = client.get("/healthz")
    assert (reply.status_code, reply.json()) == (503, {"database": True, "worker": False})
    report_alive("one")
    reply = client.get("/healthz")
    assert (reply.status_code, reply.json()) == (200, {"database": True, "worker": True})


def test_a_failing_database_is_named(client):
    def fail(*_):
        raise OperationalError("disk I/O error")

    with connection.execute_wrapper(fail):
        reply = client.get("/healthz")
    assert (reply.status_code, reply.json()["database"]) == (503, False)


def test_a_solver_that_does_not_load_is_named_with_what_to_do(client):
    report_alive("one")
    report_alive("two", "Install it.")
    reply = client.get("/healthz")
    assert reply.status_code == 503
    assert reply.json() == {"database": True, "worker": True, "solver": False, "advice": "Install it."}
    assert client.get("/healthz?only=database").status_code == 200
    report_alive("two")
    assert client.get("/healthz").status_code == 200
