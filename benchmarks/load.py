"""Twenty people edit one ward while a search runs: python -m benchmarks.load [--postgres] [--rounds N]

It starts a real server on loopback, with a database that is thrown away. In each round everyone changes a cell of the
same draft, saves a form, and has the sums worked out. Everyone keeps a connection open, and so do the phones
of a whole ward. It fails on any error or lost edit.
"""

import argparse
import json
import os
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from importlib import import_module
from math import ceil
from pathlib import Path
from random import Random
from time import monotonic, sleep
from typing import TYPE_CHECKING

import django
from django.db import connection

from benchmarks.connections import idle_connections

if TYPE_CHECKING:
    from benchmarks.crowd import Person

LONGEST_SECONDS = 180


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", action="store_true", help="on a throwaway PostgreSQL cluster")
    parser.add_argument("--users", type=int, choices=range(1, 21), default=20, metavar="1..20")
    parser.add_argument("--rounds", type=int, choices=range(1, 21), default=10, metavar="1..20")
    parser.add_argument("--pause", type=float, default=2, help="mean seconds before each request; 0 is flat out")
    parser.add_argument("--idle", type=int, choices=range(451), default=300, metavar="0..450", help="idle connections")
    options = parser.parse_args()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="rosterapp-load-")))
        # By name: the tests' helpers are outside what is type-checked.
        url = stack.enter_context(import_module("tests.postgres").Postgres()).url if options.postgres else ""
        server = stack.enter_context(import_module("tests.server").Server(folder, url))
        os.environ.pop("ROSTERAPP_SECRET_KEY", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rosterapp.settings", ROSTERAPP_DATA_DIR=str(server.data_dir), DATABASE_URL=url
        )
        django.setup()
        stack.callback(connection.close)
        faults = _measure(server.url, options.users, options.rounds, options.pause, options.idle)
        if "Traceback" in server.output:
            faults.append(server.output)
    sys.exit("\n".join(faults) or 0)


def _measure(url: str, users: int, rounds: int, pause: float, idle: int) -> list[str]:
    # This loads the models, so Django must be set up first.
    from benchmarks.crowd import Crowd

    crowd = Crowd(url, users)
    until = monotonic() + LONGEST_SECONDS
    while not crowd.is_solving() and monotonic() < until:
        sleep(0.1)

    def work(person: "Person") -> None:
        random = Random(person.row)
        for turn in range(rounds):
            for step in (person.edit_cell, person.book_leave, person.see_sums):
                if monotonic() < until:
                    sleep(random.uniform(0, 2 * pause))
                    step(turn)

    solving = []
    with idle_connections(url, idle), ThreadPoolExecutor(users) as pool:
        working = [pool.submit(work, person) for person in crowd.people]
        while not all(each.done() for each in working):
            solving.append(crowd.is_solving())
            sleep(0.5)
    errors = [repr(each.exception()) for each in working if each.exception()]
    lost = crowd.lost_edits()
    seconds = defaultdict(list)
    for person in crowd.people:
        for kind, taken in person.timings:
            seconds[kind].append(taken)
            seconds["all"].append(taken)
    report = {"database": connection.vendor, "users": users, "idle connections": idle}
    report |= {"errors": len(errors), "lost edits": len(lost)}
    print(json.dumps(report | {"share of the time with a search running": round(sum(solving) / len(solving), 2)}))
    for kind, times in sorted(seconds.items()):
        median, high, worst = (sorted(times)[ceil(share * len(times)) - 1] * 1000 for share in (0.5, 0.95, 1))
        print(f"{kind:5} {len(times):4} requests  median {median:5.0f} ms  95th {high:5.0f} ms  worst {worst:5.0f} ms")
    return [*errors, *lost, *([] if any(solving) else ["No search was running."])]


if __name__ == "__main__":
    main()
