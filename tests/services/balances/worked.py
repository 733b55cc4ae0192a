from rosterapp.models import Origin, RosterStatus
from rosterapp.services.rosters.storing import store_roster
from tests.problems import build_dated


def worked(ward, first, status=RosterStatus.PUBLISHED, **rows):
    """Stores a roster from rows such as J1="NN.L": a dot is a day off and L is leave. Everyone else is off."""
    days = max(map(len, rows.values()))
    problem = build_dated(ward, first, days)
    cells = {
        name: [{".": "OFF", "L": "LEAVE"}.get(cell, cell) for cell in rows.get(name, "").ljust(days, ".")]
        for name in problem.names
    }
    return store_roster(ward, problem, cells, Origin.EDITED, "owner", status=status)


def keep_only(ward, count):
    ward.nurses.exclude(name__in=[f"J{number + 1}" for number in range(count)]).delete()
    ward.rules.all().delete()
    return ward
