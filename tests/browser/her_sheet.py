"""A month as a ward in Kelantan keeps it: a sister on office hours, five seniors and fifteen others."""

from calendar import monthrange

from babel.dates import format_date

from tests.sheets.reading.saving import as_xlsx

SISTER = "Rohani Daud"
SENIORS = ["Aini Hamid", "Badariah Musa", "Che Wan Nor", "Dahlia Yusof", "Erna Ghazali"]
OTHERS = [
    f"{name} {father}"
    for name in ("Farah", "Hasnah", "Intan", "Juita", "Kamariah")
    for father in ("Ali", "Bakar", "Omar")
]
SENIORS_ROUND = ["PG", "PT", "M", "SD", "OFF"]
OTHERS_ROUND = ["PG", "PG", "PG", "PT", "PT", "OFF", "OFF", "PG", "PT", "M", "M", "SD", "OFF", "OFF", "OFF"]
FRIDAY, SATURDAY = 4, 5


def her_sheet(first):
    dates = [first.replace(day=day + 1) for day in range(monthrange(first.year, first.month)[1])]
    people = [[SISTER, "U36", *("OFF" if when.weekday() in (FRIDAY, SATURDAY) else "PJ" for when in dates)]]
    for names, grade, cells in ((SENIORS, "U32", SENIORS_ROUND), (OTHERS, "U29", OTHERS_ROUND)):
        for place, name in enumerate(names):
            people.append([name, grade, *(cells[(place + when.day) % len(cells)] for when in dates)])
    rows = [
        ["JADUAL TUGAS JURURAWAT BULAN " + format_date(first, "MMMM y", "ms").upper()],
        ["BIL", "NAMA", "GRED", *(when.day for when in dates)],
        ["", "", "", *(format_date(when, "EEEEE", "ms") for when in dates)],
        *([number, *person] for number, person in enumerate(people, 1)),
        [],
        ["PG = Pagi 0700-1400, PT = Petang 1400-2100, M = Malam 2100-0700, PJ = Pejabat 0800-1700, SD = Sleep day"],
        [],
        ["Disediakan oleh:", "", "", "", "Disahkan oleh:"],
    ]
    return as_xlsx(rows)
