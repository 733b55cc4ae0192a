from tests.lines import change, day, key, swap


def calendar(pages, plan, name):
    months = pages.get("lines:calendar", plan.pk, key(plan, name)).context["months"]
    return [day[1] for month in months for week in month.weeks for day in week if day]


def rotation(reply):
    return {track.name: numbers[:3] for track, numbers in reply.context["lines"]}


def test_each_nurse_moves_down_one_line_and_the_last_takes_the_first(pages, master_plan):
    lines = rotation(pages.get("lines:rotation", master_plan.pk))
    assert (lines["J1"], lines["J18"]) == (["1", "2", "3"], ["18", "1", "2"])
    # The second year begins in the eighteenth period.
    second = pages.client.get(pages.url("lines:rotation", master_plan.pk), {"year": 2})
    assert rotation(second)["J1"] == ["18", "1", "2"]


def test_the_rotation_shows_swaps_and_open_shifts(pages, master_plan):
    swap(master_plan, "J1", "J5", day(30))
    change(master_plan, "J9", leaves_on=day(20))
    lines = rotation(pages.get("lines:rotation", master_plan.pk))
    assert (lines["J1"], lines["J9"], lines["Open shifts"]) == (["1", "2→6", "7"], ["9", "–", "–"], ["–", "10", "11"])


def test_a_calendar_follows_the_rotation(pages, master_plan):
    cells = [cell.code for cell in calendar(pages, master_plan, "J18")]
    assert cells[:42] == master_plan.rows["J18"] + master_plan.rows["J1"]
    assert len(cells) >= 365
    assert pages.get("lines:calendar", master_plan.pk, 9999).status_code == 404


def test_a_calendar_has_her_present_name_her_swaps_and_the_holidays(pages, master_plan):
    master_plan.ward.holidays.create(date=day(2), name="Founders' Day")
    swap(master_plan, "J1", "J5", day(21))
    change(master_plan, "J1", name="<Jo>")
    cells = calendar(pages, master_plan, "<Jo>")
    assert [cell.code for cell in cells[:42]] == master_plan.rows["J1"] + master_plan.rows["J6"]
    assert ("holiday" in cells[2].classes, cells[2].notes) == (True, ["Founders' Day"])
    assert "<h2>&lt;Jo&gt;</h2>" in pages.get("lines:calendar", master_plan.pk).text


def test_a_plan_whose_nurses_are_all_gone_still_opens(pages, master_plan):
    master_plan.ward.nurses.all().delete()
    assert "Nobody holds a line" in pages.get("lines:calendar", master_plan.pk).text
    assert pages.get("lines:list", master_plan.pk).text.count("Open shifts") == 18
