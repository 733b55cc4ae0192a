"""Solves random rotating wards of must-rules alone. See docs/solving.md.

python -m benchmarks.rotations [--wards 300] [--seconds 20] [--seed 1]
"""

import argparse
import time
from collections import defaultdict
from random import Random
from statistics import median
from typing import Any

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.solve import solve

SHIFTS = {"M": ("06:00", "14:00"), "E": ("14:00", "22:00"), "N": ("22:00", "06:00")}
BACKWARDS = (("E", "M"), ("N", "M"), ("N", "E"))
SLOW_SECONDS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--wards", type=int, default=300)
    parser.add_argument("--seconds", type=float, default=20, help="the time limit of each ward")
    parser.add_argument("--seed", type=int, default=1, help="decides the wards")
    options = parser.parse_args()
    random, times = Random(options.seed), defaultdict(list)
    for _ward in range(options.wards):
        problem, began = parse_problem(random_ward(random)), time.monotonic()
        status = solve(problem, seconds=options.seconds).status
        times[status].append(time.monotonic() - began)
    print(f"status      wards  median s  longest s  over {SLOW_SECONDS} s")
    for status, taken in times.items():
        slow = sum(seconds > SLOW_SECONDS for seconds in taken)
        print(f"{status:10}  {len(taken):5}  {median(taken):8.2f}  {max(taken):9.1f}  {slow:8}")


def random_ward(random: Random) -> dict[str, Any]:
    """A weekly rotation with exact cover, and limits on each kind of stretch. Small wards are the tight ones."""
    nurses = random.randint(7, random.choice([20, 50, 160]))
    codes = list(SHIFTS)[: random.choice([2, 3, 3, 3])]
    rules = [
        *_cover(random, codes, on_duty=nurses * random.uniform(0.6, 0.8)),
        *(_stretch(code, random.randint(2, 3), random.randint(4, 5 if code == "N" else 7)) for code in codes),
        _stretch("OFF", random.randint(1, 2), 4),
        _stretch("WORK", random.randint(3, 4), random.randint(5, 7)),
    ]
    orders: list[tuple[str, ...]] = [pair for pair in BACKWARDS if set(pair) <= set(codes)]
    if random.random() < 0.4:
        orders += [(before, "OFF", after) for before, after in orders]
    rules += [{"name": "-".join(order), "kind": "sequence", "pattern": [[cell] for cell in order]} for order in orders]
    return {
        "format": 1,
        "name": "Random rotation",
        "shifts": [{"code": code, "name": code, "start": SHIFTS[code][0], "end": SHIFTS[code][1]} for code in codes],
        "nurses": [{"name": f"Nurse {number + 1}"} for number in range(nurses)],
        "plan": {"kind": "rotating", "start": "2027-01-04", "days": 7},
        "method": "priority",
        "rules": rules,
    }


def _cover(random: Random, codes: list[str], on_duty: float) -> list[dict[str, Any]]:
    weights = {code: random.uniform(0.5, 1.5) for code in codes}
    weekend, unevenness = random.choice([1, 1, 0.8, 0.6, 0.5]), random.choice([0, 0.1])
    days: dict[tuple[str, int], list[int]] = defaultdict(list)
    for code, weight in weights.items():
        for day in range(1, 8):
            usual = on_duty * weight / sum(weights.values()) * (weekend if day > 5 else 1)
            days[code, round(usual * random.uniform(1 - unevenness, 1 + unevenness))].append(day)
    return [
        {"name": f"{needed} on {code}", "kind": "cover", "shifts": [code], "on": on, "min": needed, "max": needed}
        for (code, needed), on in days.items()
    ]


def _stretch(cell: str, least: int, most: int) -> dict[str, Any]:
    return {"name": f"{cell} in a row", "kind": "run", "shifts": [cell], "min": least, "max": most}


if __name__ == "__main__":
    main()
