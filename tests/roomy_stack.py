"""Spares the tests a sixth of their time on Pythons that lack the fix for CPython's gh-142183.

Those map and unmap memory whenever a call crosses the end of a 16 kB chunk of the frame stack, as templates under
pytest do all the time. One outsize frame makes Python take a large chunk, and the test runs in the rest of it.
"""

import pytest
from _pytest import runner


@pytest.hookimpl
def pytest_runtest_protocol(item, nextitem):
    return runner.pytest_runtest_protocol(item, nextitem)


pytest_runtest_protocol.__code__ = pytest_runtest_protocol.__code__.replace(co_stacksize=70_000)
