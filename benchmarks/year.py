"""Rolls an 18-nurse ward through a year of leave with "Share evenly". See docs/fairness.md.

python -m benchmarks.year [--months 12] [--seconds 60] [--seed 1] [--ways direct plan-evened]
"""

import argparse
import sys

from benchmarks.database import temporary_database
from rosterapp.planning.solvers.rows import precompile

WAYS = ("direct", "plan", "plan-evened")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--months", type=int, default=12, choices=range(1, 13))
    parser.add_argument("--seconds", type=int, default=60, help="the time limit of each month")
    parser.add_argument("--seed", type=int, default=1, help="decides the leave")
    parser.add_argument("--ways", nargs="+", choices=WAYS, default=["direct", "plan-evened"])
    options = parser.parse_args()
    precompile.compile_now()
    with temporary_database():
        held = [_run(way, options) for way in options.ways]
    return 0 if all(held) else 1


def _run(way: str, options: argparse.Namespace) -> bool:
    from django.contrib.auth.models import User

    from benchmarks import rolling

    print(f"\n{way}, seed {options.seed}, {options.seconds} s a month")
    print("month    status    seconds  changes  nights apart  weekends apart")
    owner = User.objects.create_user(way)
    ward = rolling.set_up(owner, options.seed, from_plan=way != "direct", bend_plan=way == "plan-evened")
    for month in rolling.roll(ward, options.months, options.seconds):
        nights, weekends = rolling.gaps(ward)
        changes = "-" if month.changes is None else month.changes
        figures = f"{month.seconds:7.1f}  {changes:>7}  {nights:12.1f}  {weekends:14.1f}"
        print(f"{month.roster.first_day:%Y-%m}  {month.roster.origin:8}  {figures}", flush=True)
    broken = rolling.broken_when_joined(ward)
    checks = {
        f"must-rules broken in the joined months: {len(broken)}": not broken,
        f"nights apart: {nights:.2f}, at most {rolling.NIGHTS_APART}": nights <= rolling.NIGHTS_APART,
        f"weekends apart: {weekends:.2f}, at most {rolling.WEEKENDS_APART}": weekends <= rolling.WEEKENDS_APART,
    }
    for text, holds in checks.items():
        print("ok    " if holds else "MISSED", text)
    return all(checks.values())


if __name__ == "__main__":
    sys.exit(main())
