"""What a head nurse asks of a busy ward, each through the real views. Needs Django to be set up."""

import re
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from io import BytesIO
from itertools import cycle
from typing import Any

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import reverse
from openpyxl import Workbook

from benchmarks.busy_ward import BusyWard
from rosterapp.models import Roster
from rosterapp.planning.fields import OFF

Visit = Callable[[], object]
WARD_PAGES = {
    "overview": "wards:overview",
    "nurses": "nurses:list",
    "roles": "nurses:groups",
    "cover": "cover:edit",
    "rules": "rules:list",
    "plan": "plan:edit",
    "rosters": "rosters:list",
    "new month": "months:new",
    "fairness": "fairness:year",
    "sick call": "sick:start",
    "nurses' links": "sharing:list",
    "swaps": "swaps:list",
}


def visits(client: Client, busy: BusyWard) -> dict[str, Visit]:
    def page(route: str, *rosters: Roster, **query: object) -> Visit:
        address = reverse(route, args=[busy.ward.pk, *(roster.pk for roster in rosters)])
        return lambda: _answered(client.get(address, {key: str(value) for key, value in query.items()}))

    draft, broken, master, published = busy.draft, busy.broken, busy.master, busy.published
    return {
        "cell edit": _edit(client, draft),
        "cell edit, all broken": _edit(client, broken),
        "editor": page("editing:edit", draft),
        "editor, all broken": page("editing:edit", broken),
        "roster": page("rosters:detail", draft),
        "roster, all broken": page("rosters:detail", broken),
        "roster, published": page("rosters:detail", published),
        "master plan": page("rosters:detail", master),
        **{name: page(route) for name, route in WARD_PAGES.items()},
        "leave calendar": page("leave:list", month=f"{draft.first_day:%Y-%m}"),
        "leave by nurse": page("leave:by_nurse", year=draft.first_day.year),
        "lines": page("lines:list", master),
        "rotation table": page("lines:rotation", master),
        "a nurse's year": page("lines:calendar", master),
        "versions": page("versions:list", draft),
        "publish, all broken": page("versions:publish", broken),
        "compare": page("compare:choose", left=draft.pk, right=broken.pk),
        "open shifts": page("sick:roster", published),
        "today": page("printing:today", date=published.first_day),
        "printed roster": page("printing:roster", draft),
        "payroll": page("printing:payroll", published),
        "workbook": page("rosters:workbook", draft),
        "workbook, master plan": page("rosters:workbook", master),
        "staff import": partial(_import, client, busy, "staff", _staff_list(busy)),
        "leave import": partial(_import, client, busy, "leave", _leave_list(busy)),
    }


def _answered(response: Any, status: int = 200) -> Any:
    if response.status_code != status:
        raise RuntimeError(f"{response.request['PATH_INFO']} answered {response.status_code}")
    return response


def _edit(client: Client, roster: Roster) -> Visit:
    """Turns a day off into a night, and back again the next time."""
    address, row = reverse("editing:steps", args=[roster.ward_id, roster.pk]), len(roster.rows) // 2
    day = roster.rows[roster.problem.names[row]].index(OFF)
    turns = cycle([(OFF, "N"), ("N", OFF)])

    def edit() -> None:
        steps = {"steps": [{"do": "write", "cells": [[row, day, *next(turns)]]}]}
        reply = _answered(client.post(address, steps, content_type="application/json")).json()
        if reply["refusals"] or reply["revision"] != roster.revision + 1:
            raise RuntimeError(f"the edit was not saved: {reply['refusals']}")
        roster.revision += 1

    return edit


def _import(client: Client, busy: BusyWard, kind: str, content: bytes) -> None:
    """Upload, preview and import. It is then taken back, so that each turn has the same work to do."""
    with transaction.atomic():
        address, file = reverse(f"imports:{kind}", args=[busy.ward.pk]), SimpleUploadedFile("list.xlsx", content)
        preview = _answered(client.post(address, {"file": file}), 302)["Location"]
        seen = re.findall(r'name="seen" value="([^"]+)"', _answered(client.get(preview)).text)
        _answered(client.post(preview, {"seen": seen[0]}), 302)
        transaction.set_rollback(True)
    client.cookies.pop("messages", None)


def _staff_list(busy: BusyWard) -> bytes:
    """Gives every nurse an email address, and brings a newcomer for every fifth."""
    names = list(busy.draft.rows)
    names += [f"New {name}" for name in names[::5]]
    rows = [[name, "Senior", "Mentor", f"nurse{number}@example.org"] for number, name in enumerate(names)]
    return _workbook([["Name", "Role", "Skills", "Email"], *rows])


def _leave_list(busy: BusyWard) -> bytes:
    """Four spells for each nurse, after the last roster."""
    starts = [busy.draft.last_day + timedelta(days) for days in (10, 40, 70, 100)]
    rows = [[name, start, start + timedelta(6), "Annual leave"] for name in busy.draft.rows for start in starts]
    return _workbook([["Name", "First day", "Last day", "Type"], *rows])


def _workbook(rows: list[list[Any]]) -> bytes:
    book, content = Workbook(), BytesIO()
    for row in rows:
        book.worksheets[0].append(row)
    book.save(content)
    return content.getvalue()
