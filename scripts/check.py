#!/usr/bin/env python3
"""Run the linters and every test, on SQLite and on PostgreSQL. Any other arguments go to pytest."""

import argparse
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from tempfile import TemporaryFile
from time import monotonic

from environment import ROOT, prepare

# Each step is a module to run and its arguments.
LINTERS = {
    "ruff": ["ruff", "check"],
    "formatting": ["ruff", "format", "--check"],
    "mypy": ["mypy"],
    "import layers": ["scripts.lint_imports"],
}
# Two at a time, since a search uses several cores by itself. A file's tests share their set-up.
PYTEST = ["pytest", "--numprocesses=2", "--dist=loadfile", "--no-loadscope-reorder"]
QUICK_TESTS = {"quick tests": [*PYTEST, "--quick", "-rfE"]}
ALL_TESTS = {
    "tests on SQLite": [*PYTEST, "--durations=15"],
    "tests on PostgreSQL": ["pytest", "--postgres", "--durations=15"],
}
NO_TESTS_CHOSEN = 5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--quick", action="store_true", help="only tests that need no browser, server or long search")
    options, for_pytest = parser.parse_known_args()
    python = prepare("requirements.txt", "requirements-dev.txt")
    # The tests start Python hundreds of times. Each would compile the application again, and numpy would start
    # threads that it never uses.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    tests = {name: [*step, *for_pytest] for name, step in (QUICK_TESTS if options.quick else ALL_TESTS).items()}
    statuses = run_side_by_side(python, {**tests, **LINTERS})
    if for_pytest and statuses.get("tests on PostgreSQL") == NO_TESTS_CHOSEN:
        del statuses["tests on PostgreSQL"]
    failed = [name for name, status in statuses.items() if status]
    if failed:
        sys.exit(f"\nFailed: {', '.join(failed)}")


def run_side_by_side(python: str, steps: "dict[str, list[str]]") -> "dict[str, int]":
    """Each step's exit status. The first shows its output as it comes, and the others theirs after it."""
    first = next(iter(steps))

    def run(name: str) -> "tuple[int, float, bytes]":
        began = monotonic()
        with TemporaryFile() as kept:
            output = None if name == first else kept
            status = subprocess.call([python, "-m", *steps[name]], cwd=ROOT, stdout=output, stderr=output)
            kept.seek(0)
            return status, monotonic() - began, kept.read()

    statuses = {}
    with ThreadPoolExecutor(len(steps)) as pool:
        running = {name: pool.submit(run, name) for name in steps}
        for name, step in running.items():
            print(f"\n== {name}", flush=True)
            statuses[name], seconds, output = step.result()
            sys.stdout.buffer.write(output)
            print(f"({seconds:.0f} s)", flush=True)
    return statuses


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped.")
