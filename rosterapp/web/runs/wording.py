"""Where a run stands, in words."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Run, RunStatus


def phase(run: Run, *, worker_alive: bool) -> tuple[str, str]:
    """The phase's key and its sentence. There are few phases, because a screen reader announces each change."""
    if run.status == RunStatus.QUEUED and not worker_alive:
        return "no-worker", _(
            "The search cannot start, because the part of the application that does it is not running. "
            "Start the application again, or tell whoever looks after it. The search will then begin by itself."
        )
    if run.status == RunStatus.QUEUED and Run.objects.filter(status=RunStatus.RUNNING).exists():
        return "in-line", _("Waiting for another ward's search to finish. Yours will begin by itself.")
    if run.stop_requested:
        return "stopping", _("Stopping, and keeping the best so far.")
    if run.status == RunStatus.QUEUED:
        return "starting", _("Starting the search.")
    if "best" in run.progress:
        return "improving", _("A roster has been found. Now looking for a better one.")
    return "searching", _("The search is under way.")


def duration(seconds: int) -> str:
    minutes, seconds = divmod(seconds, 60)
    parts = [ngettext("%(count)d minute", "%(count)d minutes", minutes) % {"count": minutes}] if minutes else []
    if seconds or not minutes:
        parts.append(ngettext("%(count)d second", "%(count)d seconds", seconds) % {"count": seconds})
    return " ".join(parts)
