"""Puts a roster into the running application's database, so that a test need not wait for a search."""

from datetime import date, timedelta

from django.contrib.auth.models import User

from rosterapp.models import Origin
from rosterapp.planning.reading import parse_problem
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.services.wards.examples import start_example
from rosterapp.services.wards.from_file import ward_from_file
from tests.conftest import stored_example
from tests.services.requests.sick.scene import FILE

ROWS = {"Ann": "DD..D..", "Bea": "..DD...", "Cat": ".....DD", "Dee": "..NN..."}


def published_ward(app):
    """The address of a ward whose week, ROWS, begins in two days."""
    return app.shell(f"from {__name__} import store; print(store())")


def store():
    ward = ward_from_file(parse_problem(FILE), User.objects.earliest("pk"))
    spec = ProblemSpec(ward.today() + timedelta(2), 7)
    rows = {name: [cell.replace(".", "OFF") for cell in row] for name, row in ROWS.items()}
    publish(store_roster(ward, build(ward, spec), rows, Origin.EDITED, "aminah", order=spec.as_json()), "aminah")
    return ward.get_absolute_url()


def example_roster(app, key, start=None, more_codes=()):
    """The address of the stored draft, in a new copy of the example."""
    arguments = key, start and start.isoformat(), more_codes
    return app.shell(f"from {__name__} import store_example; print(store_example(*{arguments!r}))")


def store_example(key, start, more_codes):
    roster = stored_example(start_example(key, User.objects.earliest("pk"), start and date.fromisoformat(start)), key)
    roster.ward_file["shifts"] += [
        {"code": code, "name": code, "start": "09:00", "end": "17:00"} for code in more_codes
    ]
    roster.save()
    return roster.get_absolute_url()
