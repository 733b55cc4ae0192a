"""Puts the parts of a ward file together."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import Method, Nurse, PlanKind, ShiftType
from rosterapp.planning.clock import timed_by
from rosterapp.planning.fields import WardFileError
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.size import TooMuchToCheck
from rosterapp.services.errors import Refusal
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import PendingRule


def assemble(frame: Frame, rules: list[PendingRule], **more: Any) -> Problem:
    ward, groups, nurses = frame.ward, _Groups(frame.nurses), frame.nurses
    if not frame.shifts:
        raise Refusal(_("This ward has no shifts yet. Add them under Set-up."))
    if not nurses:
        raise Refusal(_("No nurse works on this ward on those dates. Add nurses under Set-up."))
    kind = ward.plan_kind if frame.cyclic else PlanKind.DATED
    plan: dict[str, Any] = {"kind": str(kind), "start": frame.first.isoformat(), "days": frame.days}
    if kind == PlanKind.ROTATING and len(rings := _rings(frame, rules)) > 1:
        plan["rings"] = [groups.name_ring(ring) for ring in rings]
        nurses = [nurse for ring in rings for nurse in ring]
    ranks = {rank: place for place, rank in enumerate(sorted({r.goal["priority"] for r in rules if r.goal}), 1)}
    data = {
        "format": 1,
        "name": ward.name,
        "shifts": [_shift(frame, shift) for shift in frame.shifts],
        "nurses": [{"name": nurse.name, "groups": groups.of(nurse), "ref": nurse.ref} for nurse in nurses],
        "plan": plan,
        "method": str(Method.PRIORITY if frame.followed else ward.method),
        "fixed": _fixed(frame),
        "holidays": [when.isoformat() for when in frame.holidays],
        "weekend": ward.weekend,
        "rules": [_written(rule, groups, ranks) for rule in rules],
        **more,
    }
    try:
        return parse_problem(data)
    except TooMuchToCheck as error:
        raise Refusal(f"{error.problem}.") from None
    except WardFileError as error:
        raise Refusal(_("The ward's settings do not fit together: %(reason)s") % {"reason": error}) from None


def _shift(frame: Frame, shift: ShiftType) -> dict[str, Any]:
    if frame.cyclic or not shift.earlier_times:
        return shift.as_shift().model_dump(exclude={"other_times"})
    return timed_by(shift.dated().on, frame.first, frame.last)


def _rings(frame: Frame, rules: list[PendingRule]) -> list[list[Nurse]]:
    """Everyone in a ring works every line of it, so only nurses under the same rules can share one."""
    under = list({frozenset(nurses) for rule in rules for nurses in (rule.nurses, rule.partners) if nurses})
    rings = defaultdict(list)
    for nurse in frame.nurses:
        alone, role = nurse.weekly_pattern and nurse.pk, frame.ward.rings_by_role and nurse.role_id
        rings[alone or None, role, *(nurse in nurses for nurses in under)].append(nurse)
    return list(rings.values())


def _written(rule: PendingRule, groups: "_Groups", ranks: dict[float, int]) -> dict[str, Any]:
    written = {"name": rule.name[:MAX_NAME_LENGTH], "kind": rule.kind, **rule.values, "ref": rule.ref}
    if rule.nurses is not None and len(rule.nurses) < len(groups.nurses):
        written["who"] = groups.who(rule.nurses)
    if rule.partners:
        written["with"] = groups.who(rule.partners)
    if rule.goal:
        written["goal"] = {**rule.goal, "priority": ranks[rule.goal["priority"]]}
    return written


def _fixed(frame: Frame) -> list[dict[str, Any]]:
    days: dict[tuple[int, str, str], list[int | str]] = defaultdict(list)
    for (nurse_id, day), (cell, ref) in sorted(frame.fixed.items()):
        days[nurse_id, cell, ref].append(day + 1 if frame.cyclic else frame.dates[day].isoformat())
    return [
        {"nurse": frame.by_id[nurse_id].name, "on": on, "code": cell, "ref": ref}
        for (nurse_id, cell, ref), on in days.items()
    ]


class _Groups:
    """The groups that the ward file names: roles, skills, and rings that are neither."""

    def __init__(self, nurses: list[Nurse]) -> None:
        self.nurses, self.names = nurses, {nurse.name for nurse in nurses}
        self.members: dict[str, set[Nurse]] = defaultdict(set)
        self.rings: dict[Nurse, str] = {}
        for nurse in nurses:
            for group in nurse.groups:
                if group.name not in self.names:  # in `who`, such a name would mean both
                    self.members[group.name].add(nurse)

    def of(self, nurse: Nurse) -> list[str]:
        own = [group.name for group in nurse.groups if group.name in self.members]
        return own + ([self.rings[nurse]] if nurse in self.rings else [])

    def who(self, nurses: Sequence[Nurse]) -> list[str]:
        """Whole groups by their name, and the rest by their own."""
        wanted, left, words = set(nurses), set(nurses), []
        for name, members in sorted(self.members.items(), key=lambda item: -len(item[1])) if len(nurses) > 1 else []:
            if members <= wanted and members & left:
                words.append(name)
                left -= members
        return words + [nurse.name for nurse in nurses if nurse in left]

    def name_ring(self, ring: list[Nurse]) -> str:
        for name, members in self.members.items():
            if members == set(ring):
                return name
        taken = {*self.names, *self.members, *self.rings.values()}
        name = next(name for number in count(1) if (name := _("Rotation %(number)d") % {"number": number}) not in taken)
        self.rings.update(dict.fromkeys(ring, name))
        return name
