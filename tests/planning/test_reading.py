import json

import pytest

from rosterapp.planning.fields import WardFileError
from rosterapp.planning.limits import MAX_FILE_BYTES
from rosterapp.planning.reading import decode_json, load_problem, parse_problem, parse_rows
from tests.planning.wards import DAY, EXAMPLES, roster, rule, ward


def cover(**fields):
    return rule("cover", **{"shifts": ["D"], "min": 1} | fields)


def plan(**fields):
    return {"kind": "rotating", "start": "2027-01-04", "days": 7} | fields


BAD_WARDS = [
    ("the ward file", []),
    ("format", ward(format=2)),
    ("name", ward(name=" ")),
    ("method", ward(method="best")),
    ("colour", ward(colour="red")),
    ("shifts", ward(shifts=[DAY, DAY])),
    ("shifts[0].code", ward(shifts=[DAY | {"code": "OFF"}])),
    ("shifts[0].start", ward(shifts=[DAY | {"start": "7 am"}])),
    ("shifts[0].colour", ward(shifts=[DAY | {"colour": "red"}])),
    ("nurses", ward(nurses=0)),
    ("nurses", ward() | {"nurses": [{"name": "Ann"}, {"name": "Ann"}]}),
    ("nurses[0].name", ward() | {"nurses": [{"name": "Ann\ud800"}]}),
    ("nurses[0].name", ward() | {"nurses": [{"name": "Ann\0"}]}),
    ("shifts[0].code", ward(shifts=[DAY | {"code": "D\0"}])),
    ("plan.days", ward(days=0)),
    ("plan.days", ward(days=371)),
    ("plan.start", ward(plan=plan(start="2027-02-30"))),
    ("plan.rings", ward(nurses=2, plan=plan(rings=["Ann"]))),
    ("plan.rings", ward(plan=plan(kind="dated", rings=["Ann"]))),
    ("fixed[0].nurse", ward(fixed=[{"nurse": "Zoe", "on": [1], "code": "D"}])),
    ("fixed[1].on", ward(fixed=[{"nurse": "Ann", "on": [1], "code": code} for code in "DN"])),
    ("history", ward(kind="repeating", history={"Ann": ["D"]})),
    ("future.Ann[1]", ward(future={"Ann": ["D", "X"]})),
    ("settled", ward(settled=1)),
    ("rules[0].kind", ward(rule("wish"))),
    ("rules[0]", ward(cover(min=2, max=1))),
    ("rules[0].min", ward(cover(min=True))),
    ("rules[0].min", ward(cover(min=float("nan")))),
    ("rules[0].mni", ward(cover(mni=1))),
    ("rules[1].shifts", ward(cover(), cover(shifts=["X"]))),
    ("rules[0].who", ward(cover(who=["Zoe"]))),
    ("rules[0].who", ward(cover(who=["Ann"]), nurses=2, kind="rotating")),
    ("rules[0].on", ward(cover(on=[8]))),
    ("rules[0].on[0]", ward(cover(on=["Monday"]))),
    ("rules[0].on", ward(cover(on=["Mon"]), days=5, kind="repeating")),
    ("rules[0].except", ward(cover(**{"except": ["2027-01-04"]}), kind="repeating")),
    ("rules[0].goal.tolerance", ward(cover(goal={"tolerance": 0}))),
    ("rules[0].rows.Ann", ward(rule("keep", rows=roster("DD")), days=1)),
]


@pytest.mark.parametrize(("field", "data"), BAD_WARDS, ids=[field for field, _ in BAD_WARDS])
def test_a_bad_ward_file_names_its_field(field, data):
    with pytest.raises(WardFileError) as raised:
        parse_problem(data)
    assert raised.value.field == field


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not JSON at line 1"),
        (b'{"a": 1,\n}', "not JSON at line"),
        (b'{"a": 1, "a": 2}', "a: is given twice"),
        ('{"name": "Zoë"}'.encode("cp1252"), "save it as UTF-8"),
        (b"[" * 100_000, "nested too deeply"),
        (b" " * (MAX_FILE_BYTES + 1), "larger than 5 MB"),
    ],
    ids=["empty", "comma", "repeat", "code page", "deep", "large"],
)
def test_a_file_that_is_not_json_says_why(content, words):
    with pytest.raises(WardFileError, match=words):
        decode_json(content)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_saved_by_windows_editors_are_read(encoding):
    assert decode_json('{"name":\r\n"Zoë"}'.encode(encoding)) == {"name": "Zoë"}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_a_ward_is_written_as_it_was_read(path):
    assert load_problem(path).ward.as_json() == json.loads(path.read_bytes())


@pytest.mark.parametrize(
    ("field", "rows"),
    [("rows", None), ("rows", roster("DD DD")), ("rows.Ann", roster("D")), ("rows.Ann[1]", {"Ann": ["D", ["D"]]})],
)
def test_a_bad_roster_names_its_field(field, rows):
    with pytest.raises(WardFileError) as raised:
        parse_rows({"rows": rows}, parse_problem(ward(days=2)))
    assert raised.value.field == field


def test_whole_numbers_may_be_written_with_a_point():
    content = json.dumps(ward(cover(min=0.5, on=[2.0]), days=7.0, format=1.0)).encode()
    problem = parse_problem(decode_json(content))
    assert (problem.days, problem.rules[0].on, problem.rules[0].min) == (7, [2], 0.5)


def test_a_roster_may_store_an_accent_the_other_way():
    problem = parse_problem(ward(days=1) | {"nurses": [{"name": "Zoe\u0308"}]})
    assert parse_rows({"rows": {"Zo\u00eb": ["D"]}}, problem) == {"Zoe\u0308": ["D"]}
