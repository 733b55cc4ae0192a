"""A shift that only certain people may work. It is kept as a rule, which `Availability` reads like any other bar."""

from collections.abc import Collection

from rosterapp.models import AppliesTo, Group, Nurse, RuleSetting, ShiftType, Ward
from rosterapp.services.history import unrecorded
from rosterapp.services.rules.changing import save_rule
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.only_for import OnlyForKind
from rosterapp.services.rules.room import need_room_for_rules
from rosterapp.services.rules.sentences import has_own_name


def reservations(ward: Ward) -> dict[str, RuleSetting]:
    """By shift code, the rules that the shift's own form can show: musts for one shift that always hold."""
    musts = ward.rules.filter(kind=OnlyForKind.key, enabled=True, is_goal=False, everyone=False)
    lasting = musts.filter(applies_to=AppliesTo.BOTH, first_day=None, last_day=None).in_full()
    return {kind.shifts[0]: rule for rule, kind in of_kind(OnlyForKind, lasting) if len(kind.shifts) == 1}


def reserve(shift: ShiftType, groups: Collection[Group], nurses: Collection[Nurse]) -> None:
    """With nobody named, anyone may work it again. The caller records the change to the shift."""
    rule = reservations(shift.ward).get(shift.code)
    if not (groups or nurses):
        if rule:
            rule.delete()
        return
    own_name = rule.name if rule and has_own_name(rule, list(shift.ward.shifts.all())) else ""
    if rule is None:
        need_room_for_rules(shift.ward)
        rule = OnlyForKind(shifts=[shift.code]).as_setting(ward=shift.ward, everyone=False)
    with unrecorded():
        save_rule(rule, {"groups": groups, "nurses": nurses}, own_name)
