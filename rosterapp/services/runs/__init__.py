"""Background searches. Each is a row of `Run`.

`control` starts and stops one, `generating` is the usual way to start one, and `storing` makes a draft of its result.
`queue`, `lanes` and `heartbeats` see that a worker takes it. `fixes` follows a proof that no roster exists, and
`worker` carries a run out.
"""

from rosterapp.services.runs.control import cancel_run, longer_seconds, repeat_run, start_run, stop_run

__all__ = ["cancel_run", "longer_seconds", "repeat_run", "start_run", "stop_run"]
