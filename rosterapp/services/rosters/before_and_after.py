"""What a change of settings gained or cost: a generated roster beside the one generated before it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from django.utils.translation import gettext as _

from rosterapp.models import Method, Origin, Roster
from rosterapp.planning.fields import WardFileError
from rosterapp.planning.reading import parse_rows
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.scorecard import Entry, Scorecard, build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.words import listing, number
from rosterapp.services.rosters.entries import Key, by_setting
from rosterapp.services.rosters.names import under_present_names

GENERATED = (Origin.OPTIMAL, Origin.FEASIBLE)


@dataclass(frozen=True)
class GoalTrend:
    name: str
    before: Entry | None
    after: Entry | None
    """None where it was not, or no longer is, a goal."""

    @property
    def comparable(self) -> bool:
        """Misses of a goal whose target has moved are not misses of the same thing."""
        return bool(self.before and self.after and _demands(self.before) == _demands(self.after))

    @property
    def trend(self) -> str:
        """Better, worse or same, by the misses' sum, then by the largest; empty if not comparable."""
        if not (self.before and self.after and self.comparable):
            return ""
        before, after = ((entry.size, _largest(entry)) for entry in (self.before, self.after))
        return "same" if before == after else "better" if after < before else "worse"

    @property
    def sides(self) -> list[tuple[Entry | None, Fraction | None]]:
        """Before and after, each with its largest miss where it has several."""
        entries = (self.before, self.after)
        return [(entry, _largest(entry) if entry and len(entry.findings) > 1 else None) for entry in entries]


@dataclass(frozen=True)
class BeforeAndAfter:
    previous: Roster
    changes: list[str]
    goals: list[GoalTrend]
    satisfaction_before: Fraction | None
    satisfaction_after: Fraction | None
    satisfaction_rescored: Fraction | None
    """The previous roster under the new tolerances, since a wider tolerance raises satisfaction by itself."""
    proven: bool

    @property
    def better(self) -> int:
        return sum(goal.trend == "better" for goal in self.goals)

    @property
    def worse(self) -> int:
        return sum(goal.trend == "worse" for goal in self.goals)


def before_and_after(roster: Roster) -> BeforeAndAfter | None:
    """None where there is no earlier roster of the same plan, or nothing differs."""
    previous = _previous(roster) if roster.origin in GENERATED else None
    if previous is None:
        return None
    old, new = _scorecard(under_present_names(previous)), _scorecard(under_present_names(roster))
    before, after = by_setting(old.goals), by_setting(new.goals)
    goals = [GoalTrend((after.get(key) or before[key]).name, before.get(key), after.get(key)) for key in after | before]
    changes = [*_ward_changes(previous, roster), *_rule_changes(old, new)]
    if previous.problem.ward.method == roster.problem.ward.method:
        changes += _rank_changes(before, after)
    if not goals or (not changes and all(goal.trend == "same" for goal in goals)):
        return None
    rescored = _rescored(previous, roster) if new.satisfaction is not None else None
    proven = previous.origin == roster.origin == Origin.OPTIMAL
    rescored = None if rescored == old.satisfaction else rescored
    return BeforeAndAfter(previous, changes, goals, old.satisfaction, new.satisfaction, rescored, proven)


def _previous(roster: Roster) -> Roster | None:
    earlier = roster.ward.rosters.filter(pk__lt=roster.pk, is_master=roster.is_master, origin__in=GENERATED)
    if roster.order.get("starts"):
        earlier = earlier.filter(first_day=roster.first_day)
    elif not roster.is_master:
        earlier = earlier.filter(first_day=roster.first_day, last_day=roster.last_day)
    return earlier.first()


def _scorecard(roster: Roster) -> Scorecard:
    return build_scorecard(roster.problem, roster.rows, roster.verdict())


def _rescored(previous: Roster, roster: Roster) -> Fraction | None:
    with suppress(WardFileError):  # other nurses, days or shifts
        verdict = score_roster(roster.problem, parse_rows({"rows": previous.rows}, roster.problem))
        if verdict.valid:
            return 1 - verdict.score[0]
    return None


def _ward_changes(previous: Roster, roster: Roster) -> Iterator[str]:
    old, new = previous.problem.ward, roster.problem.ward
    if old.method != new.method:
        yield _from_to(_("Balancing of goals"), *(f"“{Method(ward.method).label}”" for ward in (old, new)))
    if old.plan.days != new.plan.days:
        yield _from_to(_("Length in days"), old.plan.days, new.plan.days)
    if old.plan.kind != new.plan.kind or _rings(previous) != _rings(roster):
        yield _("Who rotates with whom was changed.")
    if _nurses(previous) != _nurses(roster):
        yield _("The nurses were changed.")
    old_times, new_times = ({(s.code, s.begins, s.ends, s.minutes) for s in ward.shifts} for ward in (old, new))
    if old_times != new_times:
        yield _("The shifts were changed.")
    if old.fixed != new.fixed:
        yield _("Leave or fixed duties were changed.")


def _rings(roster: Roster) -> list[list[str]]:
    problem = roster.problem
    rings = problem.lines if problem.ward.plan.rings else ()
    return [[problem.names[nurse] for nurse in line.nurses] for line in rings]


def _nurses(roster: Roster) -> list[tuple[str, str | None, set[str]]]:
    """With their roles and skills. A ring's name is made up, in the language of the day."""
    ward = roster.problem.ward
    return [(nurse.name, nurse.ref, set(nurse.groups).difference(ward.plan.rings or ())) for nurse in ward.nurses]


def _rule_changes(old: Scorecard, new: Scorecard) -> Iterator[str]:
    before, after = by_setting([*old.musts, *old.goals]), by_setting([*new.musts, *new.goals])
    for key in after | before:
        was, now = before.get(key), after.get(key)
        if was and now:
            yield from _entry_changes(was, now)
        elif now:
            yield _("“%(name)s” was added or switched on.") % {"name": now.name}
        else:
            yield _("“%(name)s” was removed or switched off.") % {"name": before[key].name}


def _entry_changes(was: Entry, now: Entry) -> Iterator[str]:
    if _demands(was) != _demands(now):
        if len(was.sentences) == len(now.sentences) == 1 and was.sentences != now.sentences:
            yield _from_to(f"“{now.name}”", f"“{was.sentences[0]}”", f"“{now.sentences[0]}”")
        else:
            yield _("What “%(name)s” asks for was changed.") % {"name": now.name}
    if bool(was.priority) != bool(now.priority):
        yield (_("“%(rule)s” is now a goal.") if now.priority else _("“%(rule)s” is now a must.")) % {"rule": now.name}
    elif now.priority:
        for measure, label in (("tolerance", _("Tolerance of “%(rule)s”")), ("weight", _("Weight of “%(rule)s”"))):
            if _measure(was, measure) != _measure(now, measure):
                yield _from_to(label % {"rule": now.name}, _measure(was, measure), _measure(now, measure))


def _rank_changes(before: dict[Key, Entry], after: dict[Key, Entry]) -> Iterator[str]:
    """Nothing where the ranks only closed up after another goal came or went."""
    both = [key for key in after if key in before]

    def order(entries: dict[Key, Entry]) -> list[int]:
        ranks = [entries[key].priority or 0 for key in both]
        return [sorted(set(ranks)).index(rank) for rank in ranks]

    if order(before) != order(after):
        for key in both:
            if before[key].priority != after[key].priority:
                yield _from_to(
                    _("Rank of “%(name)s”") % {"name": after[key].name}, before[key].priority, after[key].priority
                )


def _demands(entry: Entry) -> set[str]:
    """What its rules ask, a side at a time: a tolerance of its own above the target splits a rule in two."""
    demands = set()
    for rule in entry.rules:
        fields = rule.model_dump(exclude={"name", "asked", "goal", "ref"}, exclude_none=True)
        limits = {side: fields.pop(side) for side in ("min", "max") if side in fields}
        demands |= {repr((fields, limit)) for limit in limits.items()} or {repr(fields)}
    return demands


def _measure(entry: Entry, measure: str) -> str:
    def of(rules: list[BaseRule]) -> str:
        return listing(list(dict.fromkeys(number(getattr(rule.goal, measure)) for rule in rules)))

    short, over = (of([r for r in entry.rules if getattr(r, side, None) is not None]) for side in ("min", "max"))
    if short and over and short != over:
        return _("%(short)s when short and %(over)s when over") % {"short": short, "over": over}
    return of(entry.rules)


def _largest(entry: Entry) -> Fraction:
    return max((finding.miss.size for finding in entry.findings if finding.miss), default=Fraction(0))


def _from_to(what: str, before: object, after: object) -> str:
    return _("%(what)s: from %(before)s to %(after)s.") % {"what": what, "before": before, "after": after}
