import gc
import json
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.test import Client

from rosterapp.models import Origin
from rosterapp.planning.solvers import precompile
from rosterapp.services.problems import build_own_plan
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.wards.examples import start_example

pytest_plugins = ["tests.browser.fixtures", "tests.clock", "tests.roomy_stack"]


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart():
    """Otherwise the first searches would go without the kernels, and compete with the compiler."""
    precompile.compile_now()


def pytest_collection_finish():
    """As in the server: what is loaded by now stays, so the collector need not look at it again."""
    gc.collect()
    gc.freeze()


@pytest.fixture
def owner(db):
    return User.objects.create_user("owner", password="a long password")


@pytest.fixture
def ward(owner):
    """The jenal-2011 example: J1 to J18 on a 21-day rotation from Monday 4 January 2027."""
    return start_example("jenal-2011", owner)


@pytest.fixture
def dated_ward(owner):
    """The fitriani-2020 example: September 2019, with roles, leave and supervision."""
    return start_example("fitriani-2020", owner)


@pytest.fixture
def signed_in(owner):
    client = Client()
    client.force_login(owner)
    return client


def stored_example(ward, key):
    rows = json.loads((Path(__file__).parent / "data" / "rosters" / f"{key}.json").read_text())["rows"]
    return store_roster(ward, build_own_plan(ward), rows, Origin.FEASIBLE, "owner")


@pytest.fixture
def master_plan(ward):
    """A draft master plan of `ward` that meets every goal."""
    return stored_example(ward, "jenal-2011")


@pytest.fixture
def dated_roster(dated_ward):
    """A valid draft roster of `dated_ward`."""
    return stored_example(dated_ward, "fitriani-2020")
