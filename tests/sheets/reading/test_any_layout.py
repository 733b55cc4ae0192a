"""Writes a random roster in a random layout and language, and reads it back."""

import random
from datetime import date, timedelta

import pytest
from babel.dates import format_date, format_skeleton

from rosterapp.sheets.reading.calendar_words import LANGUAGES
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from tests.sheets.reading.saving import as_csv, as_xlsx

NAMES = [
    "Ada Voss",
    "Bel Okoro",
    "Cai Lund",
    "May Tan",
    "Jan Novák",
    "Ольга Ким",
    "佐藤 花子",
    "مريم علي",
    "Siti a/p Raj",
]
CODES = [["E", "L", "N"], ["LD", "N"], ["Early", "Late", "Night"], ["07:00-15:00", "14:00-22:00"], ["日勤", "夜勤"]]
DIGITS = ["0123456789"] * 3 + ["٠١٢٣٤٥٦٧٨٩", "०१२३४५६७८९", "０１２３４５６７８９"]


def headings(chance, dates, language):
    """The rows that head the days."""
    digits = str.maketrans(DIGITS[0], chance.choice(DIGITS))
    write = chance.choice(
        [
            lambda when: when,
            lambda when: str(when.day).translate(digits),
            lambda when: format_skeleton("d", when, locale=language),
            lambda when: format_date(when, "d MMMM y", language),
            lambda when: when.strftime("%d.%m.%Y").translate(digits),
        ]
    )
    pattern = chance.choice(["EEE", "EEEE", "EEEEE"])
    rows = [[write(when) for when in dates], [format_date(when, pattern, language) for when in dates]]
    return chance.choice([rows, rows[::-1]])


def by_nurse(chance, dates, rows, language):
    table = [["", *row] for row in headings(chance, dates, language)]
    second_rows = chance.random() < 0.3
    for name, cells in rows.items():
        table += [[name, *cells], *[["", *(8 if cell else 0 for cell in cells)]] * second_rows]
    return table


def by_shift(chance, dates, rows, language):
    table, between = [["", *row] for row in headings(chance, dates, language)], chance.choice([", ", "\n", " / ", "; "])
    for code in sorted({cell for cells in rows.values() for cell in cells} - {""}):
        teams = ([name for name in rows if rows[name][day] == code] for day in range(len(dates)))
        table.append([code, *map(between.join, teams)])
    return table


def turned(write):
    return lambda *given: [list(column) for column in zip(*write(*given), strict=True)]


def by_week(chance, dates, rows, language):
    table, seed = [], chance.random()
    for start in range(0, len(dates), 7):
        week = {name: cells[start : start + 7] for name, cells in rows.items()}
        table += [*by_nurse(random.Random(seed), dates[start : start + 7], week, language), []]
    return table


def as_list(chance, dates, rows, language):
    lines = [[when, name, cell] for name in rows for when, cell in zip(dates, rows[name], strict=True) if cell]
    chance.shuffle(lines)
    order = chance.sample(range(3), 3)
    return [[line[at] for at in order] for line in (["?", "??", "???"], *lines)]


LAYOUTS = [by_nurse, turned(by_nurse), by_shift, turned(by_shift), by_week, as_list]


@pytest.mark.parametrize("seed", range(90))
def test_a_roster_is_read_back(seed):
    chance = random.Random(seed)
    language, first = chance.choice(LANGUAGES.split()), date(chance.randint(2025, 2032), chance.randint(1, 12), 1)
    dates = [
        when for day in range(chance.choice([14, 28, 31])) if (when := first + timedelta(day)).month == first.month
    ]
    codes = chance.choice(CODES)
    rows = {name: chance.choices([*codes, ""], k=len(dates)) for name in chance.sample(NAMES, chance.randint(4, 8))}
    # A list cannot show a day on which nobody works.
    rows[next(iter(rows))] = chance.choices(codes, k=len(dates))
    title = [[f"5B {format_date(first, 'LLLL y', language)}"], *[[]] * chance.randint(0, 2)]
    footing = chance.choice([[], [[], [f"{codes[0]} = 0700-1500"], [], ["__________", "", "__________"]]])
    table = [*title, *LAYOUTS[seed % len(LAYOUTS)](chance, dates, rows, language), *footing]
    reading = read_roster(chance.choice([as_csv, as_csv, as_xlsx])(table), Choices())
    assert (reading.errors, reading.unsettled, reading.dates) == ([], "", dates), language
    assert {line.name: line.cells for line in reading.entries.values()} == rows
