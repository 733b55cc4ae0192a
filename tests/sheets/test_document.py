import pytest

from rosterapp.sheets.document import file_name
from tests.sheets.documents import week


@pytest.mark.parametrize(
    ("ward_name", "opening"),
    [
        ("Ward 3", "Ward 3"),
        ("内科病棟 / جناح", "内科病棟 جناح"),
        ('../A&E: "east"?\r\n', "A&E east"),
        ("con.ward", "_con.ward"),
    ],
)
def test_file_name_keeps_what_windows_allows(ward_name, opening):
    assert file_name(week(name=ward_name, standing="Draft"), "xlsx") == f"{opening} roster 2027-03-01 Draft.xlsx"


def test_a_long_file_name_is_cut_by_bytes_and_keeps_its_date():
    name = file_name(week("rotating", name="病" * 200), ".csv")
    assert name == "病" * 46 + " master plan 2027-03-01.csv"
