import json
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from rosterapp.management.standalone import StandaloneCommand, reading
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import load_json, load_problem, parse_rows
from rosterapp.planning.scorecard import Entry, build_scorecard
from rosterapp.planning.scoring import plain_score, score_roster


class Command(StandaloneCommand):
    help = "Check a roster against a ward file, and print its score and misses as JSON."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("ward", type=Path, help="the ward file (JSON)")
        parser.add_argument("roster", type=Path, help='a JSON file with "rows", such as solve writes')

    def handle(self, *, ward: Path, roster: Path, **options: Any) -> None:
        with reading(ward):
            problem = load_problem(ward)
        with reading(roster):
            rows = parse_rows(load_json(roster), problem)
        verdict = score_roster(problem, rows)
        card = build_scorecard(problem, rows, verdict)
        report = {
            "valid": verdict.valid,
            "score": plain_score(verdict.score),
            "broken": _misses(problem, card.musts),
            "missed": _misses(problem, card.goals),
        }
        self.stdout.write(json.dumps(report, indent=1))
        if not verdict.valid:
            sys.exit(1)


def _misses(problem: Problem, entries: list[Entry]) -> list[dict[str, Any]]:
    return [
        {
            "rule": entry.name,
            "size": plain_score((finding.miss.size,))[0] if finding.miss else 1,
            "text": finding.text,
            "nurses": list(dict.fromkeys(problem.names[nurse] for nurse, _ in finding.places)),
            "days": sorted({day + 1 for _, day in finding.places}),
        }
        for entry in entries
        for finding in entry.findings
    ]
