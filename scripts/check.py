#!/usr/bin/env python3
"""Run ruff, mypy and every test, on SQLite and on PostgreSQL. Any other arguments go to pytest."""

from __future__ import annotations

import argparse
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from tempfile import TemporaryFile

from environment import ROOT, prepare

# Two at a time, since a search uses several cores by itself. A file's tests share their set-up.
SIDE_BY_SIDE = ["--numprocesses=2", "--dist=loadfile", "--no-loadscope-reorder"]
NO_TESTS_CHOSEN = 5


def main() -> None:
    _, for_pytest = argparse.ArgumentParser(description=__doc__).parse_known_args()
    python = prepare("requirements.txt", "requirements-dev.txt")
    steps = {
        "ruff": ["ruff", "check"],
        "formatting": ["ruff", "format", "--check"],
        "mypy": ["mypy"],
        "tests on SQLite": ["pytest", *SIDE_BY_SIDE, *for_pytest],
    }
    statuses = {}
    on_postgres = [python, "-m", "pytest", "--postgres", *for_pytest]
    with TemporaryFile() as output, ThreadPoolExecutor() as pool:
        # Beside the other steps, which spend much of their time waiting for servers and the browser.
        beside = pool.submit(subprocess.call, on_postgres, cwd=ROOT, stdout=output, stderr=output)
        for name, step in steps.items():
            print(f"\n== {name}", flush=True)
            statuses[name] = subprocess.call([python, "-m", *step], cwd=ROOT)
        print("\n== tests on PostgreSQL", flush=True)
        none_needs_a_database = beside.result() == NO_TESTS_CHOSEN and for_pytest
        statuses["tests on PostgreSQL"] = 0 if none_needs_a_database else beside.result()
        output.seek(0)
        sys.stdout.buffer.write(output.read())
        sys.stdout.flush()
    if failed := [name for name, status in statuses.items() if status]:
        sys.exit(f"\nFailed: {', '.join(failed)}")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped.")
