"""A ward's roles and skills, and the rules that name them."""

from django.db.models import Count, Q, QuerySet

from rosterapp.models import Group, RuleSetting, Ward
from rosterapp.services.history.actions.staff import (
    RoleAdded,
    RoleDeleted,
    RoleSaved,
    SkillAdded,
    SkillDeleted,
    SkillSaved,
)
from rosterapp.services.rules.skill_mix import mix_names_following


def groups_with_counts(ward: Ward) -> QuerySet[Group]:
    """Each with `nurse_count`: how many current nurses have it."""
    holders = Count("holders", filter=Q(holders__removed_at=None), distinct=True)
    skilled = Count("skilled", filter=Q(skilled__removed_at=None), distinct=True)
    return ward.groups.annotate(nurse_count=holders + skilled).order_by("pk")


def add_group(group: Group) -> None:
    group.save()
    (RoleAdded if group.is_role else SkillAdded)(name=group.name).record(group.ward)


def save_group(group: Group) -> None:
    """Store it, and carry a new name into the skill-mix rules that were named after it."""
    with mix_names_following(group.ward):
        group.save()
    (RoleSaved if group.is_role else SkillSaved)(name=group.name).record(group.ward)


def rules_affected(group: Group) -> tuple[list[RuleSetting], list[RuleSetting]]:
    """The rules that are about this group alone, and the others that name it, as one of several or as a partner."""
    rules = list(group.rules.filter(everyone=False).prefetch_related("groups", "nurses"))
    alone = [rule for rule in rules if len(rule.groups.all()) == 1 and not rule.nurses.all()]
    return alone, [rule for rule in dict.fromkeys([*rules, *group.partner_rules.all()]) if rule not in alone]


def delete_group(group: Group) -> None:
    """Its nurses stay. The rules about it alone go with it, since they would be about nobody."""
    alone, _shared = rules_affected(group)
    RuleSetting.objects.filter(pk__in=[rule.pk for rule in alone]).delete()
    group.delete()
    (RoleDeleted if group.is_role else SkillDeleted)(name=group.name).record(group.ward)
