"""Makes and publishes a year of rosters on a temporary database. See docs/fairness.md.

python -m benchmarks.year YEAR.json --out RESULT.json
    A year file's ward, on the starter rules alone.
python -m benchmarks.year [--months 12] [--seconds 60] [--seed 1] [--ways direct plan]
    The 18-nurse example, with "Share evenly" as its first goal.
"""

import argparse
import json
import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from benchmarks.database import temporary_database
from benchmarks.year_file import Year
from rosterapp.planning.solvers import precompile, warming

# "plan-evened" is an older name of "plan".
WAYS = ("direct", "plan", "plan-evened")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("year", nargs="?", type=Path, help="a year file")
    parser.add_argument("--out", type=Path, help="where to write its master plan and rosters, as JSON")
    parser.add_argument("--months", type=int, default=12, choices=range(1, 13))
    parser.add_argument("--seconds", type=int, default=60, help="the time limit of each month")
    parser.add_argument("--seed", type=int, default=1, help="decides the leave")
    parser.add_argument("--ways", nargs="+", choices=WAYS, default=["direct", "plan"])
    options = parser.parse_args()
    try:
        year = options.year and Year.model_validate_json(options.year.read_bytes())
    except (OSError, ValidationError) as error:
        parser.error(f"{options.year} is not a year file: {error}")
    if not warming.is_ready():
        precompile.compile_now()
    with temporary_database():
        if year:
            return _starter_year(year, options.out)
        held = [_example_year(way, options) for way in options.ways]
    return 0 if all(held) else 1


def _starter_year(year: Year, out: Path | None) -> int:
    from django.contrib.auth.models import User

    from benchmarks import starter_year
    from rosterapp.planning.scorecard import build_scorecard
    from rosterapp.services.runs.worker.process import standby

    ward, plan = starter_year.set_up(year, User.objects.create_user("owner")), None
    result: dict[str, Any] = {"master": None, "rosters": []}
    with closing(standby):
        try:
            for made in starter_year.work_through(ward, year):
                roster, changes = made.roster, None
                if roster.is_master:
                    plan, result["master"] = roster, starter_year.rings_of(roster)
                else:
                    changes = starter_year.changes_from(plan, roster) if plan else None
                    result["rosters"].append(
                        {"rows": roster.rows, "seconds": round(made.seconds, 2), "changes": changes}
                    )
                goals = build_scorecard(roster.problem, roster.rows, roster.verdict()).goals
                missed = ", ".join(f"{goal.name} ({len(goal.findings)})" for goal in goals if not goal.met)
                print(f"{roster}: {roster.origin}, {made.seconds:.1f} s. Missed: {missed or 'nothing'}", flush=True)
        except starter_year.NoRoster as reason:
            print(reason, file=sys.stderr)
            return 1
    if out:
        out.write_text(json.dumps(result), encoding="utf-8")
    return 0


def _example_year(way: str, options: argparse.Namespace) -> bool:
    from django.contrib.auth.models import User

    from benchmarks import example_year

    print(f"\n{way}, seed {options.seed}, {options.seconds} s a month")
    print("month    status    seconds  changes  nights apart  weekends apart")
    owner = User.objects.create_user(way)
    ward = example_year.set_up(owner, options.seed, from_plan=way != "direct")
    for month in example_year.roll(ward, options.months, options.seconds):
        nights, weekends = example_year.gaps(ward)
        changes = "-" if month.changes is None else month.changes
        figures = f"{month.seconds:7.1f}  {changes:>7}  {nights:12.1f}  {weekends:14.1f}"
        print(f"{month.roster.first_day:%Y-%m}  {month.roster.origin:8}  {figures}", flush=True)
    broken = example_year.broken_when_joined(ward)
    checks = {
        f"must-rules broken in the joined months: {len(broken)}": not broken,
        f"nights apart: {nights:.2f}, at most {example_year.NIGHTS_APART}": nights <= example_year.NIGHTS_APART,
        f"weekends apart: {weekends:.2f}, at most {example_year.WEEKENDS_APART}": weekends
        <= example_year.WEEKENDS_APART,
    }
    for text, holds in checks.items():
        print("ok    " if holds else "MISSED", text)
    return all(checks.values())


if __name__ == "__main__":
    sys.exit(main())
