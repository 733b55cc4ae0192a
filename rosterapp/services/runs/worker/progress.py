"""The best roster so far, in the words of the run's page."""

from django.utils.translation import ngettext

from rosterapp.models.run_json import RosterSummary
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.services.rosters.open_shifts import OpenShifts


def summarise(problem: Problem, rows: Rows) -> RosterSummary:
    verdict = score_roster(problem, rows)
    card, count = build_scorecard(problem, rows, verdict), len(OpenShifts.scored(problem, verdict))
    return {
        "headline": ngettext("%(count)d open shift.", "%(count)d open shifts.", count) % {"count": count}
        if count
        else card.headline,
        "satisfaction": None if card.satisfaction is None else float(card.satisfaction),
        "goals": [{"name": goal.name, "met": goal.met, "outcome": goal.outcome} for goal in card.goals],
    }
