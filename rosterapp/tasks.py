from django_tasks import task

from rosterapp.services.runs.worker.attempt import carry_out


@task()
def carry_out_run(run_id: int) -> None:
    carry_out(run_id)
