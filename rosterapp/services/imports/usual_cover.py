"""Proposes a ward's cover from a month that it has worked: head counts, and so many of each role."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations
from statistics import median_low, pvariance

from rosterapp.models import Group, Nurse, ShiftType, Ward
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.time_of_day import Stretches, fewest_on_duty, stretches_of
from rosterapp.services.cover.needs import Need, set_needs, shifts_that_make_up
from rosterapp.services.rules.role_cover import Days, RoleLine, set_role_lines

Worked = Mapping[Nurse, Sequence[Sequence[str]]]
"""Each nurse's cells on each day: two on the day of a double shift."""

# Two roles stand in for each other where counting them together removes this much of their ups and downs.
STEADIER = 0.5
# A role is asked for by itself, as a senior is, where the shifts have it this often.
NEARLY_ALWAYS = 0.9


def set_usual_cover(ward: Ward, worked: Worked, weekdays: Sequence[str] | None) -> None:
    """`weekdays` names each day, and is None for a cycle that is not whole weeks."""
    month = _Month(ward, worked, weekdays)
    lines = list(month.role_lines())
    set_role_lines(ward, lines)
    set_needs(ward, WEEKDAYS, dict(month.head_counts(lines)))


class _Month:
    def __init__(self, ward: Ward, worked: Worked, weekdays: Sequence[str] | None) -> None:
        self.ward, self.weekdays = ward, weekdays
        self.worked = {nurse: days for nurse, days in worked.items() if nurse.counts_toward_cover}
        self.days = range(len(next(iter(worked.values()))))
        self.staff = [nurse for nurse in self.worked if not nurse.weekly_pattern]
        self.groups = {nurse: nurse.groups for nurse in self.staff}
        self.shifts = self._shifts_to_cover()
        self.pools = self._pools()

    def role_lines(self) -> Iterator[RoleLine]:
        """A line for each pool of roles, if there are several, and for each few whom no shift goes without."""
        for pool in self.pools if len(self.pools) > 1 else ():
            yield from self._pool_lines(pool)
        for group in dict.fromkeys(group for groups in self.groups.values() for group in groups):
            holders = self._holders({group})
            pool = next((pool for pool in self.pools if holders[0].role in pool), set())
            if pool == {group} or len(holders) * 2 > len(self._holders(pool) if pool else self.staff):
                continue
            needs = {shift.code: Need(_nearly_always(self._counts(shift, holders))) for shift in self.shifts}
            if any(need.least for need in needs.values()):
                yield RoleLine(frozenset({group.pk}), needs)

    def head_counts(self, lines: Sequence[RoleLine]) -> Iterator[tuple[tuple[int, str], Need]]:
        """Only where the pools do not add up to them. A shift that is seldom worked gets a ceiling instead."""
        pools = [frozenset(role.pk for role in pool) for pool in self.pools]
        for shift in self.shifts:
            counts = self._counts(shift, self.worked)
            for day in WEEKDAYS:
                on_the_day = self._on(counts, [day])
                of_pools = (line for line in lines if line.groups in pools and day in line.days.of(self.ward))
                by_role = sum(line.needs[shift.code].least or 0 for line in of_pools)
                if median_low(on_the_day) > by_role:
                    yield (shift.pk, day), Need(median_low(on_the_day))
                elif not by_role:
                    yield (shift.pk, day), Need(None, max(on_the_day))

    def _shifts_to_cover(self) -> dict[ShiftType, Stretches]:
        """An early and a late count as one long day where that makes the long day's numbers steadier."""
        shifts = list(self.ward.shifts.filter(fixed_only=False))
        self.shifts = {shift: (frozenset({shift.code}),) for shift in shifts}
        for shift in shifts:
            if shift in self.shifts and (parts := shifts_that_make_up(shift, shifts)):
                alone, own = self._counts(shift, self.worked), self.shifts[shift]
                self.shifts[shift] = stretches_of(shift.as_shift(), [other.as_shift() for other in shifts])
                if self._unsteadiness(self._counts(shift, self.worked)) < STEADIER * self._unsteadiness(alone):
                    shift.shorter_shifts_count = True
                    shift.save(update_fields=["shorter_shifts_count"])
                    self.shifts = {other: its for other, its in self.shifts.items() if other not in parts}
                else:
                    self.shifts[shift] = own
        return self.shifts

    def _pools(self) -> list[set[Group]]:
        """Sets of roles that stand in for one another. None unless everybody has a role."""
        if any(nurse.role is None for nurse in self.staff):
            return []
        pools = [{role} for role in dict.fromkeys(nurse.role for nurse in self.staff if nurse.role)]
        while len(pools) > 1:
            apart = [self._unsteadiness_of(pool) for pool in pools]
            gains = {
                (one, two): self._unsteadiness_of(pools[one] | pools[two]) / (apart[one] + apart[two])
                for one, two in combinations(range(len(pools)), 2)
                if apart[one] and apart[two]
            }
            best = min(gains, key=gains.__getitem__, default=None)
            # Among three or more roles that share a need, any two explain only a part of each other's gaps.
            if best is None or gains[best] > (1 + STEADIER) / 2:
                break
            pools[best[0]] |= pools.pop(best[1])
        return pools

    def _pool_lines(self, pool: set[Group]) -> Iterator[RoleLine]:
        counts = {shift.code: self._counts(shift, self._holders(pool)) for shift in self.shifts}
        needs = {
            days: {code: Need(median_low(self._on(its, days.of(self.ward)))) for code, its in counts.items()}
            for days in Days
        }
        for days in [Days.ALL] if needs[Days.WEEKDAYS] == needs[Days.WEEKEND] else [Days.WEEKDAYS, Days.WEEKEND]:
            yield RoleLine(frozenset(role.pk for role in pool), needs[days], days)

    def _holders(self, groups: set[Group]) -> list[Nurse]:
        return [nurse for nurse in self.staff if groups.intersection(self.groups[nurse])]

    def _counts(self, shift: ShiftType, nurses: Collection[Nurse]) -> list[int]:
        cells = ((cell for nurse in nurses for cell in self.worked[nurse][day]) for day in self.days)
        return [fewest_on_duty(self.shifts[shift], its) for its in cells]

    def _on(self, counts: list[int], weekdays: Collection[str]) -> list[int]:
        return [counts[day] for day in self.days if self.weekdays and self.weekdays[day] in weekdays] or counts

    def _unsteadiness(self, counts: list[int]) -> float:
        """The variance, with weekdays and weekends apart, since they may differ by design."""
        parts = (self._on(counts, days.of(self.ward)) for days in (Days.WEEKDAYS, Days.WEEKEND))
        return sum(pvariance(part) * len(part) for part in parts)

    def _unsteadiness_of(self, pool: set[Group]) -> float:
        return sum(self._unsteadiness(self._counts(shift, self._holders(pool))) for shift in self.shifts)


def _nearly_always(counts: list[int]) -> int:
    return sorted(counts)[int(len(counts) * (1 - NEARLY_ALWAYS))]
