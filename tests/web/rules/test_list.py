import pytest


def ranks(pages):
    return list(pages.ward.rules.filter(is_goal=True).values_list("priority", flat=True))


@pytest.mark.parametrize(
    ("moves", "expected"),
    [
        (["up"], [1, 3, 2, 4]),
        (["down", "down"], [1, 2, 4, 3]),
        (["share"], [1, 2, 2, 3]),
        (["share", "up"], [1, 3, 2, 4]),
        (["share", "down"], [1, 2, 3, 4]),
        (["0.5", "share"], [2, 3, 1, 4]),
        (["4"], [1, 2, 3, 3]),
        (["nan", "sideways"], [1, 2, 3, 4]),
    ],
)
def test_moving_the_third_goal(pages, moves, expected):
    for to in moves:
        pages.post("rules:move", pages.ward.rules.get(name="A Sunday off").pk, to=to)
    assert ranks(pages) == expected


def test_each_rule_is_shown_as_its_sentence(pages):
    text = pages.get("rules:list").text
    assert "Exactly 3 days in a row on Night" in text
    assert "At least 1 day off on Sunday, per cycle, adjusted for contract share and leave" in text
    assert "Never on Evening, then on Morning or Night" in text


def test_ranks_are_shown_only_where_they_count(pages):
    assert "Rank 1" in pages.get("rules:list").text
    text = pages.post("rules:method", method="weighted").text
    assert "Rank 1" not in text
    assert "Weight 1" in text
    assert pages.post("rules:method", method="magic").status_code == 400


def test_the_presets_are_offered_while_they_would_add_something(pages):
    pages.ward.rules.all().delete()
    assert "Add a sensible set" in pages.get("rules:list").text
    assert "European" in pages.post("rules:starter").text
    assert "European" not in pages.post("rules:working_time").text


def test_queries_do_not_grow_with_rules_or_nurses(pages):
    before = pages.queries("rules:list")
    for number in range(5):
        rule = pages.ward.rules.create(name="Rest", kind="gap", values={"hours": 11}, everyone=False)
        rule.nurses.add(pages.ward.nurses.create(name=f"New {number}"))
    assert pages.queries("rules:list") <= before
