"""Stored rosters to export and print, made without a search."""

from copy import deepcopy

from rosterapp.models import Origin
from rosterapp.planning.reading import parse_problem
from rosterapp.services.problems import build_own_plan
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import draft_from, publish
from rosterapp.services.wards.from_file import ward_from_file
from tests.sheets.documents import ward as ward_file


def london_ward(owner, names, days, **fields):
    """From 1 March 2027. The clocks go forward in the night of Saturday the 27th."""
    ward = ward_from_file(parse_problem(ward_file(names, days=days, **fields)), owner)
    ward.time_zone = "Europe/London"
    ward.save()
    return ward


def stored(ward, pattern):
    """Each nurse starts one day further into the pattern. Fixed cells are kept."""
    problem, cells = build_own_plan(ward), pattern.split()
    rows = {
        name: [problem.fixed.get((nurse, day), cells[(nurse + day) % len(cells)]) for day in range(problem.days)]
        for nurse, name in enumerate(problem.names)
    }
    return store_roster(ward, problem, rows, Origin.EDITED, "owner")


def published(roster):
    return publish(roster, "owner", accept_broken=True)


def edited(roster, *cells):
    draft = draft_from(roster, "owner")
    draft.rows = deepcopy(roster.rows)
    for name, day, code in cells:
        draft.rows[name][day] = code
    draft.save()
    return draft
