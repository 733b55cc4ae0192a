"""Background runs.

`control` is what a user does, `queue` what is waiting, `lanes` whose turn it is, `attempt` one worker's hold on a run,
`process` the child that does the job, and `purposes` what a run can be for.
"""

from rosterapp.services.runs.control import cancel_run, longer_seconds, repeat_run, start_run, stop_run

__all__ = ["cancel_run", "longer_seconds", "repeat_run", "start_run", "stop_run"]
