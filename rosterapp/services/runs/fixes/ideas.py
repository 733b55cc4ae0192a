"""Changes that might end a clash. None is offered before a roster has been found with it, and none lowers a need."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Group, Ward
from rosterapp.models.fix_json import AddNurses, Change, SetNeed, SetNumber
from rosterapp.models.refs import read_ref
from rosterapp.planning.clash import Clash
from rosterapp.planning.explaining.wording import some_days
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.words import Words, listing, number, quantity
from rosterapp.services.problems.giving_way import is_need
from rosterapp.services.rules.kind import Easing
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.staff.nurses import Names

STEPS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32, 48)
MOST_NEW_NURSES = 12
MOST_DATES = 4
MOST_RULES = 8
GRID_EASINGS = [Easing("max", "nurses")]
MOST_RAISED = 8


@dataclass(frozen=True)
class Fix:
    text: str
    note: str
    changes: list[Change]
    cost: Sequence[str] = ()
    """What is known of its cost before a roster is found with it."""


@dataclass(frozen=True)
class Ladder:
    """Ever larger changes of one sort."""

    fixes: list[Fix]
    steady: bool = True
    """Whether a step that ends the clash means that every larger step ends it too."""


class Ideas:
    """Each idea is a list of ladders, and the first of them that works is offered."""

    def __init__(self, ward: Ward, problem: Problem, clash: Clash) -> None:
        self.ward, self.problem, self.site = ward, problem, clash.site
        self.rules = dict(islice(clash.rules(problem).items(), MOST_RULES))
        self.settings = {setting.pk: setting for setting in ward.rules.prefetch_related("groups")}

    def __iter__(self) -> Iterator[list[Ladder]]:
        for name, rules in self.rules.items():
            for easing in dict.fromkeys(easing for rule in rules for easing in self._easings(rule)):
                yield self._numbers(name, [rule for rule in rules if easing in self._easings(rule)], easing)
        for name, rules in self.rules.items():
            namesakes = [rule for rule in self.problem.ward.rules if rule.name == name and not rule.goal]
            fixes = [fix for fix in (as_goals(self.problem, rules), as_goals(self.problem, namesakes)) if fix]
            yield [Ladder(fixes[:1] if fixes[:1] == fixes[1:] else fixes)]
        yield [self._more_nurses()]
        if any(read_ref(rule.ref).kind == "request" for rules in self.rules.values() for rule in rules):
            text = _("Allow a night shift to run into a first day of leave")
            cost = [_("Somebody may work into the first morning of their leave")]
            yield [Ladder([Fix(text, _for_good(), [{"do": "nights before leave"}], cost)])]

    def _easings(self, rule: BaseRule) -> list[Easing]:
        ref = read_ref(rule.ref)
        if ref.kind == "rule" and (setting := self.settings.get(ref.pk)):
            easings = kind_of(setting).easings(setting)
            return [easing for easing in easings if easing.floor is None or not is_need(self.problem, rule)]
        return GRID_EASINGS if ref.kind == "cover" else []

    def _numbers(self, name: str, rules: list[BaseRule], easing: Easing) -> list[Ladder]:
        days = list(self.site.days)
        is_local = isinstance(rules[0], Cover) and 0 < len(days) <= MOST_DATES and not self.site.elsewhere
        scopes = [days, []] if is_local else [[]]
        return [Ladder(list(self._steps(name, rules, easing, scope))) for scope in scopes]

    def _steps(self, name: str, rules: list[BaseRule], easing: Easing, days: list[int]) -> Iterator[Fix]:
        key, floor = easing.field, easing.floor
        numbers = list({str(each.change): each for rule in rules if (each := self._number(rule, key, days))}.values())
        if not numbers:
            return
        top = max(each.value for each in numbers)
        reach = top - floor if floor is not None else STEPS[-1] if easing.unit == "hours" else MOST_RAISED
        when = self._when(days, rules) if days else ""
        note = _("Every other day stays as it is.") if days else _for_good()
        for step in [*(step for step in STEPS if step < reach), reach] if reach > 0 else []:
            values = [each.value + step if floor is None else max(each.value - step, floor) for each in numbers]
            changes = [each.set_to(round(value, 2)) for each, value in zip(numbers, values, strict=True)]
            yield Fix(_eased(name, easing, numbers, step, values[0], when), note, changes)

    def _number(self, rule: BaseRule, key: str, days: list[int]) -> "_Number | None":
        """The number as it was typed, which the ward file may hold scaled."""
        ref = read_ref(rule.ref)
        chosen = [day for day in rule.days(self.problem) if day in days] if isinstance(rule, Cover) else []
        dates = [self.problem.dates[day] for day in chosen]
        if days and not dates:
            return None
        if ref.kind == "cover" and isinstance(rule, Cover) and (value := getattr(rule, key)) is not None:
            named = [WEEKDAYS[when.weekday()] if self.problem.cyclic else when.isoformat() for when in dates]
            if days and self.problem.cyclic and self.problem.days % 7:
                return None
            return _Number(value, key, grid_need(rule, named or list(ref.days)))
        setting = self.settings.get(ref.pk) if ref.kind == "rule" else None
        if setting is None or (value := getattr(kind_of(setting), key)) is None or (days and self.problem.cyclic):
            return None
        on = [when.isoformat() for when in dates]
        return _Number(value, key, {"do": "number", "rule": ref.pk, "key": key, "value": value, "dates": on})

    def _when(self, days: list[int], rules: list[BaseRule]) -> str:
        days = [
            day for day in days if any(isinstance(rule, Cover) and day in rule.days(self.problem) for rule in rules)
        ]
        if not self.problem.cyclic:
            return some_days(self.problem, days)
        return Words(self.problem).days(
            list(dict.fromkeys(WEEKDAYS[self.problem.dates[day].weekday()] for day in days))
        )

    def _more_nurses(self) -> Ladder:
        """More nurses can bring a clash back, since each has a least number of shifts to work."""
        short = [rule for rules in self.rules.values() for rule in rules if isinstance(rule, Cover) and rule.min]
        if not short:
            return Ladder([])
        role, skills = self._short_groups(short)
        skill_ids = [skill.pk for skill in skills]
        taken = Names(self.ward)
        free = (name for place in count(1) if not taken.holder(name := _("New nurse %(number)d") % {"number": place}))
        names, fixes = list(islice(free, MOST_NEW_NURSES)), []
        for many in range(1, MOST_NEW_NURSES + 1):
            text = ngettext("Add %(count)d nurse", "Add %(count)d nurses", many) % {"count": many}
            if groups := [group.name for group in (role, *skills) if group]:
                text = f"{text} ({listing(groups)})"
            note = _("Under a name such as “%(name)s” until you type the real one.") % {"name": names[0]}
            change = AddNurses(do="nurses", names=names[:many], role=role.pk if role else None, skills=skill_ids)
            cost = ngettext("%(count)d more full-time post", "%(count)d more full-time posts", many) % {"count": many}
            fixes.append(Fix(text, note, [change], [cost]))
        return Ladder(fixes, steady=False)

    def _short_groups(self, short: list[Cover]) -> tuple[Group | None, list[Group]]:
        """The groups that the clashing cover names, and otherwise the commonest role among those whom it counts."""
        settings = [self.settings[ref.pk] for rule in short if (ref := read_ref(rule.ref)).kind == "rule"]
        firsts = (setting.groups.all()[:1] for setting in settings if not setting.everyone)
        named = list(dict.fromkeys(group for first in firsts for group in first))
        skills = [group for group in named if not group.is_role]
        if roles := [group for group in named if group.is_role]:
            return roles[0], skills
        team = {self.problem.names[nurse] for nurse in min((rule.nurses(self.problem) for rule in short), key=len)}
        held = Counter(nurse.role for nurse in self.ward.nurses.current().select_related("role") if nurse.name in team)
        return next((role for role, _many in held.most_common(1)), None), skills


@dataclass(frozen=True)
class _Number:
    """One number in the settings, and the change that sets it."""

    value: float
    key: str
    change: SetNumber | SetNeed
    """With the number as it is now."""

    def set_to(self, value: float) -> Change:
        if self.change["do"] == "number":
            return {**self.change, "value": int(value) if value == int(value) else value}
        return {**self.change, "most": int(value)}


def grid_need(rule: Cover, days: list[str]) -> SetNeed:
    """The change that gives these days of the cover grid the bounds of a rule that was built from it."""
    least, most = (None if bound is None else int(bound) for bound in (rule.min, rule.max))
    return {"do": "need", "shift": read_ref(rule.ref).pk, "days": days, "least": least, "most": most}


def as_goals(problem: Problem, rules: Iterable[BaseRule]) -> Fix | None:
    """None where no setting behind the rules can be a goal. A need cannot: that would hide its gaps."""
    needs = {rule.ref for rule in problem.rules if is_need(problem, rule)}
    able = [
        (rule.name, ref.pk) for rule in rules if (ref := read_ref(rule.ref)).kind == "rule" and rule.ref not in needs
    ]
    if not able:
        return None
    names = list(dict.fromkeys(_("“%(name)s”") % {"name": name} for name, _pk in able))
    text = ngettext("Make %(rules)s a goal", "Make %(rules)s goals", len(names)) % {"rules": listing(names)}
    note = _("From now on it may be missed, but it ranks above your other goals.")
    return Fix(text, note, [{"do": "goals", "rules": sorted({pk for _name, pk in able}), "shifts": []}])


def _eased(name: str, easing: Easing, numbers: Sequence[_Number], step: float, new: float, when: str) -> str:
    first, raised = numbers[0], easing.floor is None
    values = {"name": name, "old": number(first.value), "new": f"{quantity(new, easing.unit)} {easing.period}".strip()}
    if any(each.value != first.value for each in numbers):
        values["step"] = quantity(step, easing.unit)
        text = _("Raise the most in “%(name)s” by %(step)s") if raised else _("Lower “%(name)s” by %(step)s")
    elif raised:
        text = _("Raise “%(name)s” from at most %(old)s to at most %(new)s")
    elif not new:
        text = _("Lower “%(name)s” from at least %(old)s to none")
    else:
        text = _("Lower “%(name)s” from at least %(old)s to at least %(new)s")
    return _("%(change)s, on %(days)s only") % {"change": text % values, "days": when} if when else text % values


def _for_good() -> str:
    return _("This holds for later rosters too, until you change it back.")
