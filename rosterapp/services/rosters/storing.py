"""Stores a new draft."""

from typing import Any

from rosterapp.models import Origin, Roster, Ward
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_rows
from rosterapp.planning.scoring import score_roster


def store_roster(ward: Ward, problem: Problem, rows: Rows, origin: Origin, who: str, **more: Any) -> Roster:
    """Add a draft. No earlier roster is touched."""
    rows = parse_rows({"rows": rows}, problem)
    valid = score_roster(problem, rows).valid
    if origin in (Origin.OPTIMAL, Origin.FEASIBLE) and not valid:
        raise ValueError("a generated roster breaks a must-rule")
    return Roster.objects.create(
        ward=ward,
        is_master=problem.cyclic,
        first_day=problem.dates[0],
        last_day=problem.dates[-1],
        ward_file=problem.ward.as_json(),
        rows=rows,
        valid=valid,
        origin=origin,
        created_by=who,
        **more,
    )
