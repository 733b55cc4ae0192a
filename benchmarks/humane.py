"""Solves made-up wards under the rules that a ward lives by: weekends, weekly rest, hours. See docs/solving.md.

python -m benchmarks.humane [NAME_PART...] [--seconds 30] [--write FOLDER]
"""

import argparse
import json
import time
from collections.abc import Iterator
from math import ceil, floor
from pathlib import Path
from random import Random
from typing import Any

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.result import Progress
from rosterapp.planning.scoring import plain_score
from rosterapp.planning.solve import solve

Json = dict[str, Any]

WEEKLY_HOURS = 37.5
# For each shift: its times, its paid hours, and its share of the cover.
SHIFTS: dict[str, dict[str, tuple[str, str, float, float]]] = {
    "three": {"M": ("07:00", "14:00", 7, 0.37), "E": ("14:00", "21:00", 7, 0.36), "N": ("21:00", "07:00", 10, 0.27)},
    "long": {"D": ("07:00", "19:30", 11.5, 0.6), "N": ("19:00", "07:30", 11.5, 0.4)},
    "mixed": {
        "M": ("07:00", "15:00", 7.5, 0.25),
        "E": ("13:00", "21:00", 7.5, 0.25),
        "D": ("07:00", "19:30", 11.5, 0.2),
        "N": ("20:30", "07:30", 10.5, 0.3),
    },
}
# Shifts, nurses, weeks in a line, and the most weekends worked of one more.
PLANS = [
    ("three", 12, 1, 3), ("three", 17, 3, 2), ("three", 24, 2, 3), ("three", 41, 4, 3), ("three", 60, 6, 3),
    ("long", 14, 2, 2), ("long", 38, 4, 2), ("long", 60, 6, 3),
    ("mixed", 16, 1, 3), ("mixed", 30, 4, 3), ("mixed", 45, 6, 2),
]  # fmt: skip
# Wards whose goals cannot all be met: the share of the contract hours that the cover needs comes last.
STRAINED_PLANS = [
    ("three", 20, 4, 2, 1.0),
    ("three", 30, 4, 3, 1.07),
    ("long", 22, 4, 1, 1.1),
    ("mixed", 24, 3, 1, 0.98),
]
MONTHS = [("three", 20, 3), ("three", 40, 3), ("long", 24, 2), ("long", 38, 2), ("mixed", 30, 3)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", help="only the wards whose name holds one of these")
    parser.add_argument("--seconds", type=float, default=30, help="the time limit of each ward")
    parser.add_argument("--write", type=Path, help="write the ward files to this folder instead of solving them")
    options = parser.parse_args()
    for data in wards():
        if options.names and not any(part in data["name"] for part in options.names):
            continue
        if options.write:
            (options.write / f"{data['name']}.json").write_text(json.dumps(data), encoding="utf-8")
        else:
            _measure(data, options.seconds)


def _measure(data: Json, seconds: float) -> None:
    found_at: dict[object, float] = {}

    def note(progress: Progress) -> None:
        if progress.rows:
            found_at.setdefault(progress.score, progress.seconds)

    began = time.monotonic()
    result = solve(parse_problem(data), seconds=seconds, on_progress=note)
    first, best = min(found_at.values(), default=0), max(found_at.values(), default=0)
    times = f"first {first:5.1f} s  best {best:5.1f} s  ended {time.monotonic() - began:5.1f} s"
    print(f"{data['name']:26} {result.status:10} {times}  {plain_score(result.score or ())}", flush=True)


def wards() -> Iterator[Json]:
    yield from (master_plan(*plan) for plan in PLANS)
    yield from (month(*each) for each in MONTHS)
    strained = [*(master_plan(*plan) for plan in STRAINED_PLANS), month("three", 26, 2, 0.95)]
    yield from (data | {"name": f"strained-{data['name']}"} for data in strained)


def master_plan(shifts: str, nurses: int, weeks: int, weekends: int, load: float = 0.95) -> Json:
    data = _ward(f"plan-{shifts}-{nurses}x{weeks}", shifts, nurses, weekends, load)
    data["plan"] = {"kind": "rotating", "start": "2027-01-04", "days": 7 * weeks}
    data["rules"] += _targets(data, shifts, weeks)
    return data


def month(shifts: str, nurses: int, weekends: int, load: float = 0.86) -> Json:
    """May 2027, with four weeks of history, some leave and some wishes."""
    data, random = _ward(f"month-{shifts}-{nurses}", shifts, nurses, weekends, load), Random(nurses)
    data |= {"plan": {"kind": "dated", "start": "2027-05-01", "days": 31}, "settled": 0, "fixed": [], "history": {}}
    for number, nurse in enumerate(data["nurses"]):
        name, leave = nurse["name"], 7 if number % 4 == 0 else 0
        data["history"][name] = _history(random, shifts, number, weekends)
        if leave:
            first = 3 + number // 4 * 7 % 23
            data["fixed"].append({"nurse": name, "on": list(range(first, first + leave)), "code": "LEAVE"})
        wish = _rule("Wishes", "total", 1, shifts=["WORK"], max=0, on=[random.randint(3, 31)])
        data["rules"] += [rule | {"who": [name]} for rule in (wish, *_targets(data, shifts, (31 - leave) / 7))]
    return data


def _history(random: Random, shifts: str, number: int, weekends: int) -> list[str]:
    """Four weeks from a Saturday, in blocks of one shift, with the free weekends spread over the nurses."""
    row: list[str] = []
    for week in range(4):
        length = 3 if shifts == "long" else random.randint(3, 5)
        first = random.randint(2, 7 - length) if (week + number) % (weekends + 1) == 0 else 0
        code = random.choice(list(SHIFTS[shifts]))
        row += [code if first <= day < first + length - (code == "N") else "OFF" for day in range(7)]
    return row


def _ward(name: str, shifts: str, nurses: int, weekends: int, load: float) -> Json:
    """`load` is the share of the contract hours that the cover needs."""
    kinds = SHIFTS[shifts]
    on_duty = load * nurses * WEEKLY_HOURS / 7 / sum(hours * share for _, _, hours, share in kinds.values())
    return {
        "format": 1,
        "name": name,
        "shifts": [
            {"code": code, "name": code, "start": start, "end": end, "paid_minutes": int(hours * 60)}
            for code, (start, end, hours, _) in kinds.items()
        ],
        "nurses": [{"name": f"Nurse {number + 1}"} for number in range(nurses)],
        "method": "priority",
        "rules": [
            *(_rule(f"Cover {c}", "cover", shifts=[c], min=round(on_duty * kinds[c][3])) for c in kinds),
            _rule("Rest between shifts", "gap", hours=11),
            _rule("Days in a row", "run", shifts=["WORK"], max=4 if shifts == "long" else 6),
            _rule("Nights in a row", "run", shifts=["N"], max=4),
            _rule("Weekly rest", "weekly_rest", hours=35),
            _rule("Hours in a week", "window", shifts=["WORK"], unit="hours", days=7, max=60),
            _rule("Two days off after nights", "rest_after", 3, shifts=["N"], days=2),
            _rule("No single night", "run", 3, shifts=["N"], min=2),
            _rule("Weekends off", "weekends", 4, max=weekends, of=weekends + 1),
            _rule("Whole weekends", "sequence", 4, pattern=[["WORK"], ["OFF"]], on=["Sat"]),
            _rule("Whole weekends", "sequence", 4, pattern=[["OFF"], ["WORK"]], on=["Sat"]),
            _rule("No lone working day", "run", 5, shifts=["WORK"], min=2),
            _rule("No lone day off", "run", 5, shifts=["OFF", "LEAVE"], min=2),
        ],
    }


def _targets(data: Json, shifts: str, weeks: float) -> list[Json]:
    """Contract hours to within a shift or so, and a fair share of the nights."""
    slack = max(hours for _, _, hours, _ in SHIFTS[shifts].values()) * 0.75
    hours = WEEKLY_HOURS * weeks
    nights = next(rule["min"] for rule in data["rules"] if rule["name"] == "Cover N") * 7 * weeks / len(data["nurses"])
    return [
        _rule(
            "Contract hours",
            "total",
            2,
            shifts=["WORK"],
            unit="hours",
            min=floor(hours - slack),
            max=ceil(hours + slack),
        ),
        _rule("Share of nights", "total", 3, shifts=["N"], min=max(floor(nights) - 1, 0), max=ceil(nights) + 1),
    ]


def _rule(name: str, kind: str, priority: int | None = None, **fields: Any) -> Json:
    return {"name": name, "kind": kind, **fields, **({"goal": {"priority": priority}} if priority else {})}


if __name__ == "__main__":
    main()
