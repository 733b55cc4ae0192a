"""Puts a published roster into the running application's database, so that a test need not wait for a search."""

from datetime import timedelta

from django.contrib.auth.models import User

from rosterapp.models import Origin
from rosterapp.planning.reading import parse_problem
from rosterapp.services.build import build
from rosterapp.services.build.order import Order
from rosterapp.services.from_file import ward_from_file
from rosterapp.services.rosters import store_roster
from rosterapp.services.versions import publish
from tests.services.sick.scene import FILE

ROWS = {"Ann": "DD..D..", "Bea": "..DD...", "Cat": ".....DD", "Dee": "..NN..."}


def published_ward(app):
    """The address of a ward whose week, ROWS, begins in two days."""
    return app.shell(f"from {__name__} import store; print(store())")


def store():
    ward = ward_from_file(parse_problem(FILE), User.objects.earliest("pk"))
    order = Order(ward.today() + timedelta(2), 7)
    rows = {name: [cell.replace(".", "OFF") for cell in row] for name, row in ROWS.items()}
    publish(store_roster(ward, build(ward, order), rows, Origin.EDITED, "aminah", order=order.as_json()), "aminah")
    return ward.get_absolute_url()
