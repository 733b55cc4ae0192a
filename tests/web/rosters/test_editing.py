import json

import pytest
from django.contrib.auth.models import User
from django.test import Client

from rosterapp.models import Access, LineChange, Membership, Origin, RosterStatus
from rosterapp.planning.reading import parse_problem
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.runs.storing import store_draft
from tests.web.pages import WardPages


class Desk(WardPages):
    """One person with a draft open."""

    def __init__(self, client, roster):
        super().__init__(client, roster.ward)
        self.roster = roster

    def send(self, *steps, name=""):
        body = {"name": name, "steps": steps}
        reply = self.client.post(self.url("editing:steps", self.roster.pk), body, content_type="application/json")
        self.roster.refresh_from_db()
        return reply.json()

    def cell(self, row, day):
        return self.roster.rows[self.roster.problem.names[row]][day]

    def other(self, row, day):
        return "OFF" if self.cell(row, day) != "OFF" else "M"

    def change(self, row, day, new=None):
        return {"do": "write", "cells": [[row, day, self.cell(row, day), new or self.other(row, day)]]}

    def submit(self, **data):
        seen = json.dumps([self.roster.rows[name] for name in self.roster.problem.names])
        reply = self.post("editing:edit", self.roster.pk, **{"seen": seen, "cell": "M", "other_row": 0, **data})
        self.roster.refresh_from_db()
        return reply.text


UNDO, REDO = {"do": "undo"}, {"do": "redo"}


@pytest.fixture
def desk(signed_in, master_plan):
    return Desk(signed_in, master_plan)


@pytest.fixture
def colleague(master_plan):
    user, client = User.objects.create_user("colleague"), Client()
    Membership.objects.create(ward=master_plan.ward, user=user, access=Access.EDITOR)
    client.force_login(user)
    return Desk(client, master_plan)


def test_an_edit_rescores_and_says_what_it_broke_and_undo_what_it_mended(desk):
    day = desk.roster.rows["J1"].index("N")
    reply = desk.send(desk.change(0, day, "OFF"))
    assert (desk.roster.valid, desk.roster.origin, desk.roster.revision) == (False, Origin.EDITED, 1)
    assert "Now broken:" in reply["notices"]
    assert "Line 1 is off" in reply["notices"]
    reply = desk.send(UNDO)
    assert (desk.roster.valid, desk.cell(0, day)) == (True, "N")
    assert "is covered now." in reply["notices"]
    assert "Now broken:" not in reply["notices"]


def test_steps_are_undone_and_redone_in_order_and_make_one_line_of_history(desk):
    events, first = desk.ward.events.count(), desk.cell(0, 0)
    codes = [code for code in ("M", "E", "N") if code != first][:2]
    for code in codes:
        desk.send(desk.change(0, 0, code))
    for step, expected in [(UNDO, codes[0]), (UNDO, first), (REDO, codes[0]), (REDO, codes[1]), (UNDO, codes[0])]:
        desk.send(step)
        assert desk.cell(0, 0) == expected
    desk.send(desk.change(1, 1))
    assert "nothing to redo" in desk.send(REDO)["refusals"]
    assert desk.ward.events.count() == events + 1


def test_a_request_that_is_sent_twice_counts_once(desk):
    desk.send(desk.change(0, 0), desk.change(0, 1))
    desk.send(UNDO, name="once")
    desk.send(UNDO, name="once")
    assert list(desk.roster.edits.values_list("undone", flat=True)) == [False, True]


def test_different_cells_merge_and_the_same_cell_is_refused(desk, colleague):
    theirs, mine = [code for code in ("M", "E", "N") if code != desk.cell(0, 0)][:2]
    late, elsewhere = desk.change(0, 0, mine), desk.change(5, 5)
    colleague.send(colleague.change(0, 0, theirs))
    reply = desk.send(late, elsewhere)
    assert "someone else changed it first: Line 1 is on" in reply["refusals"]
    assert (desk.cell(0, 0), desk.cell(5, 5)) == (theirs, elsewhere["cells"][0][3])


def test_undo_leaves_alone_what_someone_else_has_changed_since(desk, colleague):
    mine, theirs = [code for code in ("M", "E", "N") if code != desk.cell(0, 0)][:2]
    earlier = desk.cell(3, 3)
    desk.send(desk.change(3, 3), desk.change(0, 0, mine))
    colleague.send(colleague.change(0, 0, theirs))
    assert "someone else" in desk.send(UNDO)["refusals"]
    desk.send(UNDO)
    assert (desk.cell(0, 0), desk.cell(3, 3)) == (theirs, earlier)


def test_leave_is_not_typed_over_or_swapped_and_a_range_is_filled_around_it(signed_in, dated_roster):
    desk = Desk(signed_in, dated_roster)
    row, day = next(place for place, code in dated_roster.problem.fixed.items() if code == "LEAVE")
    free = next(day for day in range(dated_roster.days) if (row, day) not in dated_roster.problem.fixed)
    swap = {"do": "swap", "pairs": [[[row, free, desk.cell(row, free)], [row, day, "LEAVE"]]]}
    for step in (desk.change(row, day), swap):
        refusals = desk.send(step)["refusals"]
        assert "cannot be typed over" in refusals
        assert "/leave/" in refusals
    assert dated_roster.revision == 0
    desk.send({"do": "write", "cells": [[row, at, desk.cell(row, at), "OFF"] for at in range(dated_roster.days)]})
    assert (desk.cell(row, day), desk.cell(row, free)) == ("LEAVE", "OFF")


@pytest.mark.parametrize("cell", [[-1, 0, "M", "N"], [0, 21, "M", "N"], [0, 0, "M", "LEAVE"], [0, 0, "M", "<b>"], [0]])
def test_a_bad_step_changes_nothing(desk, cell):
    reply = desk.send({"do": "write", "cells": [cell]})
    assert "<b>" not in (reply.get("closed") or reply["refusals"])
    assert desk.roster.revision == 0


def test_regenerating_holds_the_locks_and_keeps_the_draft(desk):
    desk.send({"do": "lock", "places": [[2, 4], [2, 5]]}, {"do": "unlock", "places": [[2, 5]]})
    assert (desk.roster.locks, desk.roster.origin) == ([[2, 4]], Origin.FEASIBLE)
    desk.post("editing:regenerate", desk.roster.pk)
    options = desk.ward.runs.get().options
    assert options["locked"] == [[nurse_ids(desk.roster)[2], 4, desk.cell(2, 4)]]
    assert options["hint"] == desk.ward.rosters.get().rows


def test_a_published_roster_offers_a_new_draft(desk):
    desk.ward.rosters.update(status=RosterStatus.PUBLISHED, version=1)
    assert "no longer a draft" in desk.send(desk.change(0, 0))["closed"]
    assert "no longer a draft" in desk.submit(do="write", row=0, day=0)
    assert "Make a new draft" in desk.get("editing:edit", desk.roster.pk).text
    draft = desk.post("editing:new_draft", desk.roster.pk).context["roster"]
    assert (draft.status, draft.parent, desk.roster.revision) == (RosterStatus.DRAFT, desk.roster, 0)


def test_the_plain_form_fills_swaps_locks_and_undoes(desk):
    second = desk.roster.rows["J2"][:3]
    assert "Now broken:" in desk.submit(do="write", row=0, day=0, last_day=2, cell="E")
    desk.submit(do="swap", row=0, day=0, last_day=2, other_row=1)
    assert (desk.roster.rows["J1"][:3], desk.roster.rows["J2"][:3]) == (second, ["E"] * 3)
    desk.submit(do="lock", row="", day=3)
    assert desk.roster.locks == [[row, 3] for row in range(18)]
    desk.submit(do="undo")
    assert desk.roster.locks == []
    assert "before the first" in desk.submit(do="write", row=0, day=4, last_day=2)
    assert "out of date" in desk.submit(do="write", row=0, day=0, seen="[1]")


def test_going_from_too_few_to_too_many_mends_nothing(desk):
    on_nights = [row for row in range(18) if desk.cell(row, 0) == "N"]
    others = [row for row in range(18) if row not in on_nights]
    desk.send(desk.change(on_nights[0], 0, "OFF"))
    notices = desk.send(*[desk.change(row, 0, "N") for row in others[:2]])["notices"]
    assert "is covered now" not in notices
    assert "Night, day 1" in notices


def test_a_regenerated_plan_keeps_the_locks_and_the_drafts_changes_of_line_once(desk):
    published = desk.roster
    LineChange.objects.create(plan=published, first_day=published.first_day, takes=[], created_by="owner")
    desk.ward.rosters.update(status=RosterStatus.PUBLISHED, version=1)
    desk.roster = desk.post("editing:new_draft", published.pk).context["roster"]
    desk.send({"do": "lock", "places": [[2, 4]]})
    desk.post("editing:regenerate", desk.roster.pk)
    run = desk.ward.runs.get()
    made = store_draft(run, parse_problem(run.ward_file), desk.roster.rows, Origin.FEASIBLE)
    assert (made.parent, made.locks, made.line_changes.count()) == (published, [[2, 4]], 1)
