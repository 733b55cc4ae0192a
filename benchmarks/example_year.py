"""The 18-nurse example through a year: its leave, its months and their checks. Needs Django to be set up."""

import json
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path
from random import Random
from typing import Any

from django.contrib.auth.models import User

from rosterapp.models import AppliesTo, LeaveRequest, Origin, PlanKind, Roster, RosterStatus, Ward
from rosterapp.planning.fields import LEAVE
from rosterapp.planning.jobs import generate
from rosterapp.planning.primitives import Miss
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.services.balances.balance import balance_between
from rosterapp.services.dates.periods import end_of_month
from rosterapp.services.problems import build, build_master
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.services.rules.kinds.share import Measure
from rosterapp.services.rules.presets import share_evenly
from rosterapp.services.rules.ranking import place_goal
from rosterapp.services.wards.examples import EXAMPLES
from rosterapp.services.wards.from_file import ward_from_file

EXAMPLE, WHO = "jenal-2011", "benchmark"
MASTER_PLAN = Path(__file__).parents[1] / "tests" / "data" / "rosters" / f"{EXAMPLE}.json"
# Takes in a year's end, 29 February and both changes of the clocks.
FIRST, LAST = date(2027, 12, 1), date(2028, 11, 30)
NIGHTS_APART, WEEKENDS_APART = 3, 2
SPELLS_OF_LEAVE, SPELLS_OF_SICKNESS, MOST_AWAY = (14, 7, 7), 1, 2


@dataclass(frozen=True)
class Month:
    roster: Roster
    seconds: float
    changes: int | None


def ward_file() -> dict[str, Any]:
    """The example with one nurse fewer in the evening. As published, it cannot be staffed with two on leave."""
    file = EXAMPLES[EXAMPLE].problem.ward.as_json()
    next(rule for rule in file["rules"] if rule["name"] == "Evening cover")["min"] = 3
    return file


def set_up(owner: User, seed: int, *, from_plan: bool) -> Ward:
    ward = ward_from_file(parse_problem(ward_file()), owner)
    ward.time_zone, ward.country, ward.region = "Europe/London", "GB", "ENG"
    if from_plan:
        rows = json.loads(MASTER_PLAN.read_text())["rows"]
        publish(store_roster(ward, build_master(ward), rows, Origin.FEASIBLE, WHO), WHO)
    else:
        ward.plan_kind = PlanKind.DATED
    ward.save()
    # A least number of nights in every month would forbid making up for an earlier one.
    ward.rules.filter(name="Nights each").update(applies_to=AppliesTo.MASTER)
    goal = share_evenly()
    goal.ward = ward
    goal.save()
    place_goal(goal, 0.5)
    _book_leave(ward, Random(seed))
    return ward


def _book_leave(ward: Ward, random: Random) -> None:
    """Four weeks' holiday and a few days' sickness each, with never more away than a head nurse would allow."""
    away: Counter[date] = Counter()
    nurses = list(ward.nurses.all())
    taken: dict[int, set[date]] = {nurse.pk: set() for nurse in nurses}
    for length in (*SPELLS_OF_LEAVE, *[0] * SPELLS_OF_SICKNESS):
        for nurse in nurses:
            days, most = (length, MOST_AWAY) if length else (random.randint(1, 4), MOST_AWAY + 1)
            starts = [FIRST + timedelta(day) for day in range((LAST - FIRST).days - days + 2)]
            spells = [
                [start + timedelta(day) for day in range(days)] for start in starts if not length or not start.weekday()
            ]
            free = [spell for spell in spells if all(away[w] < most and w not in taken[nurse.pk] for w in spell)]
            spell = random.choice(free)
            away.update(spell)
            taken[nurse.pk].update(spell)
            LeaveRequest.objects.create(nurse=nurse, first_day=spell[0], last_day=spell[-1])


def roll(ward: Ward, months: int, seconds: float, *, patience: int = 3) -> Iterator[Month]:
    """Generates and publishes each month. With no roster, it tries again as a run does, and then for longer."""
    first, from_plan = FIRST, ward.has_master_plan
    for _month in range(months):
        began = time.monotonic()
        spec = month_spec(ward, first, end_of_month(first), from_plan=from_plan)
        for attempt in range(patience + 1):
            problem = build(ward, spec)
            answer = generate(problem, {}, seconds * 2 ** max(attempt - 1, 0), lambda _progress: None, lambda: False)
            if "rows" in answer:
                break
            spec = replace(spec, into_plan=False)
        else:
            raise RuntimeError(f"{first:%B %Y}: {answer['message']}")
        draft = store_roster(ward, problem, answer["rows"], Origin(answer["status"]), WHO, order=spec.as_json())
        changes = sum(problem.rules[miss.rule].kind == "keep" for miss in draft.verdict().missed)
        yield Month(publish(draft, WHO), time.monotonic() - began, changes if from_plan else None)
        first = end_of_month(first) + timedelta(1)


def gaps(ward: Ward) -> tuple[float, float]:
    """In nights and in weekends: from the nurse furthest over her fair share to the one furthest under it."""
    accounts = balance_between(ward, FIRST, LAST).accounts.values()
    nights, weekends = ([a.figures[m].ahead for a in accounts] for m in (Measure.NIGHTS, Measure.WEEKENDS))
    return round(max(nights) - min(nights), 6), round(max(weekends) - min(weekends), 6)


def broken_when_joined(ward: Ward) -> list[Miss]:
    """Scores all months as one roster, by the example's own file and the leave booked, so with no edges to get wrong.

    Totals are left out, since they are meant for one roster and publishing has checked each.
    """
    months = list(ward.rosters.dated().filter(status=RosterStatus.PUBLISHED).order_by("first_day"))
    first, last, file = months[0].first_day, months[-1].last_day, ward_file()
    file["plan"] = {"kind": "dated", "start": first.isoformat(), "days": (last - first).days + 1}
    file["rules"] = [rule for rule in file["rules"] if "goal" not in rule and rule["kind"] != "total"]
    file["fixed"] = [
        {"nurse": leave.nurse.name, "on": [when.isoformat() for when in leave.dates(first, last)], "code": LEAVE}
        for leave in LeaveRequest.objects.of(ward).touching(first, last)
    ]
    rows = {name: [cell for month in months for cell in month.rows[name]] for name in months[0].rows}
    return list(score_roster(parse_problem(file), rows).broken)
