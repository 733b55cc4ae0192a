import pytest


def test_roles_and_skills_are_added(pages, ward):
    pages.post("nurses:groups", add="role", **{"role-name": " Student "})
    pages.post("nurses:groups", add="skill", **{"skill-name": "Triage"})
    stored = list(ward.groups.values_list("name", "is_role", "counts_toward_cover"))
    assert stored == [("Student", True, False), ("Triage", False, True)]


@pytest.mark.parametrize(("name", "reason"), [("j1", "a nurse called “J1”"), ("SENIOR", "skill called “Senior”")])
def test_a_name_in_use_is_refused(pages, ward, name, reason):
    ward.groups.create(name="Senior")
    assert reason in pages.post("nurses:groups", add="skill", **{"skill-name": name}).text
    assert ward.groups.count() == 1


def test_renaming_reaches_the_rules_named_after_it(pages, ward):
    role = ward.groups.create(name="Senior")
    mix = {"groups": role.pk, "least": 1, "shifts": "N", "weekdays": "Mon", "holidays": "weekday", "kind": "must"}
    pages.post("cover:add_mix", **mix)
    pages.post("cover:add_mix", **mix, name="My own name")
    pages.change("nurses:edit_group", role.pk, name="Sister")
    assert [rule.name for rule in role.rules.all()] == ["Sister: at least 1 nurse on Night on Monday", "My own name"]


def test_deleting_names_the_rules_affected_and_widens_none(pages, ward):
    role, other = ward.groups.create(name="Senior"), ward.groups.create(name="Leader")
    ward.nurses.filter(name__in=["J1", "J2"]).update(role=role)
    alone, shared = (ward.rules.create(name=name, kind="cover", everyone=False) for name in ("Alone", "Shared"))
    alone.groups.set([role])
    shared.groups.set([role, other])
    asked = pages.get("nurses:delete_group", role.pk)
    assert (asked.context["alone"], asked.context["shared"]) == ([alone], [shared])
    assert "2 nurses have it" in asked.text
    pages.post("nurses:delete_group", role.pk)
    assert list(ward.rules.filter(everyone=False)) == [shared]
    assert list(shared.groups.all()) == [other]
    assert ward.nurses.filter(role=None).count() == 18


def test_deleting_a_group_names_a_rule_in_which_it_is_the_partner(pages):
    mentors = pages.ward.groups.create(name="Mentor", is_role=False)
    pages.ward.rules.create(name="Never without a mentor", kind="together").partner_groups.add(mentors)
    assert "Never without a mentor" in pages.get("nurses:delete_group", mentors.pk).text
