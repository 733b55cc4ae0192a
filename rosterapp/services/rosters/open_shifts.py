"""The one count of open shifts: how many more people a roster's needs ask for. Nothing about them is stored."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from math import ceil

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Roster, RosterStatus
from rosterapp.models.refs import read_ref
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover as CoverRule
from rosterapp.planning.scoring import Verdict
from rosterapp.planning.words import Words, capitalised, day_and_month, listing, weekday
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.teams import Cover
from rosterapp.services.problems.giving_way import is_open_shift


@dataclass(frozen=True)
class Shortfall:
    """One need that is not met on one date."""

    when: date
    day: str
    """In words. A master plan's days have no dates."""
    shift: str
    who: str
    """Whom the need counts. Empty for everyone."""
    count: int
    least: int
    cells: frozenset[str]
    nurses: frozenset[int]
    main_shift: str = ""
    """Today's letter of the shift that fills it. Empty where it is read from a ward file."""

    @property
    def short(self) -> int:
        return self.least - self.count

    @property
    def is_grave(self) -> bool:
        """Nobody is there for it, or it is more than one short."""
        return not self.count or self.short > 1

    @property
    def sentence(self) -> str:
        """Such as "Wednesday 10 March, Night: 1 nurse, not 3"."""
        values = {"day": self.day, "shift": self.shift, "who": self.who, "count": self.count, "least": self.least}
        if self.who:
            # Translators: such as "Monday 1 March, Night (Senior): 0, not 1": how many are on, and how many are needed.
            text = _("%(day)s, %(shift)s (%(who)s): %(count)d, not %(least)d")
        elif self.count:
            text = ngettext(
                "%(day)s, %(shift)s: %(count)d nurse, not %(least)d",
                "%(day)s, %(shift)s: %(count)d nurses, not %(least)d",
                self.count,
            )
        else:
            text = _("%(day)s, %(shift)s: nobody, not %(least)d")
        return capitalised(text % values)


class OpenShifts:
    """Its length is how many shifts somebody would have to take. One senior can fill two shortfalls at once."""

    def __init__(self, shortfalls: Iterable[Shortfall]) -> None:
        self.shortfalls = sorted(shortfalls, key=lambda each: each.when)
        by_date = defaultdict(list)
        for each in self.shortfalls:
            by_date[each.when].append(each)
        self._count = sum(map(_people_missing, by_date.values()))

    def __len__(self) -> int:
        return self._count

    @property
    def grave(self) -> list[Shortfall]:
        return [each for each in self.shortfalls if each.is_grave]

    @classmethod
    def of_roster(cls, roster: Roster, verdict: Verdict, duties: Duties | None = None) -> "OpenShifts":
        """From today on and by today's needs. A master plan, or a roster that is over, goes by its own ward file.

        `duties` is `Duties.of_roster(roster)`, where the caller has it already.
        """
        today = roster.ward.today()
        is_live = roster.status in (RosterStatus.DRAFT, RosterStatus.PUBLISHED) and roster.last_day >= today
        if roster.is_master or not is_live:
            return cls.scored(roster.problem, verdict)
        duties = duties or Duties(roster.ward, max(today, roster.first_day), roster.last_day, rosters=[roster])
        return cls.among(duties, (cover for cover in duties.shortfalls() if cover.when >= today))

    @classmethod
    def among(cls, duties: Duties, covers: Iterable[Cover]) -> "OpenShifts":
        return cls(_of_cover(duties, cover) for cover in covers if cover.short and not has_ended(duties, cover))

    @classmethod
    def scored(cls, problem: Problem, verdict: Verdict) -> "OpenShifts":
        return cls(dict.fromkeys(_of_misses(problem, verdict)))


def has_ended(duties: Duties, cover: Cover) -> bool:
    """For a need of today or later: whether its shifts are over."""
    if cover.when != duties.ward.today():
        return False
    teams = [team for team in duties.teams_on(cover.when) if any(each.need == cover.need for each in team.cover)]
    return bool(teams) and all(team.time.end <= timezone.localtime() for team in teams)


def breaks_more_than_needs(problem: Problem, verdict: Verdict) -> bool:
    return bool(verdict.forbidden) or not all(is_open_shift(problem, miss) for miss in verdict.broken)


def _of_cover(duties: Duties, cover: Cover) -> Shortfall:
    need = cover.need
    nurses = frozenset(nurse.pk for nurse in duties.nurses if need.counts(nurse))
    day = f"{weekday(cover.when)} {day_and_month(cover.when)}"
    counts = cover.count, need.least
    return Shortfall(cover.when, day, need.title, need.who.label, *counts, need.shifts, nurses, need.main_shift)


def _of_misses(problem: Problem, verdict: Verdict) -> Iterator[Shortfall]:
    words = Words(problem)
    for miss in (*verdict.broken, *verdict.missed):
        if is_open_shift(problem, miss) and isinstance(rule := problem.rules[miss.rule], CoverRule):
            day, cells, nurses = miss.days[0], problem.codes(rule.shifts), frozenset(rule.nurses(problem))
            shift = listing([shift.name for shift in problem.ward.shifts if shift.code in cells], either=True)
            who = "" if read_ref(rule.ref).kind == "cover" else listing(rule.who or [], either=True)
            count, least = int(miss.amount or 0), ceil(rule.min or 0)
            yield Shortfall(problem.dates[day], words.day(day), shift, who, count, least, cells, nurses)


def _people_missing(shortfalls: Sequence[Shortfall]) -> int:
    """Shortfalls add up only where nobody could fill both. Roles are tried before the head count, and after it."""

    def added(ordered: Iterable[Shortfall]) -> int:
        chosen: list[Shortfall] = []
        for each in ordered:
            if not any(each.cells & other.cells and each.nurses & other.nurses for other in chosen):
                chosen.append(each)
        return sum(each.short for each in chosen)

    largest_first = sorted(shortfalls, key=lambda each: -each.short)
    return max(added(largest_first), added(sorted(largest_first, key=lambda each: (len(each.cells), len(each.nurses)))))
