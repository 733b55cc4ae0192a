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
