import pytest

from rosterapp.sheets.names import alphabetical, name_key, tidy_name


@pytest.mark.parametrize(
    ("one", "other"),
    [("Ann Lee", "\ufeff ann\u00a0 LEE\u200b"), ("José", "JOSE\u0301"), ("Ольга", "ОЛЬГА"), ("Weiß", "WEISS")],
)
def test_the_same_name_written_twice(one, other):
    assert name_key(one) == name_key(other)


def test_an_accent_makes_another_name():
    assert name_key("Hoa") != name_key("Hòa")


def test_only_what_belongs_to_the_spelling_is_kept():
    assert tidy_name("علی\u200cزاده") == "علی\u200cزاده"
    assert tidy_name("A\x00n\u202en\uffff") == "Ann"
    assert tidy_name("\x1b[1;32mAnn [2]\x1b[0m") == "Ann [2]"
    assert tidy_name("\u200d \u200b") == ""


def test_alphabetical_order():
    names = ["9 West", "Eloise", "Émile", "eva", "Nurse 9", "Nurse 10"]
    assert sorted([*names[1::2], *names[::2]], key=alphabetical) == names
