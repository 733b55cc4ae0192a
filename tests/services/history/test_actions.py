import re
from datetime import date
from typing import get_args, get_origin
from unittest.mock import patch

import pytest
from django.db.models import Choices
from django.utils import translation

from rosterapp.models import LeavePurpose, LeaveRequest
from rosterapp.services.history import acting_as, unrecorded
from rosterapp.services.history.action import ACTIONS, Action
from rosterapp.services.history.actions.wards import HolidaySet, WardArchived
from rosterapp.services.history.reading import action_of, lines_of
from rosterapp.services.history.values import Value
from rosterapp.services.requests.leave import save_request
from rosterapp.services.requests.sick.booking import book_absence, sick_leave
from rosterapp.services.rosters.drafts import delete_roster, make_draft, make_up_to_date_draft
from rosterapp.services.rosters.versions import publish, withdraw
from rosterapp.services.staff.nurses import move_nurse, save_nurse

DAY = date(2027, 3, 4)


def sample(kind):
    if get_origin(kind) is list:
        return [sample(*get_args(kind))]
    if get_args(kind):
        return sample(get_args(kind)[0])
    if issubclass(kind, Value):
        return kind(**{name: sample(field.annotation) for name, field in kind.model_fields.items()})
    return next(iter(kind)) if issubclass(kind, Choices) else {str: "Text", int: 2, bool: False, date: DAY}[kind]


def newest(ward):
    return next(lines_of(ward, ward.events.all()))


def test_every_action_is_read_back_as_it_was_written_and_makes_a_sentence(ward):
    assert len(ACTIONS) > 80
    for key, kind in ACTIONS.items():
        action = sample(kind)
        action.record(ward, "Mei")
        event = ward.events.first()
        assert (event.action, action_of(event)) == (key, action)
        assert newest(ward).text == event.text
        assert re.fullmatch(r"[^%]+\.", event.text), key


def test_two_actions_cannot_share_a_key():
    with pytest.raises(TypeError, match="two actions"):
        type(Action)("Twin", (Action,), {"__module__": __name__}, key=WardArchived.key)


def test_a_line_is_worded_when_it_is_shown(ward):
    HolidaySet(day=DAY).record(ward)
    assert ward.events.first().values == {"day": "2027-03-04"}
    with patch.object(HolidaySet, "sentence", "Cuti umum: %(day)s."):
        assert newest(ward).text == "Cuti umum: 4 March 2027."


def test_a_renamed_nurse_is_shown_under_the_new_name(ward):
    nurse = ward.nurses.first()
    move_nurse(nurse, 1)
    WardArchived().record(ward, nurse)
    nurse.name = "Mei"
    save_nurse(nurse)
    renamed, own, moved, *_rest = lines_of(ward, ward.events.all())
    assert renamed.text == "Saved the details of Mei, who was called J1."
    assert (own.who, moved.text) == ("Mei", "Moved Mei in the list.")


@pytest.mark.parametrize("action", ["", "wards.gone", HolidaySet.key])
def test_a_line_that_no_action_fits_is_shown_by_its_text(ward, action):
    ward.events.create(who="Bea", action=action, values={"odd": 1}, text="Did something.")
    assert newest(ward).text == "Did something."


def test_the_steps_of_a_larger_action_write_no_lines(ward):
    count = ward.events.count()
    with acting_as("Bea"):
        with unrecorded():
            WardArchived().record(ward)
        HolidaySet(day=DAY).record(ward)
    assert (ward.events.count(), newest(ward).who) == (count + 1, "Bea")


def test_nothing_stored_gives_a_reason_for_leave(ward):
    one, other = ward.nurses.all()[:2]
    count, sick = ward.events.count(), sick_leave(ward)
    save_request(LeaveRequest(nurse=one, first_day=DAY, last_day=DAY, leave_type=sick, note="flu"), "Bea")
    book_absence(other, DAY, DAY, sick, "Bea")
    assert ward.events.count() == count + 2
    assert not re.search("sick|flu|leave_type", str(list(ward.events.values())), re.IGNORECASE)


def test_sick_leave_is_found_under_any_name_and_in_any_language(ward):
    ward.leave_types.filter(purpose=LeavePurpose.SICK).update(name="Cuti sakit")
    with translation.override("de"):
        assert sick_leave(ward).name == "Cuti sakit"


def test_a_rosters_life_is_recorded_by_the_services(master_plan):
    ward, count = master_plan.ward, master_plan.ward.events.count()
    publish(master_plan, "Bea")
    delete_roster(make_draft(master_plan, "Bea"))
    make_up_to_date_draft(master_plan, "Bea")
    for _again in range(2):
        withdraw(master_plan)
    keys = [action_of(event).key.removeprefix("rosters.") for event in reversed(ward.events.all())][count:]
    assert keys == ["published", "draft_made", "deleted", "up_to_date_draft_made", "withdrawn"]
