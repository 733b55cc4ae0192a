"""Adds, changes, orders, removes and restores a ward's nurses."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count

from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import Group, Nurse, ShiftType, Ward
from rosterapp.planning.limits import MAX_NAME_LENGTH, MAX_NURSES
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.staff import (
    KeptOffShift,
    NurseRenamed,
    NurseRestored,
    NursesAdded,
    NurseSaved,
    NursesMoved,
    NursesRemoved,
    RoleCleared,
    RoleGiven,
    SkillGiven,
    SkillTaken,
    SortedByName,
    SortedByRole,
)
from rosterapp.services.history.values import Nurses
from rosterapp.services.staff.groups import add_group
from rosterapp.sheets.names import alphabetical, name_key, tidy_name


class Names:
    """The names in use on a ward. A rule may name a nurse or a group, so no two of them share one."""

    def __init__(self, ward: Ward) -> None:
        holders: list[Nurse | Group] = [*ward.groups.all(), *ward.nurses.current()]
        self._holders = {name_key(holder.name): holder for holder in holders}

    def holder(self, name: str) -> Nurse | Group | None:
        return self._holders.get(name_key(name))

    def check(self, name: str, own: Nurse | Group | None = None) -> str:
        """The name, tidied for storing. It is refused if anyone but `own`, who is being renamed, has it."""
        name = tidy_name(name)
        if not name:
            raise Refusal(_("Type a name."))
        if len(name) > MAX_NAME_LENGTH:
            values = {"start": name[:30], "most": MAX_NAME_LENGTH}
            raise Refusal(_("“%(start)s…” is too long for a name: the most is %(most)d characters.") % values)
        holder = self.holder(name)
        if holder is None or holder == own:
            return name
        if isinstance(holder, Nurse):
            raise Refusal(
                _("This ward already has a nurse called “%(name)s”. Make the two names differ.") % {"name": holder.name}
            )
        raise Refusal(
            _("This ward already has a role or skill called “%(name)s”. Make the two names differ.")
            % {"name": holder.name}
        )


def distinct_name(name: str, taken: Container[str]) -> str:
    """For a row of a roster: the name, or "Ann (2)" where another row has it."""
    choices = (f"{name[: MAX_NAME_LENGTH - 6]} ({number})" if number > 1 else name for number in count(1))
    return next(choice for choice in choices if choice not in taken)


@dataclass
class Added:
    nurses: list[Nurse] = field(default_factory=list)
    already_here: list[Nurse] = field(default_factory=list)
    repeated: list[str] = field(default_factory=list)
    blank: int = 0


def role_called(ward: Ward, name: str) -> Group:
    """The ward's role of that name, which is added if it has none."""
    names = Names(ward)
    if isinstance(held := names.holder(name), Group) and held.is_role:
        return held
    add_group(role := Group(ward=ward, name=names.check(name)))
    return role


def add_nurses(ward: Ward, names: Iterable[str], role: Group | None = None) -> Added:
    """Add each new name at the end of the list. Blanks and repeats are skipped; a Refusal adds nobody."""
    in_use, added = Names(ward), Added()
    position = _next_position(ward)
    seen: set[str] = set()
    for name in names:
        key, holder = name_key(name), in_use.holder(name)
        if not key:
            added.blank += 1
        elif key in seen:
            added.repeated.append(tidy_name(name))
        elif isinstance(holder, Nurse):
            added.already_here.append(holder)
        else:
            added.nurses.append(Nurse(ward=ward, name=in_use.check(name), role=role, position=position + len(seen)))
        seen.add(key)
    _check_room(ward, len(added.nurses))
    if added.nurses:
        Nurse.objects.bulk_create(added.nurses)
        NursesAdded(nurses=Nurses.of(*added.nurses), count=len(added.nurses)).record(ward)
    return added


def save_nurse(nurse: Nurse) -> None:
    old_name = nurse.ward.nurses.values_list("name", flat=True).get(pk=nurse.pk)
    nurse.save()
    if nurse.name == old_name:
        NurseSaved(nurse=Nurses.of(nurse)).record(nurse.ward)
    else:
        NurseRenamed(nurse=Nurses.of(nurse), former_name=old_name).record(nurse.ward)


def remove_nurses(nurses: Sequence[Nurse]) -> None:
    """Nurses of one ward. Their details, leave and rules are kept, so that they can be restored."""
    Nurse.objects.current().filter(pk__in=[nurse.pk for nurse in nurses]).update(removed_at=timezone.now())
    if nurses:
        NursesRemoved(nurses=Nurses.of(*nurses)).record(nurses[0].ward)


def restore_nurse(nurse: Nurse) -> None:
    """Put a removed nurse back, in their old place in the list."""
    if nurse.removed_at is None:
        return
    Names(nurse.ward).check(nurse.name)
    _check_room(nurse.ward, 1)
    if holder := holder_of_number(nurse.ward, nurse.staff_number):
        values = {"name": holder.name, "number": nurse.staff_number}
        raise Refusal(_("%(name)s now has their staff number, %(number)s. Change that first.") % values)
    nurse.removed_at = None
    nurse.save(update_fields=["removed_at"])
    NurseRestored(nurse=Nurses.of(nurse)).record(nurse.ward)


def holder_of_number(ward: Ward, staff_number: str) -> Nurse | None:
    return ward.nurses.current().filter(staff_number__iexact=staff_number).first() if staff_number else None


def set_role(ward: Ward, nurses: Sequence[Nurse], role: Group | None) -> None:
    Nurse.objects.filter(pk__in=[nurse.pk for nurse in nurses]).update(role=role)
    named = Nurses.of(*nurses)
    (RoleGiven(role=role.name, nurses=named) if role else RoleCleared(nurses=named)).record(ward)


def give_skill(nurses: Sequence[Nurse], skill: Group) -> None:
    skill.skilled.add(*nurses)
    SkillGiven(skill=skill.name, nurses=Nurses.of(*nurses)).record(skill.ward)


def take_skill(nurses: Sequence[Nurse], skill: Group) -> None:
    skill.skilled.remove(*nurses)
    SkillTaken(skill=skill.name, nurses=Nurses.of(*nurses)).record(skill.ward)


def keep_off_shift(nurses: Sequence[Nurse], shift: ShiftType) -> None:
    for nurse in nurses:
        nurse.never_shifts.add(shift)
    KeptOffShift(shift=shift.name, nurses=Nurses.of(*nurses)).record(shift.ward)


def move_nurse(nurse: Nurse, steps: int) -> None:
    """Down the list, or up where `steps` is below 0."""
    nurses = list(nurse.ward.nurses.current())
    place = nurses.index(nurse)
    nurses.insert(max(0, place + steps), nurses.pop(place))
    _store_order(nurses)
    NursesMoved(nurses=Nurses.of(nurse)).record(nurse.ward)


def move_to_edge(ward: Ward, moved: Sequence[Nurse], *, top: bool) -> None:
    chosen = set(moved)
    _store_order(sorted(ward.nurses.current(), key=lambda nurse: (nurse in chosen) != top))
    NursesMoved(nurses=Nurses.of(*moved)).record(ward)


def sort_nurses(ward: Ward, *, by_role: bool) -> None:
    """By name, or by role in the order of the roles page. Nurses with the same role keep their order."""
    nurses = list(ward.nurses.current())
    if by_role:
        nurses.sort(key=lambda nurse: (nurse.role_id is None, nurse.role_id))
    else:
        nurses.sort(key=lambda nurse: alphabetical(nurse.name))
    _store_order(nurses)
    (SortedByRole() if by_role else SortedByName()).record(ward)


def _store_order(nurses: Sequence[Nurse]) -> None:
    moved = []
    for position, nurse in enumerate(nurses):
        if nurse.position != position:
            nurse.position = position
            moved.append(nurse)
    Nurse.objects.bulk_update(moved, ["position"])


def _next_position(ward: Ward) -> int:
    last = ward.nurses.aggregate(last=Max("position"))["last"]
    return 0 if last is None else last + 1


def _check_room(ward: Ward, more: int) -> None:
    total = ward.nurses.current().count() + more
    if more and total > MAX_NURSES:
        values = {"most": MAX_NURSES, "total": total}
        raise Refusal(_("A ward can have at most %(most)d nurses, and this would make %(total)d.") % values)
