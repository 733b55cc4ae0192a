#!/usr/bin/env python3
"""Run ruff, mypy and every test, on PostgreSQL and on SQLite. Any other arguments go to pytest."""

from __future__ import annotations

import argparse
import subprocess
import sys

from environment import ROOT, prepare

# Two at a time, since a search uses several cores by itself. A file's tests share their set-up.
PYTEST = ["pytest", "--numprocesses=2", "--dist=loadfile", "--no-loadscope-reorder"]
NO_TESTS_CHOSEN = 5


def main() -> None:
    _, for_pytest = argparse.ArgumentParser(description=__doc__).parse_known_args()
    python = prepare("requirements.txt", "requirements-dev.txt")
    steps = {
        "ruff": ["ruff", "check"],
        "formatting": ["ruff", "format", "--check"],
        "mypy": ["mypy"],
        "tests on PostgreSQL": [*PYTEST, "--postgres", *for_pytest],
        "tests on SQLite": [*PYTEST, *for_pytest],
    }
    failed = []
    for name, step in steps.items():
        print(f"\n== {name}", flush=True)
        status = subprocess.call([python, "-m", *step], cwd=ROOT)
        none_needs_a_database = for_pytest and "--postgres" in step and status == NO_TESTS_CHOSEN
        if status and not none_needs_a_database:
            failed.append(name)
    if failed:
        sys.exit(f"\nFailed: {', '.join(failed)}")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped.")
