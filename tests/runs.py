"""Wards and scripted jobs for the tests of background runs. The child process imports this, so it has no Django."""

import os
import sys
import time
from pathlib import Path

from rosterapp.planning.fields import WardFileError
from rosterapp.planning.reading import load_problem, parse_problem
from rosterapp.planning.result import Progress

ROOT = Path(__file__).resolve().parent.parent
# One of the two works each day. Bea would like to work neither, so in FAIR she misses that by one day.
BEST = {"Ann": ["D", "D"], "Bea": ["OFF", "OFF"]}
FAIR = {"Ann": ["D", "OFF"], "Bea": ["OFF", "D"]}


def tiny(needed=1):
    return parse_problem(
        {
            "format": 1,
            "name": "Tiny",
            "shifts": [{"code": "D", "name": "Day", "start": "08:00", "end": "16:00"}],
            "nurses": [{"name": "Ann"}, {"name": "Bea"}],
            "plan": {"kind": "dated", "start": "2027-02-01", "days": 2},
            "method": "priority",
            "rules": [
                {"name": "Cover", "kind": "cover", "shifts": ["D"], "min": needed, "max": needed},
                {"name": "Bea <off>", "kind": "total", "shifts": ["D"], "max": 0, "who": ["Bea"], "goal": {}},
            ],
        }
    )


def slow():
    """A first roster comes in a second or two, and no proof for a long while."""
    file = load_problem(ROOT / "rosterapp" / "examples" / "fitriani-2020.json").ward.as_json()
    # The example alone is proven in seconds. With a goal that nobody can meet, it is not.
    seldom = {"kind": "window", "shifts": ["WORK"], "days": 4, "max": 1, "goal": {"tolerance": 7, "weight": 0.37}}
    return parse_problem(file | {"rules": [*file["rules"], {"name": "Seldom on duty", **seldom}]})


def scripted(problem, options, seconds, report, should_stop):
    """Finds FAIR, unless it is given a hint, and then acts as the option `then` says."""
    rows = options.get("hint", FAIR)
    report(Progress(0, "Goal 1", None, rows))
    match options["then"]:
        case "crash":
            os._exit(9)
        case "crash once" if "hint" not in options:
            os._exit(9)
        case "raise":
            raise ZeroDivisionError
        case "refuse":
            raise WardFileError("", "This ward is too large.")
        case "hang":
            time.sleep(600)
        case "wait":
            while not should_stop():
                time.sleep(0.02)
        case "print":
            os.write(1, b"a solver's chatter\n")
        case "break a must":
            rows = {"Ann": ["OFF", "OFF"], "Bea": ["OFF", "OFF"]}
    return {"status": "feasible", "rows": rows, "django": "django" in sys.modules}
