"""Times a cell edit, the main pages, the imports and the workbook, for a 31-day month on wards of several sizes.

python -m benchmarks.pages [--nurses 20 60 200] [--turns 20] [--only "cell edit" editor roster]

Each is asked once to warm up, then timed, then asked once more for its queries and its peak of Python memory.
The limits are held against the 95th percentile of wall time, so run it on a quiet machine.
"""

import argparse
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from math import ceil
from statistics import median

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.database import temporary_database

LIMITS_AT, LIMITS = 60, {"cell edit": 150, "editor": 400, "roster": 400}
"""The size of ward, and the milliseconds allowed there."""
NOISE = 1.25
"""By how much time or memory may outgrow the ward before it counts."""
IN_BATCHES = ("staff import", "leave import")
"""A database takes only so many rows in one statement, so these may need a few more for a long list."""


@dataclass(frozen=True)
class Figures:
    wall: list[float]
    cpu: list[float]
    queries: int
    megabytes: float

    def __str__(self) -> str:
        times = "".join(f"{pick(taken):9.0f}" for taken in (self.wall, self.cpu) for pick in (median, _p95))
        return f"{times}{self.queries:9}{self.megabytes:9.1f}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--nurses", type=int, nargs="+", default=[20, 60, 200], choices=range(10, 251, 5), metavar="N")
    parser.add_argument("--turns", type=int, default=20, choices=range(1, 1001), metavar="N", help="timed, of each")
    parser.add_argument("--only", nargs="+", default=[""], metavar="NAME", help="those whose names begin so")
    options = parser.parse_args()
    with temporary_database():
        import_module("rosterapp.wsgi")  # starts up as the web server does
        found = {size: _run(size, options.turns, tuple(options.only)) for size in sorted(set(options.nurses))}
    if not all(found.values()):
        parser.error("--only names nothing that is measured")
    checks = dict(_checks(found))
    print()
    for text, holds in checks.items():
        print("ok    " if holds else "MISSED", text)
    return 0 if all(checks.values()) else 1


def _run(size: int, turns: int, only: tuple[str, ...]) -> dict[str, Figures]:
    from django.contrib.auth.models import User

    from benchmarks.busy_ward import busy_ward
    from benchmarks.visits import visits

    owner, client, found = User.objects.create_user(f"owner of {size}"), Client(SERVER_NAME="localhost"), {}
    client.force_login(owner)
    busy = busy_ward(owner, size)
    usual, worst = (f"{len(v.broken)} and {len(v.missed)}" for v in (busy.draft.verdict(), busy.broken.verdict()))
    print(f"\n{size} nurses. Misses of musts and of goals: {usual}; all broken, {worst}.")
    print(" " * 24 + "".join(f"{word:>9}" for word in ("wall ms", "95%", "CPU ms", "95%", "queries", "peak MB")))
    for name, visit in visits(client, busy).items():
        if name.startswith(only):
            found[name] = _measure(visit, turns)
            print(f"{name:24}{found[name]}", flush=True)
    return found


def _measure(visit: Callable[[], object], turns: int) -> Figures:
    visit()
    wall, cpu = [], []
    for _turn in range(turns):
        began, used = time.perf_counter(), time.process_time()
        visit()
        wall.append((time.perf_counter() - began) * 1000)
        cpu.append((time.process_time() - used) * 1000)
    with CaptureQueriesContext(connection) as queries:
        tracemalloc.start()
        visit()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return Figures(wall, cpu, len(queries), peak / 2**20)


def _checks(found: dict[int, dict[str, Figures]]) -> Iterator[tuple[str, bool]]:
    for name, figures in found.get(LIMITS_AT, {}).items():
        if limit := LIMITS.get(name.partition(",")[0]):
            yield f"{name}, {LIMITS_AT} nurses: {_p95(figures.wall):.0f} ms, under {limit}", _p95(figures.wall) < limit
    least, most = min(found), max(found)
    for name in found[least] if least < most else ():
        small, large = found[least][name], found[most][name]
        cpu, memory = median(large.cpu) / median(small.cpu), large.megabytes / small.megabytes
        more = large.queries - small.queries
        text = f"{name}, ward x{most / least:.1f}: CPU x{cpu:.1f}, memory x{memory:.1f}, queries {more:+}"
        allowed = (most - least) // 10 if name in IN_BATCHES else 0
        yield text, max(cpu, memory) <= NOISE * most / least and more <= allowed


def _p95(times: list[float]) -> float:
    return sorted(times)[ceil(0.95 * len(times)) - 1]


if __name__ == "__main__":
    sys.exit(main())
