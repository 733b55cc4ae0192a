"""`pytest --postgres` runs the tests that touch the database on a throwaway PostgreSQL cluster.

Loaded with -p, since the database must be chosen before Django reads its settings.
"""

import os
from contextlib import ExitStack

import pytest

from tests.postgres import MISSING, Postgres, find_programs, need_postgres
from tests.quick import later_cases

CLUSTER = pytest.StashKey[Postgres]()


def pytest_addoption(parser):
    parser.addoption("--postgres", action="store_true", help="run the tests that touch the database on PostgreSQL")


@pytest.hookimpl(wrapper=True)
def pytest_load_initial_conftests(early_config):
    # Whatever the shell names may hold a hospital's data.
    os.environ.pop("DATABASE_URL", None)
    if early_config.known_args_namespace.postgres and find_programs():
        stack = ExitStack()
        early_config.add_cleanup(stack.close)
        cluster = early_config.stash[CLUSTER] = stack.enter_context(Postgres())
        os.environ["DATABASE_URL"] = cluster.url
    return (yield)


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    if session.config.getoption("postgres") and CLUSTER not in session.config.stash:
        pytest.exit(f"The tests on PostgreSQL were SKIPPED. {MISSING}", returncode=1 if os.environ.get("CI") else 0)


def pytest_collection_modifyitems(config, items):
    if config.getoption("postgres"):
        kept = set(filter(_runs_on_postgres, items)) - set(filter(_is_only_a_variation, later_cases(items)))
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = [item for item in items if item in kept]


def _is_only_a_variation(item):
    """Releases, limits and backups are where databases differ most, so all of their cases run."""
    return item.path.parent.name not in ("release", "limits", "backups")


def _runs_on_postgres(item):
    marks = {mark.name for mark in item.iter_markers()}
    uses_database = {"db", "transactional_db", "live_server"} & set(item.fixturenames) or "django_db" in marks
    return "sqlite_only" not in marks and bool(uses_database or "both_databases" in marks)


@pytest.fixture(scope="session")
def postgres(pytestconfig):
    """One cluster for all tests: take a `new_database()`. A test that stops the server makes its own `Postgres`."""
    if CLUSTER in pytestconfig.stash:
        yield pytestconfig.stash[CLUSTER]
    else:
        need_postgres()
        with Postgres() as cluster:
            yield cluster


@pytest.fixture(scope="session")
def new_database(pytestconfig):
    """Returns the DATABASE_URL for a real server: an empty database of this pass's kind."""
    cluster = pytestconfig.stash.get(CLUSTER, None)
    return cluster.new_database if cluster else lambda: ""
