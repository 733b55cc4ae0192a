import pytest

from rosterapp.planning.limits import MAX_NURSES
from rosterapp.services.problems import build_own_plan
from rosterapp.services.staff.nurses import add_nurses


def names(ward):
    return [nurse.name for nurse in ward.nurses.current()]


def ids(ward, *wanted):
    return [ward.nurses.get(name=name).pk for name in wanted]


def remove(pages, name):
    return f"{pages.url('nurses:remove')}?nurse={ids(pages.ward, name)[0]}"


def test_a_pasted_list_is_added_and_every_other_line_accounted_for(pages, ward):
    role = ward.groups.create(name="Senior")
    reply = pages.post("nurses:list", names="1. Ann  Lee\r\n\r\n李华\r\nANN LEE\r\n j3 \r\n<b>Bo</b>", role=role.pk)
    assert names(ward)[18:] == [nurse.name for nurse in role.holders.all()] == ["Ann Lee", "李华", "<b>Bo</b>"]
    for said in ("Added 3 nurses", "Already on the ward: J3.", "more than once: ANN LEE.", "Skipped 1 empty line."):
        assert said in reply.text
    assert "<b>Bo" not in reply.text


@pytest.mark.parametrize(
    ("bad", "reason"),
    [
        ("senior", "already has a role or skill called “Senior”"),
        ("x" * 201, "too long for a name"),
        ("Bo\t00417", "Line 2 has several columns"),
        ("\n".join(f"Nurse {number}" for number in range(282)), "at most 300 nurses, and this would make 301"),
    ],
    ids=["role", "long", "columns", "many"],
)
def test_a_bad_list_adds_nobody_and_stays_in_the_box(pages, ward, bad, reason):
    ward.groups.create(name="Senior")
    reply = pages.post("nurses:list", names=f"Ann\n{bad}")
    assert reason in reply.text
    assert f"Ann\n{bad}" in reply.text
    assert len(names(ward)) == 18


def test_a_full_ward_takes_no_more_queries(pages, ward):
    role, skill = ward.groups.create(name="Senior"), ward.groups.create(name="Triage", is_role=False)
    before = pages.queries("nurses:list"), pages.queries("cover:edit"), pages.queries("nurses:groups")
    skill.skilled.set(add_nurses(ward, (f"Nurse {number}" for number in range(MAX_NURSES - 18)), role).nurses)
    after = pages.queries("nurses:list"), pages.queries("cover:edit"), pages.queries("nurses:groups")
    assert after == before


def test_a_role_or_skill_is_set_for_the_ticked_nurses(pages, ward):
    role, skill = ward.groups.create(name="Senior"), ward.groups.create(name="Triage", is_role=False)
    for action in (f"role:{role.pk}", f"skill:{skill.pk}"):
        pages.post("nurses:ticked", action=action, nurse=ids(ward, "J1", "J2", "J3"))
    pages.post("nurses:ticked", action="no-role", nurse=ids(ward, "J1"))
    pages.post("nurses:ticked", action=f"no-skill:{skill.pk}", nurse=ids(ward, "J3"))
    assert [nurse.name for nurse in role.holders.all()] == ["J2", "J3"]
    assert [nurse.name for nurse in skill.skilled.all()] == ["J1", "J2"]


def test_the_ticked_nurses_are_kept_off_a_shift(pages, ward):
    night = ward.shifts.get(code="N")
    pages.post("nurses:ticked", action=f"never:{night.pk}", nurse=ids(ward, "J1", "J3"))
    assert [nurse.name for nurse in ward.nurses.filter(never_shifts=night)] == ["J1", "J3"]
    assert ward.events.first().text == "J1 and J3: never on Night."


def test_ticks_are_kept_when_no_action_is_chosen(pages, ward):
    reply = pages.post("nurses:ticked", action="", nurse=ids(ward, "J2"))
    assert "Choose what to do" in reply.text
    assert 'aria-label="Tick J2" checked' in reply.text


def test_another_wards_nurses_and_roles_are_out_of_reach(pages, ward, dated_ward):
    role, stranger = ward.groups.create(name="Senior"), dated_ward.nurses.first()
    pages.post("nurses:ticked", action=f"role:{role.pk}", nurse=[stranger.pk, "x", *ids(ward, "J1")])
    pages.post("nurses:ticked", action=f"role:{stranger.role_id}", nurse=ids(ward, "J1"))
    assert [nurse.name for nurse in role.holders.all()] == ["J1"]
    assert pages.get("nurses:edit", stranger.pk).status_code == 404


def test_reordering(pages, ward):
    original = names(ward)
    pages.post("nurses:move", *ids(ward, "J1"), way="up")
    pages.post("nurses:move", *ids(ward, "J18"), way="down")
    assert names(ward) == original
    pages.post("nurses:move", *ids(ward, "J2"), way="up")
    pages.post("nurses:ticked", action="top", nurse=ids(ward, "J9", "J10"))
    pages.post("nurses:ticked", action="bottom", nurse=ids(ward, "J3"))
    assert [*names(ward)[:5], names(ward)[-1]] == ["J9", "J10", "J2", "J1", "J4", "J3"]
    pages.post("nurses:sort", by="name")
    assert names(ward) == original
    ward.nurses.filter(name="J7").update(role=ward.groups.create(name="Senior"))
    pages.post("nurses:sort", by="role")
    assert names(ward)[:2] == ["J7", "J1"]


def test_removing_asks_first_leaves_rosters_alone_and_can_be_undone(pages, ward, master_plan):
    original = names(ward)
    assert "Remove J2 from the ward?" in pages.client.get(remove(pages, "J2")).text
    assert names(ward) == original
    pages.client.post(remove(pages, "J2"))
    assert "J2" not in names(ward)
    assert "J2" not in build_own_plan(ward).names
    assert ward.rosters.get().rows == master_plan.rows
    assert "J2" in pages.client.get(master_plan.get_absolute_url()).text
    pages.post("nurses:restore", *ids(ward, "J2"))
    assert names(ward) == original


@pytest.mark.parametrize(
    ("newcomers", "reason"),
    [(["j2"], "already has a nurse called “j2”"), ([f"N{number}" for number in range(283)], "at most 300 nurses")],
    ids=["name taken", "ward full"],
)
def test_restoring_says_what_is_in_the_way(pages, ward, newcomers, reason):
    pages.client.post(remove(pages, "J2"))
    add_nurses(ward, newcomers)
    reply = pages.client.post(
        pages.url("nurses:restore", *ids(ward, "J2")), headers={"Referer": pages.url("nurses:list")}, follow=True
    )
    assert reason in reply.text
    assert "J2" not in names(ward)
