"""The best roster so far, in the words of the run's page."""

from rosterapp.models.run_json import RosterSummary
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster


def summarise(problem: Problem, rows: Rows) -> RosterSummary:
    card = build_scorecard(problem, rows, score_roster(problem, rows))
    return {
        "headline": card.headline,
        "satisfaction": None if card.satisfaction is None else float(card.satisfaction),
        "goals": [{"name": goal.name, "met": goal.met, "outcome": goal.outcome} for goal in card.goals],
    }
