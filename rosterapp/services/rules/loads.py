"""How the least cover falls on each nurse, when it is spread as evenly as the skill mix allows."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import date, timedelta
from typing import Self

from rosterapp.models import Nurse, Ward
from rosterapp.services.rules.demand import Demand, UsualDemand
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.requirement import Requirement, Who

Need = tuple[frozenset[Nurse], float]
"""So many of these nurses."""


class Loads:
    """A load is the chance that a full-timer is needed: 3 nights among 20 nurses is 0.15. Nurses need `in_full()`."""

    def __init__(self, demand: Demand, nurses: Iterable[Nurse]) -> None:
        self._demand, self._nurses = demand, list(nurses)
        self._named: dict[Who, frozenset[Nurse]] = {}
        self._needs: dict[date, list[tuple[Requirement, frozenset[Nurse]]]] = {}

    @classmethod
    def of(cls, frame: Frame) -> Self:
        if frame.cyclic:
            return cls(UsualDemand(frame.ward, of_master_plan=True), frame.nurses)
        return cls(Demand(frame.ward, frame.first, frame.last), frame.nurses)

    @classmethod
    def usual(cls, ward: Ward, nurses: Iterable[Nurse]) -> Self:
        return cls(UsualDemand(ward), nurses)

    def on(
        self, when: date, codes: Collection[str], parts: Mapping[Nurse, float], given: Mapping[Nurse, str] | None = None
    ) -> dict[Nurse, float]:
        """Each nurse's load of these shifts. `parts` has their contract shares, and `given` others' fixed shifts."""
        by_shifts: dict[frozenset[str], list[Need]] = defaultdict(list)
        for requirement, counted in self._needs_on(when):
            if requirement.least and requirement.shifts.issubset(codes):
                met = sum(cell in requirement.shifts for nurse, cell in (given or {}).items() if nurse in counted)
                by_shifts[requirement.shifts].append((counted.intersection(parts), requirement.least - met))
        loads, taken = dict.fromkeys(parts, 0.0), set[str]()
        # One nurse can meet two needs that have a shift in common, so only needs that have none add up.
        for shifts in sorted(by_shifts, key=lambda shifts: -max(least for _, least in by_shifts[shifts]) / len(shifts)):
            if taken.isdisjoint(shifts):
                taken |= shifts
                for nurse, load in _level(by_shifts[shifts], parts).items():
                    loads[nurse] += load
        return loads

    @property
    def week(self) -> list[date]:
        """A date for each weekday."""
        return [self._demand.ward.plan_start + timedelta(day) for day in range(7)]

    def in_a_week(self, codes: Collection[str], parts: Mapping[Nurse, float]) -> dict[Nurse, float]:
        """How many of these shifts a full-time nurse in each one's place would work. For the usual loads."""
        days = [self.on(when, codes, parts) for when in self.week]
        return {nurse: sum(loads[nurse] for loads in days) for nurse in parts}

    def pools(self, codes: Collection[str], parts: Mapping[Nurse, float]) -> list[list[Nurse]]:
        """The nurses who can share these shifts evenly. Assistants cannot take a registered nurse's night, for one."""
        alike: dict[float, list[Nurse]] = defaultdict(list)
        for nurse, load in self.in_a_week(codes, parts).items():
            alike[round(load, 6)].append(nurse)
        return list(alike.values())

    def teams(self, dates: Iterable[date]) -> list[list[Nurse]]:
        """The largest sets of nurses that needs count, such as all registered nurses and all assistants."""
        sets = {self._named_by(need) for when in dates for need, _ in self._needs_on(when) if need.least}
        largest = [who for who in sets if who and not any(who < other for other in sets)]
        teams = [[nurse for nurse in self._nurses if nurse in who] for who in largest]
        return sorted(teams, key=lambda team: [nurse.pk for nurse in team])

    def range_for(self, team: Collection[Nurse], code: str, when: date) -> tuple[int, int | None]:
        """How many of a team one shift should have, ideals included, and its most. Each need goes on its main shift."""
        needs = [need for need, _ in self._needs_on(when) if code in need.shifts]
        within = [need for need in needs if self._named_by(need).issubset(team) and need.main_shift == code]
        around = [need.most for need in needs if self._named_by(need).issuperset(team) and need.most is not None]
        members = dict.fromkeys(team, 1.0)
        least = sum(_level([(self._named_by(need), need.ideal or need.least) for need in within], members).values())
        return round(least), min(around, default=None)

    def _needs_on(self, when: date) -> list[tuple[Requirement, frozenset[Nurse]]]:
        """Each with the nurses who count toward it on that date."""
        if when not in self._needs:
            needs = self._demand.on(when)
            uncounted = {nurse for nurse in self._nurses if needs and not needs[0].is_counted(nurse)}
            self._needs[when] = [(need, self._named_by(need) - uncounted) for need in needs]
        return self._needs[when]

    def _named_by(self, need: Requirement) -> frozenset[Nurse]:
        if need.who not in self._named:
            self._named[need.who] = frozenset(filter(need.who.includes, self._nurses))
        return self._named[need.who]


def _level(needs: list[Need], parts: Mapping[Nurse, float]) -> dict[Nurse, float]:
    """Water-filling: the need that weighs most on its nurses is shared out first, and counts toward the others."""
    loads: dict[Nurse, float] = {}
    while True:
        pressing = []
        for who, least in needs:
            rest, met = who.difference(loads), sum(loads.get(nurse, 0) * parts[nurse] for nurse in who)
            if room := sum(parts[nurse] for nurse in rest):
                pressing.append(((least - met) / room, rest))
        if not pressing:
            return loads
        load, nurses = max(pressing, key=lambda pair: pair[0])
        loads |= dict.fromkeys(nurses, max(load, 0))
