"""Made-up sheets, written as text: | parts the cells, and ~ is a new line in a cell."""

from datetime import date, time

import pytest

from rosterapp.sheets.reading.codes import plain_cell
from rosterapp.sheets.reading.dates import AmbiguousDate
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.pointing import Layout, Part, Pointing
from rosterapp.sheets.reading.roster import NotUnderstood, read_roster
from rosterapp.sheets.reading.staff import read_staff
from tests.sheets.reading.saving import as_csv, as_xlsx

MARCH = date(2027, 3, 1)
DAYS, ANN, BO = "1|2|3|4|5|6|7", "D|D|N|N|||D", "N|N|||D|D|N"
WEEKDAYS = "Mon|Tue|Wed|Thu|Fri|Sat|Sun"
DATES = "|".join(f"2027-03-0{day}" for day in range(1, 8))
BOTH = {"Ann": "D D N N OFF OFF D", "Bo": "N N OFF OFF D D N"}
BODY = f"Ann|{ANN}\nBo|{BO}"
TOP = f"March 2027\nName|{DAYS}\n"


def table(text):
    return [[cell.replace("~", "\n") for cell in line.strip().split("|")] for line in text.split("\n")]


def read(text, merges=(), change=None, **choices):
    def shape(sheet):
        for cells in merges:
            sheet.merge_cells(cells)
        if change:
            change(sheet)

    content = as_xlsx(table(text), shape) if merges or change else as_csv(table(text))
    return read_roster(content, Choices(**choices))


def rows(reading):
    assert reading.errors == []
    return {line.name: " ".join(map(plain_cell, line.cells)) for line in reading.entries.values()}


def numbers(last, first=1):
    return "|".join(map(str, range(first, last + 1)))


def turned(text):
    cells = table(text)
    width = max(map(len, cells))
    return "\n".join(map("|".join, zip(*(row + [""] * (width - len(row)) for row in cells), strict=True)))


SAME_ROSTER = {
    "Arabic digits": f"مارس ٢٠٢٧\nالاسم|١|٢|٣|٤|٥|٦|٧\n{BODY}",
    "Thai year": f"ตารางเวรเดือนมีนาคม พ.ศ. 2570\nชื่อ|{DAYS}\n|จ.|อ.|พ.|พฤ.|ศ.|ส.|อา.\n{BODY}",
    "Japanese era": f"令和9年3月 勤務表\n氏名|1(月)|2(火)|3(水)|4(木)|5(金)|6(土)|7(日)\n{BODY}",
    "year and month in cells": f"2027|年|3|月\n|{DAYS}\n|一|二|三|四|五|六|日\n{BODY}",
    "Vietnamese": f"Lịch trực tháng 3 năm 2027\nHọ tên|{DAYS}\n|T2|T3|T4|T5|T6|T7|CN\n{BODY}",
    "Russian": f"График на март 2027 г.\nФИО|{DAYS}\n|пн|вт|ср|чт|пт|сб|вс\n{BODY}",
    "month by number": f"Bulan: 3|Tahun: 2027\nNama|{DAYS}\n|Sn|Sl|Rb|Km|Jm|Sb|Mg\n{BODY}",
    "a ward like a month": f"Gen Med out-patients, March 2027\nName|{DAYS}\n{BODY}",
    "a short year": f"Mar-27\nName|{DAYS}\n|{WEEKDAYS}\n{BODY}",
    "weekdays in the headings": f"Marzo de 2027\n|lun 1|mar 2|mié 3|jue 4|vie 5|sáb 6|dom 7\n{BODY}",
    "week commencing": f"Week commencing 1st March 2027\nName|{WEEKDAYS}|Hours\n{BODY}",
    "week ending": f"Week ending 07/03/27\nName|{WEEKDAYS}\n{BODY}",
    "week of the year": f"Dienstplan 2027, KW 9\nName|Mo|Di|Mi|Do|Fr|Sa|So\n{BODY}",
    "swapped by Excel": "Name|" + "|".join(f"2027-0{month}-03" for month in range(1, 8)) + f"\n{BODY}",
    "from the right": "\n".join("|".join(line[::-1]) for line in table(f"Name|{DATES}\n{BODY}")),
    "dates again below": f"{TOP}{BODY}\n|{WEEKDAYS}\nName|{DAYS}",
    "dates round weekdays": f"|{DATES}\n|{WEEKDAYS}\nName|{DAYS}\n{BODY}",
    "tallies straight after": f"March 2027\nName|{DAYS}|1|2\nAnn|{ANN}|3|2\nBo|{BO}|2|3",
    "last month's hours before": f"March 2027\nName|28||{DAYS}\nAnn|150||{ANN}\nBo|140||{BO}",
    "a table of hours below": f"{TOP}{BODY}\n\nName|{DAYS}\nAnn|8|8|9|9|0|0|8\nBo|9|9|0|0|8|8|9",
    "a row of holidays": f"{TOP}Holidays|||Founders' Day\n{BODY}",
    "lines to sign": f"{TOP}{BODY}\n\nWard manager|||Matron||Date\n(Cy Lund)|||(Di Marsh)",
    "a key in cells": f"{TOP}{BODY}\nD|Day|07:00|19:00\nN|Night|19:00|07:00",
    "a key in a line": f"{TOP}{BODY}\n\nLeyenda|D|Diurno||N|Nocturno",
    "hours on second rows": f"{TOP}Ann|{ANN}\n|8|8|9|9|0|0|8\nBo|{BO}\n|9|9|0|0|8|8|9",
    "details on second rows": f"{TOP}Ann|{ANN}\nBand 5|8|8|9|9|||8\nBo|{BO}\nBand 6|9|9|||8|8|9",
    "a row for each shift": f"March 2027\nName||{DAYS}\nAnn|D|x|x|||||x\n|N|||x|x\nBo|D|||||x|x\n|N|x|x|||||x",
    "a column for each shift": "March 2027\nName|1||2||3||4||5||6||7\n"
    + "|D|N" * 7
    + "\nAnn|x||x|||x||x|||||x\nBo||x||x|||||x||x|||x",
    "hours beside each code": "March 2027\nName|1||2||3||4||5||6||7\n"
    "Ann|D|8|D|8|N|9|N|9|||||D|8\nBo|N|9|N|9|||||D|8|D|8|N|9",
    "names again, in another order": "March 2027\nName|1|2|3|4|Name|5|6|7\nAnn|D|D|N|N|Bo|D|D|N\nBo|N|N|||Ann|||D",
    "a last short week": "March 2027\nWeek 1|1|2|3|4|5\nAnn|D|D|N|N\nBo|N|N|||D\n\nWeek 2|6|7\nAnn||D\nBo|D|N",
    "a block for each role": f"{TOP}Ann|{ANN}\n\nAssistants|{DAYS}\nBo|{BO}",
    "numbers down the side": "March 2027\n" + turned(f"|{DAYS}\n|{WEEKDAYS}\n{BODY}\nNotes||Audit visit"),
    "written dates down the side": "Rota 2027\n"
    + turned("|" + "|".join(f"{day} {n} March" for n, day in enumerate(WEEKDAYS.split("|"), 1)) + f"\n{BODY}"),
    "dates in the last column": turned(f"{BODY}\nDay|{WEEKDAYS}\nDate|{DATES}"),
    "dates between the nurses": turned(f"Ann|{ANN}\nDate|{DATES}\nBo|{BO}"),
    "shifts down the side": f"Shift|{DATES}\nD|Ann|Ann|||Bo|Bo|Ann\nN|Bo|Bo|Ann|Ann|||Bo",
    "a list in another language": "Päivä|Kuka|Mikä\n"
    + "\n".join(
        f"{day}.3.2027|{name}|{code}"
        for name, line in (("Ann", ANN), ("Bo", BO))
        for day, code in enumerate(line.split("|"), 1)
        if code
    ),
}


@pytest.mark.parametrize("kind", SAME_ROSTER)
def test_one_week_however_it_is_laid_out(kind):
    reading = read(SAME_ROSTER[kind])
    assert (reading.first, rows(reading)) == (MARCH, BOTH)


def test_names_under_shifts_on_several_lines_and_rows():
    reading = read(
        "Date|Early (07:00-15:00)||Night|Notes\n1 Mar 2027|Ann~Bo|Cy (bank)|Di|Audit\n2 Mar 2027|Di & Bo|TBC|Bo\n"
        "3 Mar 2027|Ann||Cy"
    )
    assert rows(reading) == {
        **{"Ann": "EARLY OFF EARLY", "Bo": "EARLY EARLY+NIGHT OFF"},
        **{"Cy": "EARLY OFF NIGHT", "Di": "NIGHT EARLY OFF"},
    }
    assert (reading.doubles, reading.key["early"].end) == ({"early+night": ("Early", "Night")}, time(15))


def test_a_wall_calendar():
    cells = "|".join(["Day: Ann~Night: Bo"] * 7)
    reading = read(f"March 2027\n{WEEKDAYS}\n{DAYS}\n{cells}\n{numbers(14, 8)}\n{cells}")
    assert (reading.first, rows(reading)["Bo"]) == (MARCH, " ".join(["NIGHT"] * 14))


def test_a_comma_inside_every_name_does_not_part_it():
    reading = read("Date,Shift,Name|\n".replace(",", "|") + "2027-03-01|D|Voss, Ada\n2027-03-02|N|Lund, Cai")
    assert rows(reading) == {"Lund, Cai": "OFF N", "Voss, Ada": "D OFF"}


def test_a_list_of_times_asks_which_way_round_its_dates_are():
    text = "Employee|Band|Date|Start|End\nAnn|5|03/04/2027|7:00|15:00\nBo|6|03/04/2027|14:00|22:00"
    with pytest.raises(AmbiguousDate):
        read(text)
    reading = read(text, dates="day-first")
    assert (reading.first, rows(reading)["Ann"], reading.entries[2].grade) == (date(2027, 4, 3), "07:00-15:00", "6")


def test_starts_and_ends_become_spans():
    text = "Name|2027-03-01||2027-03-02||2027-03-03\n|In|Out|In|Out|In|Out\nAnn|07:00|15:00|AL||21:00|07:00"
    assert rows(read(text)) == {"Ann": "07:00-15:00 LEAVE 21:00-07:00"}
    text = "Name|2027-03-01|2027-03-02\nAnn|07:00|21:00\n|15:00|07:00\nBo|OFF|09:00\n||17:00"
    assert rows(read(text, ["A2:A3", "A4:A5"])) == {"Ann": "07:00-15:00 21:00-07:00", "Bo": "OFF 09:00-17:00"}


def test_months_one_under_another_on_forms_of_31_days():
    months = (("June", 30), ("July", 31), ("August", 31))
    reading = read("\n".join(f"{month} 2027\nName|{numbers(31)}\nAnn{'|D' * days}\n" for month, days in months))
    assert (reading.first, rows(reading)) == (date(2027, 6, 1), {"Ann": " ".join("D" * 92)})
    assert reading.warnings == ["There is no 31 June 2027, so AF2 is left out."]


@pytest.mark.parametrize("days", [numbers(31), "|".join(f"{day}/11/2027" for day in range(1, 32))])
def test_a_31_november_is_named(days):
    assert "There is no 31 November 2027" in read(f"November 2027\nName|{days}\nAnn{'|D' * 31}").errors[0].text


def test_weeks_with_no_dates_can_be_a_master_plan():
    text = f"Week 1\nName|{WEEKDAYS}\n{BODY}\nWeek 2\nName|{WEEKDAYS}\nAnn|{BO}\nBo|{ANN}"
    assert (bool(read(text).unsettled), read(text).counted) == (True, True)
    assert rows(read(text, master=True))["Ann"] == f"{BOTH['Ann']} {BOTH['Bo']}"
    assert read(f"Week|1|||||||2\nName|{WEEKDAYS}|{WEEKDAYS}\nAnn|{ANN}|{BO}", master=True).days == 14


def test_a_clinic_leaves_out_its_weekends():
    days = "|".join(f"2027-03-{day:02}" for day in (1, 2, 3, 4, 5, 8, 9, 10, 11, 12))
    assert rows(read(f"Name|{days}\nAnn{'|D' * 10}")) == {"Ann": "D D D D D OFF OFF D D D D D"}


def test_roles_grades_hours_and_numbers_are_kept():
    reading = read(
        f"March 2027\nStaff no|Name|Band|Hours|{DAYS}|Hours\nSeniors\n17|Ann|6|37,5|{ANN}|44\n"
        f"Assistants\n18|Bo|2|23|{BO}|45",
        ["A3:K3", "A5:K5"],
    )
    people = [(one.role, one.grade, one.staff_number, one.hours) for one in reading.entries.values()]
    assert (people, reading.warnings) == ([("Seniors", "6", "17", 37.5), ("Assistants", "2", "18", 23)], [])


def test_a_staff_list_gives_grades_and_hours():
    content = as_csv(table("Name|Role|Band|Hours per week\nAnn|Sister|6|37:30"))
    entry = read_staff(content, Choices()).entries[2]
    assert (entry.role, entry.grade, entry.hours) == ("Sister", "6", 37.5)


@pytest.mark.parametrize(
    "key",
    [
        "D = Day 7am-7.30pm; N = Night 7.30pm-7am",
        "Key: D: Day (07:00 - 19:30), N: Night (19:30 - 07:00)",
        "D|Day|07:00|19:30",
        "D - Day 0700 to 1930",
        "Day (D) 07.00–19.30",
    ],
)
def test_a_key_however_it_is_punctuated(key):
    reading = read(f"{TOP}{BODY}\n\n{key}")
    assert (reading.key["d"], reading.warnings) == (("D", "Day", time(7), time(19, 30)), [])


def test_people_who_look_like_something_else_are_kept():
    reading = read(f"{TOP}{BODY}\nApril Day|OH|OH|OH|OH|OH\n\nCy|Maternity leave\nDi|||N", ["B7:H7"])
    assert list(rows(reading)) == ["Ann", "Bo", "April Day", "Cy", "Di"]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"March 2027\nName|{DAYS}|Nights\nAnn|{ANN}|2\nBo|{BO}|4", "count of “Nights” differs"),
        (f"{TOP}{BODY}\nN|1|1|1|2|0|0|1", "in E5"),
        (f"April 2027\nName|{DATES}\n{BODY}", "the title names another month"),
        (f"Name|{DATES}\n|Di|Mi|Do|Fr|Sa|So|Mo\n{BODY}", "the weekdays in the file say otherwise"),
        (f"{TOP}{BODY}\nCy|2027-03-07|D", "a code such as “7-3”"),
        (f"{TOP}Ann|{ANN}\n|E\nBo|{BO}\n|0", "and not “E”"),
        (f"{TOP}{BODY}\n|{ANN}", "no name"),
    ],
)
def test_where_the_sheet_disagrees_she_is_told(text, warning):
    assert [warning in one for one in read(text).warnings] == [True]


def test_hidden_days_with_shifts_are_left_out_with_a_word():
    def hide(sheet):
        sheet.column_dimensions["B"].hidden = True

    reading = read(f"Name|{DATES}\n{BODY}", change=hide)
    assert (reading.first, "1 day is hidden" in reading.warnings[0]) == (date(2027, 3, 2), True)


def test_she_points_at_days_that_cannot_be_read():
    text = f"Who|i|ii|iii|iv|v|vi|vii|sum\nAnn|{ANN}|5\nBo|{BO}|5"
    with pytest.raises(NotUnderstood):
        read(text)
    reading = read(text, pointing=Pointing(first_date=(1, 2), last_date=(1, 8)), first_day=MARCH)
    assert (reading.first, rows(reading)) == (MARCH, BOTH)
    assert [reading.parts.get(at) for at in ((1, 2), (2, 1), (2, 8), (2, 9))] == [
        Part.DATE,
        Part.NAME,
        Part.SHIFT,
        None,
    ]


def test_she_points_at_names_rows_and_one_of_two_rosters():
    text = f"March 2027\n||{DAYS}\nFirst floor|Ann|{ANN}\nSecond floor|Bo|{BO}\nStudent|Cy|{BO}"
    assert rows(read(text, pointing=Pointing(name=(3, 2), left_out=frozenset({5})))) == BOTH
    text = f"Name|{DATES.replace('-03-', '-01-')}\nCy|{BO}\nName|{DATES}\n{BODY}"
    assert "do not carry on" in read(text).errors[0].text
    assert rows(read(text, pointing=Pointing(first_date=(3, 2)))) == BOTH
    assert list(rows(read(text, pointing=Pointing(Layout.ACROSS, first_date=(1, 2))))) == ["Cy"]
