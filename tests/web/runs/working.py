from rosterapp.models import Run
from rosterapp.services.runs.worker import attempt


def work(*, stopped=False):
    run = Run.objects.active().get()
    Run.objects.filter(pk=run.pk).update(stop_requested=stopped)
    attempt.carry_out(run.pk)
    run.refresh_from_db()
    assert run.status == "done", run.answer
    return run
