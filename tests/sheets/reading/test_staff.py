import unicodedata
from datetime import date

import pytest

from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.staff import StaffEntry, read_staff
from rosterapp.sheets.reading.table import SheetError
from tests.sheets.reading.saving import as_csv, as_xlsx, sample

HEAD, *BODY = ROWS = sample("staff")
EXPECTED = [
    StaffEntry("Nur Aisyah binti Rahman", "00417", "Head nurse", 1, "aisyah@example.org"),
    StaffEntry("Mei Ling Tan", "00922", "Team leader", 1, "meiling@example.org"),
    StaffEntry("José Ibáñez", "01305", "Staff nurse", 0.8, "jose@example.org"),
    StaffEntry("O'Brien, Siobhán", "01871", "Staff nurse", 0.5, "siobhan@example.org"),
    StaffEntry("Priya Nair", "02046", "Staff nurse", 1, "priya@example.org"),
]
UNTIDY = {
    "clean": ROWS,
    "title": [["Ward 5"], ["Name", "Sister Tan"], [], *ROWS],
    "gaps, repeated headings and a total": [HEAD, *BODY[:2], [], HEAD, *BODY[2:], ["Total:", "", "", "4.3"]],
    "reversed": [row[::-1] for row in ROWS],
    "wording": [["EMPLOYEE NAME *", "Payroll No.", "Job title", "WTE (0-1)", "E-mail address"], *BODY],
    "row numbers": [["No.", *HEAD], *([str(place), *row] for place, row in enumerate(BODY))],
    "pasted": [[f" {unicodedata.normalize('NFD', cell)}\u200b".replace(" ", "\xa0") for cell in row] for row in ROWS],
    "curly": [[cell.replace("'", "’") for cell in row] for row in ROWS],
    "decimal comma": [HEAD, *([*row[:3], row[3].replace(".", ","), row[4]] for row in BODY)],
    "per cent": [HEAD, *([*row[:3], f"{float(row[3]):.0%}", row[4]] for row in BODY)],
}


def read(content, **choices):
    return read_staff(content.encode() if isinstance(content, str) else content, Choices(**choices))


@pytest.mark.parametrize("save", [as_csv, as_xlsx, lambda rows: as_csv(rows, ";")])
@pytest.mark.parametrize("way", UNTIDY)
def test_an_untidy_list_gives_the_same_nurses(way, save):
    reading = read(save(UNTIDY[way]))
    assert (list(reading.entries.values()), reading.errors) == (EXPECTED, [])


@pytest.mark.parametrize(
    "text",
    [
        "Surname,First name\nTan,Mei Ling",
        "Name,Surname\nMei Ling,Tan",
        "Name,Vorname\nTan,Mei Ling",
        "Name,Surname\nMei Ling Tan,Tan",
        "Forename,Middle name,Last name\nMei,Ling,Tan",
        "Full name,First name,Surname\nMei Ling Tan,Mei,Tan",
    ],
)
def test_a_name_in_several_columns(text):
    assert read(text).entries == {2: StaffEntry("Mei Ling Tan")}


def test_skills_dates_and_a_column_in_per_cent():
    reading = read("Name;Skills;FTE %;Start date;Shoe size\nAnn;Triage, Mentor, triage;80;24/03/2027;5")
    assert reading.entries[2] == StaffEntry("Ann", share=0.8, skills=("triage", "Mentor"), joins_on=date(2027, 3, 24))
    assert reading.warnings == ["These columns are not used: “Shoe size”."]


@pytest.mark.parametrize(
    ("row", "error"),
    [
        (",2,1,", "The name is missing"),
        ("Bo,2,80,", "FTE: “80” cannot be used. If you mean 80%"),
        ("Bo,2,#DIV/0!,", "FTE: The cell shows the error #DIV/0!"),
        ("Bo,2,1,bo at home", "Email: “bo at home” is not an email address"),
        ("Bo,1.2E+11,1,", "Excel has shortened this"),
        ("Bo,2,0,8,bo@example.org", "more cells than there are headings"),
        ("ANN,2,1,", "Row 2 has the same name"),
        ("Bo,1,1,", "Row 2 has the same staff number"),
        ("B" * 201, "too long"),
    ],
)
def test_errors_name_their_row(row, error):
    reading = read(f"Name,Staff number,FTE,Email\nAnn,1,1,\n\n{row}")
    assert [(number, error in text) for number, text in reading.errors] == [(4, True)]
    assert list(reading.entries) == [2]


def test_doubtful_rows_are_pointed_out():
    def change(sheet):
        sheet.merge_cells("A2:C2")
        sheet.row_dimensions[3].hidden = True

    rows = [["Name", "Role"], ["Day team"], ["Ann", "RN"], ["Ann", "RN"], ["Bo", "RN"], ["Printed by Tan"]]
    reading = read(as_xlsx(rows, change))
    assert list(reading.entries) == [3, 5, 6]
    assert reading.warnings == [
        "Row 2: “Day team” is a heading, so it is left out.",
        "Row 4: This repeats row 3, so it is left out.",
        "These rows are hidden in Excel, and are read too: 3.",
        "Row 6: “Printed by Tan” has no other details. If this is a heading or a note, delete the row.",
    ]


def test_the_fullest_list_is_read_unless_another_sheet_is_chosen():
    def second(sheet):
        other = sheet.parent.create_sheet("Ward 5")
        for row in ROWS:
            other.append(row)

    content = as_xlsx([["Name"], ["Ann"]], second)
    assert (read(content).sheets, len(read(content).entries)) == (["Ward 5", "Sheet"], 5)
    assert read(content, sheet="Sheet").entries == {2: StaffEntry("Ann")}
    assert read(as_xlsx([[*HEAD, "Skills"]], second)).sheets == ["Ward 5"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Ann\nBo", "Put the heading “Name”"),
        ("Name,Role", "nothing to import"),
        ("Name,Role,Name\nAnn,RN,Bo", "Two columns are headed “Name”"),
        ("Name\n" + "\n".join(f"Nurse {number}" for number in range(301)), "at most 300"),
    ],
    ids=range(4),
)
def test_a_file_that_is_no_list_of_nurses(text, reason):
    with pytest.raises(SheetError, match=reason):
        read(text)
