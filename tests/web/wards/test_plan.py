import pytest

from rosterapp.models import Run, RunStatus
from rosterapp.planning.lengths import try_lengths
from rosterapp.planning.reading import parse_problem
from rosterapp.services.runs.worker.lengths import store_lengths
from rosterapp.services.wards.cycles import nearby_plans, suggest_cycle
from rosterapp.services.wards.examples import start_example
from rosterapp.services.wards.sums import remarks_on


def test_the_sums_of_the_general_ward(ward):
    # 11 a day for 21 days; 12 to 14 days each; 231 / 14 = 16.5.
    _posts, _allowance, first, fewest = remarks_on(ward)
    assert first.text == "Your cover needs 231 shifts a cycle; 18 nurses can give 216 to 252."
    assert "at least 17 nurses" in fewest.text


def test_the_sums_follow_an_unsaved_form_and_save_nothing(pages, ward):
    night = ward.shifts.get(code="N")
    typed = {f"{night.pk}-{day}-{end}": 6 for day in ("Mon", "Tue", "Wed", "Thu") for end in ("least", "most")}
    reply = pages.post("plan:arithmetic", follows="cover", **pages.filled("cover:edit") | typed)
    # 3 more on 4 nights in each of 3 weeks.
    assert "needs 267 shifts a cycle; 18 nurses can give 216 to 252. That is 15 too few." in reply.text
    assert night.needs.get(day="Mon").least == 3


@pytest.mark.parametrize(
    ("key", "least", "days"), [("jenal-2011", 18, 21), ("nasir-2021", 15, 21), ("ismail-2012", 12, 14)]
)
def test_the_suggested_cycle_gives_everyone_a_block_of_nights(owner, key, least, days):
    suggestion = suggest_cycle(start_example(key, owner))
    assert (suggestion.least, suggestion.days) == (least, days)


def test_nearby_lengths_leave_out_broken_weeks_where_weekdays_matter(ward):
    assert [plan.days for plan in nearby_plans(ward)] == [14, 21, 28]


def test_a_new_length_scales_the_rules_that_count_a_cycle(pages, ward):
    pages.change("plan:edit", plan_days=42)
    assert ward.rules.get(name="Working days").values == {"shifts": ["WORK"], "min": 24, "max": 28}


def test_a_compared_length_is_adopted_with_its_plan_unless_the_ward_has_changed(pages, ward):
    ward.rules.exclude(name="Working days").delete()
    pages.post("plan:compare")
    run = Run.objects.get()
    problem = parse_problem(run.ward_file)
    store_lengths(run, problem, try_lengths(problem, run.options, 60, lambda _: None, lambda: False))
    run.status = RunStatus.DONE
    run.save()
    assert "Use 28 days" in pages.get("runs:detail", run.pk).text

    ward.nurses.filter(name="J1").update(name="Other")
    assert "has changed since" in pages.post("plan:use_length", run.pk, 28).text
    ward.nurses.filter(name="Other").update(name="J1")
    pages.post("plan:use_length", run.pk, 28)
    ward.refresh_from_db()
    assert (ward.plan_days, ward.rosters.get().days, ward.rosters.get().valid) == (28, 28, True)
