"""Each limit, just past its bound. Those of spreadsheets, runs and nurses' links are tested beside their code."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import URLResolver, get_resolver

from rosterapp.models import Nurse, Ward
from rosterapp.planning import limits
from rosterapp.planning.reading import parse_problem
from rosterapp.services.errors import Refusal
from tests.limits.ways_in import as_bytes, upload
from tests.planning import wards
from tests.planning.wards import DAY, rule
from tests.problems import build_dated
from tests.web.pages import WardPages

pytestmark = pytest.mark.slow

COVER = rule("cover", shifts=["D"], min=1)


def largest(*rules, nurses=limits.MAX_NURSES, days=limits.MAX_DAYS):
    return wards.ward(*rules, days=days) | {"nurses": [{"name": f"N{number}"} for number in range(nurses)]}


PAST = {
    "nurses": (lambda: largest(nurses=301), "nurses.*300"),
    "days": (lambda: largest(days=371), "plan.days.*370"),
    "shifts": (lambda: wards.ward(shifts=[DAY | {"code": f"S{n}"} for n in range(41)]), "shifts.*40"),
    "rules": (lambda: wards.ward(*[COVER] * 50_001), "rules.*50000"),
    "groups": (lambda: wards.ward() | {"nurses": [{"name": "Ann", "groups": ["g"] * 101}]}, "groups.*100"),
    "bytes": (lambda: b" " * (limits.MAX_FILE_BYTES + 1), "larger than 5 MB"),
    "nesting": (lambda: b"[" * 100_000, "nested too deeply"),
    "many rules on a large ward": (lambda: largest(*[COVER] * 200), "too much to check.*“cover” takes the most"),
    "a long run": (lambda: largest(COVER, rule("run", shifts=["D"], min=370)), "“run” takes the most"),
    "a million faults": (lambda: wards.ward(holidays=[0] * 1_000_000), r"holidays\[0\]"),
    "half a character": (lambda: b'{"\\ud800": 1, "\\ud800": 2}', "given twice"),
}


@pytest.mark.sqlite_only
@pytest.mark.parametrize("limit", PAST)
def test_a_ward_file_is_refused_on_the_page_and_on_the_command_line(limit, signed_in, tmp_path):
    make, reason = PAST[limit]
    (path := tmp_path / "ward.json").write_bytes(content := as_bytes(make()))
    assert re.search(reason, upload(signed_in, content).text)
    assert not Ward.objects.exists()
    with pytest.raises(CommandError, match=reason) as refused:
        call_command("solve", path, out=tmp_path / "roster.json")
    assert refused.value.returncode == 2


def test_the_largest_ward_has_room_for_ordinary_rules():
    runs = [rule("run", shifts=[code], min=2, max=6) for code in ("WORK", "N", "OFF")]
    week = rule("window", shifts=["WORK"], days=7, max=48, unit="hours")
    assert parse_problem(largest(COVER, week, *runs)).size < limits.MAX_SIZE / 2


def test_settings_that_are_too_much_to_check_name_the_rule(dated_ward):
    dated_ward.rules.create(name="Long spells", kind="run", values={"shifts": ["WORK"], "min": 370})
    with pytest.raises(Refusal, match="^Together.*“Long spells” takes the most"):
        build_dated(dated_ward, dated_ward.plan_start, 370)


def test_a_ward_full_of_rules_takes_no_more(ward, signed_in, monkeypatch):
    pages, most = WardPages(signed_in, ward), ward.rules.count()
    monkeypatch.setattr("rosterapp.services.rules.room.MAX_RULE_SETTINGS", most)
    assert f"at most {most} rules" in pages.post("rules:working_time").text
    assert f"at most {most} rules" in upload(signed_in, wards.ward(*[rule("gap", hours=1)] * (most + 1))).text
    assert (ward.rules.count(), Ward.objects.count()) == (most, 1)


def test_a_full_ward_takes_no_more_nurses_or_days(ward, signed_in):
    pages, gone = WardPages(signed_in, ward), ward.nurses.create(name="Gone", removed_at=ward.created_at)
    room = limits.MAX_NURSES - ward.nurses.current().count()
    Nurse.objects.bulk_create(Nurse(ward=ward, name=f"N{number}") for number in range(room))
    assert "at most 300" in pages.post("nurses:list", names="One more").text
    assert "at most 300" in pages.post("nurses:restore", gone.pk).text
    assert "at most 300" in pages.post("imports:staff", file=SimpleUploadedFile("a.csv", b"Name\nOne more\n")).text
    assert "370" in str(pages.change("plan:edit", plan_days=371).context["form"].errors)
    assert "at most 370" in pages.post("months:new", month="other", first="2028-01-01", last="2029-01-05").text
    assert ward.nurses.current().count() == limits.MAX_NURSES


def routes(patterns, prefix="/"):
    for each in patterns:
        address = prefix + str(each.pattern)
        yield from routes(each.url_patterns, address) if isinstance(each, URLResolver) else [address]


def test_a_number_too_large_for_the_database_is_not_found(master_plan, signed_in):
    real, tried = {"ward_id": master_plan.ward_id, "roster_id": master_plan.pk}, 0
    for route in routes(get_resolver().url_patterns):
        names = re.findall(r"<int:(\w+)>", route)
        if names and "^" not in route and "<str:" not in route:
            address = route.replace(f"<int:{names[-1]}>", "9" * 30)
            address = re.sub(r"<\w+:(\w+)>", lambda found: str(real.get(found[1], 1)), address)
            answers = {signed_in.get(address).status_code, signed_in.post(address).status_code}
            assert answers == {404}, address
            tried += 1
    assert tried > 50
