"""What a program or a bookmark could use of release 1.0 is still there."""

from importlib import import_module
from inspect import signature
from pathlib import Path
from string import Formatter

import pytest
from django.apps import apps
from django.db.migrations.loader import MigrationLoader
from django.urls import resolve

from tests.filled_ward import filled_ward
from tests.web.routes import Route

ROUTES = (Path(__file__).parent.parent / "data" / "routes-1.0.txt").read_text(encoding="utf-8").splitlines()[1:]
OTHER_STATUSES = {
    "/choose-password/": (403,),  # with no key in the query
    "/wards/{ward_id}/details/holidays/remove/": (404,),  # with no date in the query
    "/healthz": (200, 503),  # no worker is running
    "/wards/{ward_id}/leave/add/cover/": (404,),  # with no form posted
    "/my/{token}/other/": (404,),  # it exists to say that a link leads nowhere
}
CHOICES = "Access AppliesTo LineChangeKind Method Origin Per PlanKind RequestKind RequestStatus RosterStatus RunStatus"


@pytest.mark.slow
@pytest.mark.sqlite_only
def test_every_address_still_answers(owner, signed_in):
    owner.is_superuser = True
    owner.save()
    filled = filled_ward(owner)
    filled.member = filled.ward.memberships.get()
    for name, pattern in map(str.split, ROUTES):
        blanks = tuple(blank for _text, blank, _spec, _conversion in Formatter().parse(pattern) if blank)
        roster = filled.draft if name == "rosters:delete" else None
        address = pattern.format(**Route(name, blanks).values(filled, roster))
        assert resolve(address).view_name == name, address
        assert signed_in.get(address).status_code in OTHER_STATUSES.get(pattern, (200, 302, 405)), address


def test_the_models_import_from_where_they_did_and_keep_their_fields():
    models = import_module("rosterapp.models")
    released = MigrationLoader(None).project_state(("rosterapp", "0001_initial")).apps.get_app_config("rosterapp")
    for old in released.get_models():
        model = getattr(models, old.__name__)
        assert model is apps.get_model("rosterapp", old.__name__)
        assert {field.name for field in old._meta.get_fields()} <= {field.name for field in model._meta.get_fields()}
    assert not [name for name in (*CHOICES.split(), "SwapStatus") if not hasattr(models, name)]


@pytest.mark.parametrize(
    ("module", "name", "parameters"),
    [
        ("reading", "load_problem", "path"),
        ("reading", "parse_problem", "data"),
        ("scoring", "score_roster", "problem rows"),
        ("solve", "solve", "problem seconds seed on_progress should_stop hint"),
    ],
)
def test_planning_imports_from_where_it_did_and_takes_the_same_arguments(module, name, parameters):
    function = getattr(import_module(f"rosterapp.planning.{module}"), name)
    signature(function).bind(**dict.fromkeys(parameters.split()))
