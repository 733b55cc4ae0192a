"""`pytest --quick` keeps to the tests that need no browser, server, other process or long search.

Most tests sort themselves: by their fixtures, by starting a process, or by searching for too long. One that is slow
for another reason needs the marker `slow`: about a second of processor time is too long.
"""

import subprocess
import threading
from functools import cache
from time import process_time

import pytest

from rosterapp.planning.solvers.budget import Budget

SLOW_MARKERS = {"slow", "browser", "both_databases"}
SLOW_FIXTURES = {"app", "chromium", "live_server", "new_database", "postgres"}
# Of processor time, so that a busy machine runs the same tests.
SEARCH_SECONDS = 0.5
SEARCH_WAS_CUT = pytest.StashKey[bool]()


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out browsers, servers, processes and long searches")


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        left_out = {*filter(_is_slow, items), *later_cases(items)}
        config.hook.pytest_deselected(items=[item for item in items if item in left_out])
        items[:] = [item for item in items if item not in left_out]


def later_cases(items):
    """Setting a ward up costs more than most tests do, so one that needs the database runs only its first case."""
    seen = set()
    for item in items:
        test = item.parent, item.originalname
        if test in seen and "db" in item.fixturenames:
            yield item
        seen.add(test)


def _is_slow(item):
    return bool(SLOW_MARKERS & {mark.name for mark in item.iter_markers()} or SLOW_FIXTURES & set(item.fixturenames))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    with pytest.MonkeyPatch.context() as patch:
        if item.config.getoption("quick"):
            _skip_at_a_new_process(patch)
            _cut_long_searches(patch, item)
        return (yield)


def _skip_at_a_new_process(patch):
    start = subprocess.Popen.__init__

    def start_or_skip(*arguments, **options):
        # Another thread cannot end the test, which would then wait for the process in vain.
        if threading.current_thread() is threading.main_thread():
            pytest.skip("starts a process")
        start(*arguments, **options)

    patch.setattr(subprocess.Popen, "__init__", start_or_skip)


def _cut_long_searches(patch, item):
    """The search is told that its time is up, since an exception could leave a solver's threads running."""
    spent, first_asked = Budget.spent, cache(process_time)

    def spent_or_cut(budget):
        if process_time() - first_asked() < SEARCH_SECONDS:
            return spent(budget)
        item.stash[SEARCH_WAS_CUT] = budget.stopped = True
        return True

    patch.setattr(Budget, "spent", spent_or_cut)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if SEARCH_WAS_CUT in item.stash and call.when != "teardown":
        report.outcome, report.longrepr = "skipped", (str(item.path), item.location[1], "Skipped: a long search")
    return report
