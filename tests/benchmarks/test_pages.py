import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.busy_ward import busy_ward
from benchmarks.visits import visits

pytestmark = [pytest.mark.sqlite_only, pytest.mark.slow]


def queries_of(client, busy):
    counts = {}
    for name, visit in visits(client, busy).items():
        with CaptureQueriesContext(connection) as queries:
            visit()
        counts[name] = len(queries)
    return counts


def test_no_page_import_or_workbook_asks_more_queries_for_more_nurses(signed_in, owner):
    small, large = (queries_of(signed_in, busy_ward(owner, size)) for size in (10, 15))
    assert all(small.values())
    assert large == small
