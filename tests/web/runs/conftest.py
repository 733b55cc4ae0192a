import json

import pytest

from rosterapp.services.runs.worker import attempt


@pytest.fixture
def jobs_in_this_process(monkeypatch):
    def see_through(self):
        run = self._run
        options = run.options_from(run.best_rows)
        answer = self._purpose.job(self._problem, options, run.seconds, lambda _: None, lambda: run.stop_requested)
        self._finish(json.loads(json.dumps(answer)))

    monkeypatch.setattr(attempt.Attempt, "see_through", see_through)
