"""People who work on one ward over HTTP, and remember what they were told was saved. Needs Django to be set up."""

import json
from datetime import timedelta
from http import HTTPStatus
from http.client import HTTPConnection
from time import monotonic
from urllib.parse import urlencode, urlsplit

from django.conf import settings
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse
from django.utils.crypto import get_random_string

from benchmarks.busy_ward import busy_ward
from rosterapp.models import Access, LeaveRequest, Roster, RunStatus
from rosterapp.planning.fields import OFF
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.runs import start_run
from rosterapp.services.runs.control import MAX_SECONDS

NURSES = 20


class Person:
    """Keeps to one nurse's row, so that every edit should be accepted."""

    def __init__(self, url: str, draft: Roster, row: int) -> None:
        self.draft, self.ward, self.row = draft, draft.ward, row
        # Kept open between requests, as a browser's is.
        self.line = HTTPConnection(urlsplit(url).netloc, timeout=60)
        self.name = draft.problem.names[row]
        self.nurse, self.leave_type = self.ward.nurses.get(name=self.name), self.ward.leave_types.all()[0]
        self.days = [day for day in range(draft.days) if (row, day) not in draft.problem.fixed]
        self.cells: dict[int, str] = {}
        self.notes: set[str] = set()
        self.timings: list[tuple[str, float]] = []
        user, client, secret = User.objects.create_user(f"editor{row}"), Client(), get_random_string(32)
        self.ward.memberships.create(user=user, access=Access.EDITOR)
        client.force_login(user)
        session = f"{settings.SESSION_COOKIE_NAME}={client.session.session_key}"
        self.headers = {"Cookie": f"{session}; {settings.CSRF_COOKIE_NAME}={secret}", "X-CSRFToken": secret}

    def edit_cell(self, turn: int) -> None:
        day = self.days[turn]
        seen = self.draft.rows[self.name][day]
        new = "M" if seen == OFF else OFF
        body = json.dumps({"steps": [{"do": "write", "cells": [[self.row, day, seen, new]]}]})
        address = reverse("editing:steps", args=[self.ward.pk, self.draft.pk])
        if refusals := json.loads(self._post("cell", address, body, HTTPStatus.OK, "application/json"))["refusals"]:
            raise RuntimeError(refusals)
        self.cells[day] = new

    def book_leave(self, turn: int) -> None:
        note, when = f"{self.name}, turn {turn}", self.draft.last_day + timedelta(10 + 2 * turn)
        form = {"nurse": self.nurse.pk, "what": f"leave:{self.leave_type.pk}", "first_day": when, "note": note}
        address = reverse("leave:add", args=[self.ward.pk])
        self._post("form", address, urlencode(form | {"status": "approved"}), HTTPStatus.FOUND)
        self.notes.add(note)

    def see_sums(self, turn: int) -> None:
        form = {"follows": "plan", "plan_kind": "rotating", "plan_start": self.ward.plan_start, "plan_days": 35}
        self._post("sums", reverse("plan:arithmetic", args=[self.ward.pk]), urlencode(form), HTTPStatus.OK)

    def _post(
        self, kind: str, address: str, body: str, status: int, content_type: str = "application/x-www-form-urlencoded"
    ) -> bytes:
        began = monotonic()
        self.line.request("POST", address, body, self.headers | {"Content-Type": content_type})
        reply = self.line.getresponse()
        content = reply.read()
        self.timings.append((kind, monotonic() - began))
        if reply.status != status:
            raise RuntimeError(f"{address} answered {reply.status}")
        return content


class Crowd:
    def __init__(self, url: str, size: int) -> None:
        self.draft = busy_ward(User.objects.create_user("owner"), NURSES).draft
        self.people = [Person(url, self.draft, row) for row in range(size)]
        # A quarter of a year, so that the search outlasts the editing.
        problem = build(self.draft.ward, ProblemSpec(self.draft.first_day, 91))
        self.run = start_run(self.draft.ward, problem, "owner", seconds=MAX_SECONDS)

    def is_solving(self) -> bool:
        return self.draft.ward.runs.filter(pk=self.run.pk, status=RunStatus.RUNNING).exists()

    def lost_edits(self) -> list[str]:
        rows = Roster.objects.get(pk=self.draft.pk).rows
        notes = set(LeaveRequest.objects.values_list("note", flat=True))
        lost = [f"Lost: the leave of {note}" for person in self.people for note in person.notes - notes]
        for person in self.people:
            wanted = [person.cells.get(day, cell) for day, cell in enumerate(self.draft.rows[person.name])]
            if rows[person.name] != wanted:
                lost.append(f"Lost: cells of {person.name}")
        return lost
