"""What a run can be for. A new `RunPurpose` needs a job, a function that stores its answer, and a template."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic

from django.utils.translation import gettext_lazy as _

from rosterapp.models import Run, RunPurpose
from rosterapp.models.run_json import RunOptions
from rosterapp.planning.job_types import Answer, Job
from rosterapp.planning.jobs import generate
from rosterapp.planning.lengths import try_lengths
from rosterapp.planning.problem import Problem
from rosterapp.planning.remedies import find_remedies
from rosterapp.services.runs.fixes.storing import store_fixes
from rosterapp.services.runs.storing import store_generated
from rosterapp.services.runs.worker.lengths import store_lengths

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Purpose(Generic[Answer]):
    title: "StrOrPromise"
    job: Job[RunOptions, Answer]
    """Runs in the child process, without Django."""
    store: Callable[[Run, Problem, Answer], None]
    """Sets `run.answer` and perhaps `run.roster` from the job's answer.

    It runs in the transaction that finishes the run, with the ward locked and free to start another run.
    A Refusal undoes it and fails the run with that reason.
    """
    outcome_template: str
    """Extends runs/outcome.html."""
    leads_to_roster: bool = True
    """Whether a run that has stored a roster opens it instead of showing its outcome."""


PURPOSES: dict[str, Purpose[Any]] = {
    RunPurpose.GENERATE: Purpose(_("Generating the roster"), generate, store_generated, "runs/generated.html"),
    RunPurpose.LENGTHS: Purpose(_("Comparing cycle lengths"), try_lengths, store_lengths, "wards/plan/lengths.html"),
    RunPurpose.FIXES: Purpose(
        _("Looking for fixes"), find_remedies, store_fixes, "runs/fixes/page.html", leads_to_roster=False
    ),
}
