"""The end of a start from her sheet: a roster for the same dates, to hold beside the one that she made."""

from rosterapp.models import Origin, Roster, RosterStatus, Run, RunPurpose, Ward
from rosterapp.services.problems import ProblemSpec
from rosterapp.services.runs.generating import generate


def month_from_her_sheet(ward: Ward) -> Roster | None:
    """While imported history is all that the ward has."""
    rosters = list(ward.rosters.listed().order_by("-pk"))
    imported = all((one.origin, one.status) == (Origin.IMPORTED, RosterStatus.HISTORY) for one in rosters)
    return rosters[0] if rosters and imported else None


def start_trial(hers: Roster, who: str) -> Run:
    return generate(hers.ward, ProblemSpec(hers.first_day, hers.days), who)


def latest_trial(hers: Roster) -> Run | None:
    searches = hers.ward.runs.filter(purpose=RunPurpose.GENERATE)
    return searches.filter(options__first=hers.first_day.isoformat(), options__days=hers.days).first()
