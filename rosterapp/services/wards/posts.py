"""What the usual week's cover comes to in full-time posts, against those in post."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cache, cached_property

from rosterapp.models import Nurse, Ward
from rosterapp.services.rules.demand import UsualDemand
from rosterapp.services.rules.requirement import Requirement, Who
from rosterapp.services.staff.availability import Availability

MOST_NEEDS_A_DAY = 30
"""Adding them up can take exponential time, so only the largest are."""


@dataclass(frozen=True)
class Posts:
    """For one set of roles, in full-time posts to one decimal place."""

    who: str
    """Empty for the ward as a whole."""
    for_shifts: float
    needed: float
    """With the ward's allowance for leave, sickness and study."""
    in_post: float
    is_within: bool = False
    """Its people are counted in another line too, as seniors are among the nurses."""
    short: float = 0


class UsualWeek:
    """The least cover on each weekday. Needs that one person can meet at once are never added together."""

    def __init__(self, ward: Ward) -> None:
        demand, self.ward, self._today = UsualDemand(ward), ward, max(ward.today(), ward.plan_start)
        dates = [ward.plan_start + timedelta(day) for day in range(7)]
        self.days = [[need for need in demand.on(when) if need.least] for when in dates]
        self._needs = [need for needs in self.days for need in needs]
        self._nurses = list(ward.nurses.employed(self._today, self._today + timedelta(27)).in_full())
        self._hours = {shift.code: shift.as_shift().minutes / 60 for shift in ward.shifts.all()}
        # A role that nobody has yet stands for itself, so that its needs still count as one team's.
        self._members: dict[Who, frozenset[Hashable]] = {
            who: frozenset(nurse for nurse in self._nurses if who.includes(nurse)) or frozenset([who])
            for who in dict.fromkeys(need.who for need in self._needs)
        }

    def people(self) -> list[int]:
        """The fewest who must come to work on each weekday."""
        return [round(self._sum(needs, lambda need: need.least)) for needs in self.days]

    @property
    def is_by_head_count(self) -> bool:
        """Whether each shift's head count says how many it needs, with any needs by role inside that."""
        heads = [sum(need.least for need in needs if need.is_head_count) for needs in self.days]
        return heads == self.people() and all(len(need.stretches) == 1 for need in self._needs)

    def posts(self) -> list[Posts]:
        """A line for each set of roles that a need names, each before those within it. The last is for the ward."""
        teams = {members: who for who, members in self._members.items() if not who.everyone}
        everyone = frozenset[Hashable]().union(*self._members.values())
        lines = [self._posts(teams[members].label, members, is_within) for members, is_within in _nested(teams)]
        if everyone in teams and len(lines) == 1:
            return lines
        # Spare assistants do not make up for missing nurses.
        whole, by_team = self._posts("", everyone, False), sum(line.short for line in lines if not line.is_within)
        return [*lines, replace(whole, short=max(whole.short, round(by_team, 1), *(line.short for line in lines)))]

    def _posts(self, label: str, members: frozenset[Hashable], is_within: bool) -> Posts:
        days = [[need for need in needs if self._members[need.who] <= members] for needs in self.days]
        hours = sum(self._sum(needs, lambda need: need.least * self._hours[need.main_shift]) for needs in days)
        for_shifts = hours / self.ward.full_time_hours
        shifts = {code for needs in days for need in needs for code in need.shifts}
        able = [nurse for nurse in self._nurses if nurse in members and not shifts.isdisjoint(self._shifts_of(nurse))]
        in_post = round(float(sum(nurse.share_on(self._today) for nurse in able)), 1)
        needed = round(for_shifts / (1 - self.ward.time_away / 100), 1)
        return Posts(label, round(for_shifts, 1), needed, in_post, is_within, max(round(needed - in_post, 1), 0))

    def _shifts_of(self, nurse: Nurse) -> Collection[str]:
        """A manager on office hours has a post, but not one that fills shifts."""
        return nurse.weekly_pattern or self._availability.shifts_for(nurse)

    @cached_property
    def _availability(self) -> Availability:
        return Availability(self.ward)

    def _sum(self, needs: Iterable[Requirement], size: Callable[[Requirement], float]) -> float:
        """The largest sum of needs of which nobody can meet two on one day: a maximum-weight independent set."""
        kept = sorted(sorted(needs, key=size)[-MOST_NEEDS_A_DAY:], key=lambda need: need.main_shift)

        def share_people(one: Requirement, other: Requirement) -> bool:
            return bool(one.shifts & other.shifts and self._members[one.who] & self._members[other.who])

        @cache
        def best(left: tuple[int, ...]) -> float:
            if not left:
                return 0
            first, rest = kept[left[0]], left[1:]
            return max(best(rest), size(first) + best(tuple(n for n in rest if not share_people(first, kept[n]))))

        return best(tuple(range(len(kept))))


def _nested(teams: Collection[frozenset[Hashable]]) -> Iterator[tuple[frozenset[Hashable], bool]]:
    """Each team that lies in no other, followed by those that lie in it."""
    left = sorted(teams, key=len, reverse=True)
    while left:
        team, *left = left
        yield team, False
        yield from ((other, True) for other in left if other < team)
        left = [other for other in left if not other < team]
