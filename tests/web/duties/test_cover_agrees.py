"""The page, the editor, the printout, the workbook and "Who is on" show the same cover as a plain recount."""

import re
from datetime import timedelta
from io import BytesIO
from random import Random

import pytest
from openpyxl import load_workbook

from rosterapp.models import RosterStatus
from rosterapp.services.rules.presets import spread_spare_nurses
from tests.long_day_ward import MONDAY, STAFF, long_day_ward, week_of
from tests.web.pages import WardPages

WEEK = range(7)
ROLES = {"Senior or Nurse": {"Senior", "Nurse"}, "Assistant": {"Assistant"}, "Senior": {"Senior"}}
# The letters that are on duty in each part of a shift's hours.
PARTS = {"Long day": ("DE", "DEL", "DL"), "Night": ("N",)}


def recount(rows, away, needed):
    """By label, each day's number on duty and number needed."""

    def on_duty(letters, roles, day):
        return sum(
            STAFF[name] in roles and row[day] in letters and (name, day) not in away for name, row in rows.items()
        )

    return {
        f"{shift}: {who}": [(min(on_duty(letters, roles, day) for letters in parts), least) for day in WEEK]
        for shift, parts in PARTS.items()
        for (who, roles), least in zip(ROLES.items(), needed[shift], strict=True)
    }


def in_a_grid(html):
    found = {}
    for row in (row for row in html.split("<tr") if "+</small>" in row):
        label = re.search(r'<th scope="row"[^>]*?(?:title="([^"]+)">|>([^<]+)</th>)', row)
        cells = re.findall(r'<td class="([^"]*)"[^>]*>(?:<a [^>]*>)?(\d+)<small>(\d+)\+', row)
        assert [("gap" in classes) for classes, *_ in cells] == [int(count) < int(least) for _, count, least in cells]
        found[label[1] or label[2]] = [(int(count), int(least)) for _classes, count, least in cells]
    return found


def in_the_workbook(content):
    rows = list(load_workbook(BytesIO(content), data_only=True).active.values)
    return {
        row[0].removeprefix("On duty: "): [(row[day + 1], int(rows[at + 1][day + 1].rstrip("+"))) for day in WEEK]
        for at, row in enumerate(rows)
        if str(row[0]).startswith("On duty: ")
    }


def in_who_is_on(pages):
    found = {}
    for day in WEEK:
        html = pages.client.get(pages.url("printing:today"), {"date": MONDAY + timedelta(day)}).text
        for card in html.split("<h2>")[1:]:
            shift = card.partition("<")[0].strip()
            for who, count, least in re.findall(r'<th scope="row">([^<]+)</th>\s*<td>(\d+) of (\d+)', card):
                if shift in PARTS:
                    found.setdefault(f"{shift}: {who}", []).append((int(count), int(least)))
    return found


@pytest.mark.sqlite_only
@pytest.mark.parametrize("seed", range(4))
def test_every_page_and_file_shows_the_same_cover(owner, signed_in, seed):
    random = Random(seed)
    needed = {shift: random.choices([1, 2], k=3) for shift in PARTS}
    ward = long_day_ward(owner, by_day=needed["Long day"], by_night=needed["Night"])
    ceilings = spread_spare_nurses()
    ceilings.ward, ceilings.name = ward, "Spread"
    ceilings.save()
    rows = {name: random.choices("DDNEL.", k=7) for name in STAFF}
    roster, pages = week_of(ward, rows), WardPages(signed_in, ward)
    away = {(random.choice([*STAFF]), random.choice(WEEK)) for _ in range(4)}
    for name, day in away:
        when = MONDAY + timedelta(day)
        ward.nurses.get(name=name).requests.create(first_day=when, last_day=when, status="approved")
    assert in_a_grid(pages.get("editing:edit", roster.pk).text) == recount(rows, away, needed)

    step = {"do": "write", "cells": [[2, 3, roster.rows["Cat"][3], "L"]]}
    reply = signed_in.post(pages.url("editing:steps", roster.pk), {"steps": [step]}, content_type="application/json")
    rows["Cat"][3] = "L"
    expected = recount(rows, away, needed)
    assert in_a_grid(reply.json()["grid"]) == expected

    ward.rosters.update(status=RosterStatus.PUBLISHED, version=1)
    assert in_a_grid(pages.get("rosters:detail", roster.pk).text) == expected
    assert in_a_grid(pages.get("printing:roster", roster.pk).text) == expected
    assert in_the_workbook(pages.get("rosters:workbook", roster.pk).content) == expected
    assert in_who_is_on(pages) == expected
