"""Nurses, roles and skills."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses


class NursesAdded(Action, key="staff.added"):
    nurses: Nurses
    count: int
    sentence = ngettext_lazy("Added %(count)d nurse: %(nurses)s.", "Added %(count)d nurses: %(nurses)s.", "count")


class NurseSaved(Action, key="staff.saved"):
    nurse: Nurses
    sentence = _("Saved the details of %(nurse)s.")


class NurseRenamed(Action, key="staff.renamed"):
    nurse: Nurses
    former_name: str
    sentence = _("Saved the details of %(nurse)s, who was called %(former_name)s.")


class NursesRemoved(Action, key="staff.removed"):
    nurses: Nurses
    sentence = _("Removed %(nurses)s from the ward.")


class NurseRestored(Action, key="staff.restored"):
    nurse: Nurses
    sentence = _("Restored %(nurse)s to the ward.")


class NursesMoved(Action, key="staff.moved"):
    nurses: Nurses
    sentence = _("Moved %(nurses)s in the list.")


class SortedByRole(Action, key="staff.sorted_by_role"):
    sentence = _("Sorted the nurses by role.")


class SortedByName(Action, key="staff.sorted_by_name"):
    sentence = _("Sorted the nurses by name.")


class RoleGiven(Action, key="staff.role_given"):
    role: str
    nurses: Nurses
    sentence = _("Gave the role “%(role)s” to %(nurses)s.")


class RoleCleared(Action, key="staff.role_cleared"):
    nurses: Nurses
    sentence = _("Cleared the role of %(nurses)s.")


class SkillGiven(Action, key="staff.skill_given"):
    skill: str
    nurses: Nurses
    sentence = _("Gave the skill “%(skill)s” to %(nurses)s.")


class SkillTaken(Action, key="staff.skill_taken"):
    skill: str
    nurses: Nurses
    sentence = _("Took the skill “%(skill)s” from %(nurses)s.")


class KeptOffShift(Action, key="staff.kept_off_shift"):
    shift: str
    nurses: Nurses
    sentence = _("%(nurses)s: never on %(shift)s.")


class RoleAdded(Action, key="staff.role_added"):
    name: str
    sentence = _("Added the role “%(name)s”.")


class RoleSaved(Action, key="staff.role_saved"):
    name: str
    sentence = _("Saved the role “%(name)s”.")


class RoleDeleted(Action, key="staff.role_deleted"):
    name: str
    sentence = _("Deleted the role “%(name)s”.")


class SkillAdded(Action, key="staff.skill_added"):
    name: str
    sentence = _("Added the skill “%(name)s”.")


class SkillSaved(Action, key="staff.skill_saved"):
    name: str
    sentence = _("Saved the skill “%(name)s”.")


class SkillDeleted(Action, key="staff.skill_deleted"):
    name: str
    sentence = _("Deleted the skill “%(name)s”.")
