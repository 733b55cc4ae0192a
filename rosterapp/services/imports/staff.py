"""Imports nurses. An empty cell or a missing column changes nothing, and nobody is ever removed."""

from collections import defaultdict
from dataclasses import replace

from django.utils.translation import gettext as _

from rosterapp.models import Group, Nurse, Ward
from rosterapp.planning.limits import MAX_NURSES
from rosterapp.planning.words import number, span_of_dates
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.imports import NursesImported
from rosterapp.services.history.actions.staff import NurseRenamed
from rosterapp.services.history.values import Nurses
from rosterapp.services.imports.matching import Directory, loose_key, number_key
from rosterapp.services.imports.plan import CHANGED, UNCHANGED, Line, Plan, compared
from rosterapp.services.staff.contracts import CONTRACT_FIELDS, Contract, set_contract
from rosterapp.services.staff.nurses import Names, add_nurses
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.lists import Reading
from rosterapp.sheets.reading.staff import StaffEntry
from rosterapp.sheets.shares import write_share

STORED = [
    "name",
    "former_names",
    "staff_number",
    "role",
    "grade",
    "email",
    "joins_on",
    "leaves_on",
    "removed_at",
    *CONTRACT_FIELDS,
]


class StaffPlan(Plan):
    action = NursesImported

    def __init__(self, ward: Ward, reading: Reading[StaffEntry]) -> None:
        self.headings = [
            *(_("Name"), _("Staff number"), _("Role"), _("Grade"), _("Contract")),
            *(_("Skills"), _("Email"), _("First day"), _("Last day")),
        ]
        nurses = list(ward.nurses.select_related("role").prefetch_related("skills"))
        self._current = Directory(nurse for nurse in nurses if not nurse.removed_at)
        self._removed = Directory(nurse for nurse in nurses if nurse.removed_at)
        self._names = Names(ward)
        self._groups = {name_key(group.name): group for group in ward.groups.all()}
        self._listed = {name_key(entry.name) for entry in reading.entries.values()}
        self._mixed_roles = _roles_of_several_grades(reading)
        self._room = MAX_NURSES - len(self._current.nurses)
        self._row_of: dict[int, int] = {}
        self._to_store: list[tuple[Nurse, list[Group]]] = []
        self._renamings: list[NurseRenamed] = []
        super().__init__(ward, reading)

    def _plan_row(self, row: int, entry: StaffEntry) -> Line:
        known = self._find(entry)
        if known and self._row_of.setdefault(known.pk, row) != row:
            values = {"row": self._row_of[known.pk], "name": known.name}
            raise Refusal(_("This row and row %(row)d both mean %(name)s. Check their staff numbers.") % values)
        nurse = known or Nurse(ward=self.ward)
        skills = list(nurse.skills.all()) if known else []
        before = _shown(self.ward, nurse, skills) if known else None
        returning, old_grade = nurse.removed_at is not None, nurse.grade
        self._fill(nurse, entry)
        skills = [self._group(name, is_role=False) for name in entry.skills] or skills
        skills = self._with_grade(skills, entry, old_grade)
        if returning or not known:
            self._room -= 1
            if self._room < 0:
                raise Refusal(
                    _("There is no room for this nurse: a ward can have at most %(most)d nurses.")
                    % {"most": MAX_NURSES}
                )
        line = compared(row, before, _shown(self.ward, nurse, skills), self._contract_remark(entry))
        if returning:
            line = replace(line, state=CHANGED, remark=_("This nurse was removed from the ward, and comes back."))
        elif before and set(loose_key(before[0]).split()).isdisjoint(loose_key(nurse.name).split()):
            line = replace(line, remark=_("Only the staff number is the same. Check that this is the same nurse."))
        elif not known and (similar := self._current.loosely_named(entry.name)):
            remark = _("The ward already has %(name)s. If this is the same nurse, write the name that way.") % {
                "name": similar.name
            }
            line = replace(line, remark=remark)
        if line.state != UNCHANGED:
            self._to_store.append((nurse, skills))
        return line

    def _find(self, entry: StaffEntry) -> Nurse | None:
        if nurse := self._current.numbered(entry.staff_number) or self._current.named(entry.name):
            return nurse
        if nurse := self._removed.numbered(entry.staff_number):
            return nurse
        # With another staff number, this is a newcomer who has a former nurse's name.
        nurse = self._removed.named(entry.name)
        return None if nurse and nurse.staff_number and entry.staff_number else nurse

    def _fill(self, nurse: Nurse, entry: StaffEntry) -> None:
        name = self._names.check(entry.name, nurse)
        # Keep the stored name or number where the file differs only in capitals or in zeros that Excel dropped.
        if name_key(name) != name_key(nurse.name):
            old_name, nurse.name = nurse.name, name
            nurse.keep_former_name(old_name)
            if old_name:
                self._renamings.append(NurseRenamed(nurse=Nurses.of(nurse), former_name=old_name))
        given = entry.staff_number
        if given and (number_key(given) != number_key(nurse.staff_number) or given.endswith(nurse.staff_number)):
            nurse.staff_number = given
        if nurse.removed_at and self._current.numbered(nurse.staff_number):
            raise Refusal(_("Another nurse now has their old staff number. Give them a new one in the file."))
        if role := self._role_name(entry):
            nurse.role = self._group(role, is_role=True)
        nurse.grade = entry.grade_title or nurse.grade
        if entry.hours:
            if round(entry.hours, 2) != round(float(Contract.latest(nurse).hours(self.ward)), 2) or not nurse.pk:
                set_contract(nurse, Contract.of_hours(self.ward, entry.hours))
        elif entry.share and write_share(entry.share) != write_share(nurse.share):
            set_contract(nurse, Contract(entry.share))
        for field in ("email", "joins_on", "leaves_on"):
            setattr(nurse, field, getattr(entry, field) or getattr(nurse, field))
        if nurse.joins_on and nurse.leaves_on and nurse.leaves_on < nurse.joins_on:
            raise Refusal(_("With the date that the ward already has, the last day would be before the first."))
        nurse.removed_at = None

    def _role_name(self, entry: StaffEntry) -> str | None:
        """A grade that stands in for the role is "Band 6", unless the ward has a role that is called just 6."""
        is_grade = entry.grade and entry.role == entry.grade and name_key(entry.grade) not in self._groups
        return entry.grade_title if is_grade else entry.role

    def _with_grade(self, skills: list[Group], entry: StaffEntry, old_grade: str) -> list[Group]:
        """Where one role has several grades, each is a skill too, so that cover can ask for a Band 6 on each shift."""
        if not entry.grade_title:
            return skills
        others = [
            skill for skill in skills if name_key(skill.name) not in map(name_key, (old_grade, entry.grade_title))
        ]
        group = self._groups.get(name_key(entry.grade_title))
        is_skill = not group.is_role if group else name_key(entry.role or "") in self._mixed_roles
        return [*others, self._group(entry.grade_title, is_role=False)] if is_skill else others

    def _contract_remark(self, entry: StaffEntry) -> str:
        if not (entry.hours and entry.share) or abs(entry.hours / self.ward.full_time_hours - entry.share) < 0.02:
            return ""
        message = _("The hours are used, though they are not %(share)s of this ward's full time of %(hours)s hours.")
        return message % {"share": write_share(entry.share), "hours": number(self.ward.full_time_hours)}

    def _group(self, name: str, *, is_role: bool) -> Group:
        key = name_key(name)
        if key not in self._groups:
            if key in self._listed or self._names.holder(name):
                raise Refusal(
                    _("“%(name)s” is a nurse's name, so it cannot be a role or a skill too.") % {"name": name}
                )
            counts = not (is_role and "student" in key.split())
            self._groups[key] = Group(ward=self.ward, name=name, is_role=is_role, counts_toward_cover=counts)
            role = _("New role: %(name)s") if counts else _("New role: %(name)s (not counted toward cover)")
            self.additions.append((role if is_role else _("New skill: %(name)s")) % {"name": name})
        if self._groups[key].is_role != is_role:
            as_skill = _("“%(name)s” is a role on this ward, so it cannot be a skill too.")
            raise Refusal(
                (_("“%(name)s” is a skill on this ward, so it cannot be a role too.") if is_role else as_skill)
                % {"name": name}
            )
        return self._groups[key]

    def _store(self) -> None:
        Group.objects.bulk_create([group for group in self._groups.values() if group.pk is None])
        nurses = [nurse for nurse, _skills in self._to_store]
        newcomers = [nurse for nurse in nurses if nurse.pk is None]
        with unrecorded():
            added = add_nurses(self.ward, [nurse.name for nurse in newcomers]).nurses
        for nurse, stored in zip(newcomers, added, strict=True):
            nurse.pk = stored.pk
        Nurse.objects.bulk_update(nurses, STORED)
        for renaming in self._renamings:
            renaming.record(self.ward)
        link = Nurse.skills.through
        link.objects.filter(nurse__in=[nurse.pk for nurse in nurses]).delete()
        link.objects.bulk_create(
            link(nurse_id=nurse.pk, group_id=skill.pk) for nurse, skills in self._to_store for skill in skills
        )


def _roles_of_several_grades(reading: Reading[StaffEntry]) -> set[str]:
    """Not where a grade has a role's name, since one name cannot be both a role and a skill."""
    grades = defaultdict(set)
    for entry in reading.entries.values():
        if entry.role and entry.grade_title:
            grades[name_key(entry.role)].add(name_key(entry.grade_title))
    return {role for role, its in grades.items() if len(its) > 1 and its.isdisjoint(grades)}


def _shown(ward: Ward, nurse: Nurse, skills: list[Group]) -> list[str]:
    return [
        *(nurse.name, nurse.staff_number, nurse.role.name if nurse.role else "", nurse.grade),
        Contract.latest(nurse).words(ward),
        *(", ".join(sorted(skill.name for skill in skills)), nurse.email),
        *(span_of_dates(day, day) if day else "" for day in (nurse.joins_on, nurse.leaves_on)),
    ]
