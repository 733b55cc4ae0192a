"""Solves ward files with our own choice of method, and with the general model on each engine. See docs/solving.md.

python -m benchmarks.solvers FOLDER_OR_FILE... [--seconds 60] [--engines ours cpsat highs cbc] [--known FILE]
"""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from rosterapp.planning.fields import WardFileError
from rosterapp.planning.reading import load_problem

ENGINES = ("ours", "cpsat", "highs", "cbc")
COLUMNS = "{:28} {:6} {:11} {:>8} {:>8} {:>8} {:>8} {:>7}  {}"
GRACE_SECONDS = 30


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wards", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--engines", nargs="+", choices=ENGINES, default=ENGINES)
    parser.add_argument("--known", type=Path, help='best known scores, as {"ward": {"score": [...]}}')
    options = parser.parse_args()
    listed = json.loads(options.known.read_text(encoding="utf-8")) if options.known else {}
    known = {Path(name).name: entry["score"] for name, entry in listed.items() if "score" in entry}
    files = [file for path in options.wards for file in (sorted(path.glob("*.json")) if path.is_dir() else [path])]
    if "ours" in options.engines:
        subprocess.run([sys.executable, "-m", "rosterapp.planning.solvers.precompile"], check=True)
    print(COLUMNS.format("ward", "engine", "status", "first s", "proof s", "whole s", "gap", "peak MB", "score"))
    for file in files:
        try:
            load_problem(file)
        except WardFileError as error:
            print(f"skipped {file.name}: {error}", file=sys.stderr)
            continue
        runs = {engine: _run(file, engine, options.seconds) for engine in options.engines}
        scores = [run["score"] for run in runs.values() if run.get("score") is not None]
        best = min([*scores, *([known[file.stem]] if file.stem in known else [])], default=None)
        for engine, run in runs.items():
            proven = run["status"] in ("optimal", "infeasible")
            times = (_shown(run.get("first")), _shown(run["whole"] if proven else None), _shown(run["whole"]))
            score = run.get("score")
            print(
                COLUMNS.format(file.stem, engine, run["status"], *times, gap(score, best), run.get("peak", "-"), score),
                flush=True,
            )
    return 0


def gap(score: list[float] | None, best: list[float] | None) -> str:
    """On the first item in which the score is worse than the best."""
    if score is None or best is None:
        return "-"
    for item, least in zip(score, best, strict=True):
        if item > least + 1e-4:
            return f"{item / least - 1:.1%}" if least else f"+{item:g}"
    return "0"


def _run(file: Path, engine: str, seconds: float) -> dict[str, Any]:
    """In a process of its own, so that the times include starting up and the memory is this run's alone."""
    began = time.time()
    command = [sys.executable, "-m", "benchmarks.engines", str(file), engine, str(seconds)]
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=2 * seconds + GRACE_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return {"status": "overran", "whole": time.time() - began}
    if done.returncode:
        print(done.stderr, file=sys.stderr)
        return {"status": "crashed", "whole": time.time() - began}
    run = json.loads(done.stdout.splitlines()[-1])
    return {**run, "first": run["first"] and run["first"] - began, "whole": time.time() - began}


def _shown(seconds: float | None) -> str:
    return "-" if seconds is None else f"{seconds:.1f}"


if __name__ == "__main__":
    sys.exit(main())
