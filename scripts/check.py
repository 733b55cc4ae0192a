#!/usr/bin/env python3
"""Run ruff, mypy and every test. Any other arguments go to pytest."""

from __future__ import annotations

import argparse
import subprocess
import sys

from environment import ROOT, prepare


def main() -> None:
    _, for_pytest = argparse.ArgumentParser(description=__doc__).parse_known_args()
    python = prepare("requirements.txt", "requirements-dev.txt")
    failed = []
    for step in (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["pytest", *for_pytest]):
        name = " ".join(step)
        print(f"\n== {name}", flush=True)
        if subprocess.call([python, "-m", *step], cwd=ROOT):
            failed.append(name)
    if failed:
        sys.exit(f"\nFailed: {', '.join(failed)}")
    print("\nAll checks passed.")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped.")
