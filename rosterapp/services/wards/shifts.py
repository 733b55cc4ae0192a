"""A ward's shifts: presets, and keeping rules and patterns in step when a letter changes."""

from dataclasses import dataclass
from datetime import time
from typing import TYPE_CHECKING

from django.db.models import Max
from django.utils.translation import gettext_lazy as _

from rosterapp.models import RuleSetting, ShiftType, Ward
from rosterapp.planning.fields import OFF
from rosterapp.planning.limits import MAX_SHIFTS
from rosterapp.planning.palette import next_colour
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.wards import ShiftDeleted, ShiftPresetAdded
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.starter import extend_rules_to

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Preset:
    label: "StrOrPromise"
    shifts: tuple[tuple[str, "StrOrPromise", time, time, int], ...]
    """Code, name, start, end and unpaid break."""


PRESETS = {
    "three": Preset(
        _("Three shifts"),
        (
            ("M", _("Morning"), time(7), time(14), 0),
            ("E", _("Evening"), time(14), time(21), 0),
            ("N", _("Night"), time(21), time(7), 0),
        ),
    ),
    "eights": Preset(
        _("Three 8-hour shifts"),
        (
            ("M", _("Morning"), time(6), time(14), 30),
            ("E", _("Evening"), time(14), time(22), 30),
            ("N", _("Night"), time(22), time(6), 30),
        ),
    ),
    "long": Preset(
        _("Two 12-hour shifts"),
        (("D", _("Long day"), time(7), time(19, 30), 60), ("N", _("Night"), time(19), time(7, 30), 60)),
    ),
}


def add_preset(ward: Ward, key: str) -> None:
    if ward.shifts.exists():
        raise Refusal(_("This ward already has shifts. Change or delete them one by one."))
    for code, name, start, end, unpaid in PRESETS[key].shifts:
        add_shift(ShiftType(ward=ward, code=code, name=str(name), start=start, end=end, break_minutes=unpaid))
    ShiftPresetAdded().record(ward)


def add_shift(shift: ShiftType) -> None:
    others = shift.ward.shifts
    if others.count() >= MAX_SHIFTS:
        raise Refusal(_("A ward can have at most %(most)d shifts.") % {"most": MAX_SHIFTS})
    shift.position = (others.aggregate(last=Max("position"))["last"] or 0) + 1
    shift.colour = shift.colour or free_colour(shift.ward, night=shift.as_shift().night)
    shift.save()
    extend_rules_to(shift)


def free_colour(ward: Ward, night: bool = False) -> str:
    return next_colour(list(ward.shifts.values_list("colour", flat=True)), night)


def change_code(ward: Ward, old: str, new: str | None) -> None:
    """Rewrite every setting that holds the letter. None takes it out. Stored rosters keep their own."""

    def swap(cell: str | None) -> str | None:
        return new if cell == old else cell

    for rule in ward.rules.all():
        if (values := kind_of(rule).recoded(swap).stored()) != rule.values:
            rule.values = values
            rule.save(update_fields=["values"])
    for nurse in ward.nurses.all():
        if old in nurse.weekly_pattern:
            nurse.weekly_pattern = [swap(cell) or OFF for cell in nurse.weekly_pattern]
            nurse.save(update_fields=["weekly_pattern"])
    stored = ward.from_file
    for known in filter(None, (stored.get("history"), stored.get("future"))):
        known["rows"] = {key: [swap(cell) or OFF for cell in row] for key, row in known["rows"].items()}
    if "fixed" in stored:
        stored["fixed"] = [(nurse_id, day, code) for nurse_id, day, cell in stored["fixed"] if (code := swap(cell))]
    ward.save(update_fields=["from_file"])


def rules_lost_with(shift: ShiftType) -> list[RuleSetting]:
    """The rules that say nothing once this shift is gone."""

    def without_it(cell: str) -> str | None:
        return None if cell == shift.code else cell

    kinds = {rule: kind_of(rule) for rule in shift.ward.rules.all()}
    return [rule for rule, kind in kinds.items() if kind.recoded(without_it).names_no_cell and not kind.names_no_cell]


def delete_shift(shift: ShiftType) -> None:
    for rule in rules_lost_with(shift):
        rule.delete()
    change_code(shift.ward, shift.code, None)
    shift.requests.all().delete()
    shift.delete()
    ShiftDeleted(shift=shift.name).record(shift.ward)
