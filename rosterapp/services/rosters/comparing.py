"""Two rosters side by side: broken rules, goals, and how evenly the work is spread."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from django.utils.translation import gettext as _

from rosterapp.models import Roster
from rosterapp.planning.fields import LEAVE, OFF, Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.scorecard import Entry, Scorecard, build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.totals import RowTotals, row_totals
from rosterapp.services.duties.stored import id_in, nurse_ids, rows_by_nurse
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build, spec_of
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.entries import by_setting
from rosterapp.services.rosters.freshness import same_lines
from rosterapp.services.rosters.names import under_present_names
from rosterapp.services.staff.availability import Availability


@dataclass(frozen=True)
class Spread:
    """The fewest and the most that a nurse has, scaled to full time and to the whole span."""

    least: Fraction
    most: Fraction

    @property
    def gap(self) -> Fraction:
        return self.most - self.least


@dataclass(frozen=True)
class Side:
    roster: Roster
    card: Scorecard
    totals: dict[int | str, tuple[str, RowTotals]]
    """By nurse id, or by name where there is none."""
    spreads: list[Spread | None]

    @property
    def breaches(self) -> int:
        return sum(len(entry.findings) for entry in self.card.broken)

    @property
    def goals(self) -> list[Entry]:
        return [entry for entry in self.card.goals if not entry.counts_changes]

    @property
    def goals_met(self) -> int:
        return sum(entry.met for entry in self.goals)


@dataclass(frozen=True)
class Comparison:
    sides: tuple[Side, Side]
    same_rules: bool

    @property
    def musts(self) -> list[tuple[str, list[Entry | None]]]:
        rows = _paired([side.card.musts for side in self.sides])
        return [(name, pair) for name, pair in rows if any(entry and not entry.met for entry in pair)]

    @property
    def goals(self) -> list[tuple[str, list[Entry | None]]]:
        return _paired([side.goals for side in self.sides])

    @property
    def spreads(self) -> list[tuple[str, tuple[Spread | None, ...]]]:
        labels = _("Nights"), _("Weekends worked"), _("Hours")
        return list(zip(labels, zip(*(side.spreads for side in self.sides), strict=True), strict=True))

    @property
    def nurses(self) -> list[tuple[str, list[RowTotals | None]]]:
        left, right = (side.totals for side in self.sides)
        return [
            (name, [side[key][1] if key in side else None for side in (left, right)])
            for key, (name, _totals) in (left | right).items()
        ]


def compare(left: Roster, right: Roster) -> Comparison:
    common = _common_rules(under_present_names(left), under_present_names(right))
    return Comparison((_side(left, common), _side(right, common)), same_rules=common is not None)


def _common_rules(left: Roster, right: Roster) -> Problem | None:
    """Today's rules, for two rosters of the same dates and the same nurses."""
    if (left.is_master, left.first_day, left.last_day) != (right.is_master, right.first_day, right.last_day):
        return None
    follows = [spec_of(roster).follows for roster in (left, right)]
    # Totals are judged more leniently in a month from the master plan, so both get that leniency.
    plan = left.ward.rosters.masters().filter(pk__in=[pk for pk in follows if pk]).first()
    spec = (
        ProblemSpec(starts=spec_of(left).starts)
        if left.is_master
        else ProblemSpec(left.first_day, left.days, plan.pk if plan else None, into_plan=False)
    )
    with suppress(Refusal):
        problem = build(left.ward, spec)
        staff = {id_in(nurse.ref) for nurse in problem.ward.nurses}
        in_order = not left.is_master or (same_lines(left, problem) and same_lines(right, problem))
        if problem.days == left.days and in_order and staff == set(nurse_ids(left)) == set(nurse_ids(right)):
            return problem
    return None


def _side(roster: Roster, common: Problem | None) -> Side:
    problem, rows = (common, _rows_for(common, roster)) if common else (roster.problem, roster.rows)
    totals = {
        id_in(nurse.ref) or nurse.name: (nurse.name, row_totals(problem, rows[nurse.name]))
        for nurse in problem.ward.nurses
    }
    card = build_scorecard(problem, rows, score_roster(problem, rows))
    return Side(roster, card, totals, _spreads(roster, problem, {key: each for key, (_name, each) in totals.items()}))


def _rows_for(problem: Problem, roster: Roster) -> Rows:
    """A day off and a day of leave are the same here: only shifts are judged."""
    by_nurse = rows_by_nurse(roster, roster.ward.shifts.all())
    return {
        nurse.name: [
            (LEAVE if problem.fixed.get((row, day)) == LEAVE else OFF) if cell in (OFF, LEAVE) else cell
            for day, cell in enumerate(by_nurse[id_in(nurse.ref) or 0])
        ]
        for row, nurse in enumerate(problem.ward.nurses)
    }


def _spreads(roster: Roster, problem: Problem, totals: dict[int | str, RowTotals]) -> list[Spread | None]:
    """Among nurses who are there for half of the time or more, and who can work that kind of shift."""
    availability = Availability(roster.ward, set(problem.ward.holidays))
    weekend_dates = list(filter(problem.is_weekend, problem.dates))
    found: list[list[Fraction]] = [[], [], []]
    for nurse in roster.ward.nurses.filter(pk__in=[key for key in totals if isinstance(key, int)]).in_full():
        own = totals[nurse.pk]
        present = Fraction(problem.days - own.cells[LEAVE], problem.days)
        if present >= Fraction(1, 2) and not nurse.weekly_pattern:
            scale = 1 / (present * nurse.share_over(problem.dates))
            if any(availability.can_work_nights(nurse, when) for when in problem.dates):
                found[0].append(own.nights * scale)
            if any(availability.can_work_on(nurse, when) for when in weekend_dates):
                found[1].append(own.weekends_worked * scale)
            found[2].append(own.hours * scale)
    return [Spread(round(min(values), 1), round(max(values), 1)) if values else None for values in found]


def _paired(sides: list[list[Entry]]) -> list[tuple[str, list[Entry | None]]]:
    left, right = map(by_setting, sides)
    return [(entry.name, [left.get(key), right.get(key)]) for key, entry in (left | right).items()]
