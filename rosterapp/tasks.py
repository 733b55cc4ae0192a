from django_tasks import task

from rosterapp.services.notices.outbox import send_due
from rosterapp.services.runs.heartbeats import leaving
from rosterapp.services.runs.worker.attempt import carry_out


@task()
def carry_out_run(run_id: int) -> None:
    carry_out(run_id)


@task()
def send_mail() -> None:
    send_due(leaving.is_set)
