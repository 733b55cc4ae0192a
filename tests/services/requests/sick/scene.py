"""A ward of four whose published week begins on Monday 4 January 2027. It is six on Tuesday morning."""

import json
from datetime import UTC, date, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from rosterapp.models import Origin, RosterStatus, Run
from rosterapp.planning.reading import parse_problem
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.requests.sick.booking import book_absence, sick_leave
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import repair
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import differences
from rosterapp.services.runs.worker import attempt
from rosterapp.services.wards.from_file import ward_from_file

MONDAY = date(2027, 1, 4)
FILE = {
    "format": 1,
    "name": "Small ward",
    "shifts": [
        {"code": "D", "name": "Day", "start": "07:00", "end": "19:00"},
        {"code": "N", "name": "Night", "start": "19:00", "end": "07:00"},
    ],
    "nurses": [{"name": name} for name in ("Ann", "Bea", "Cat", "Dee")],
    "plan": {"kind": "dated", "start": MONDAY.isoformat(), "days": 7},
    "method": "priority",
    "rules": [
        {"name": "Day cover", "kind": "cover", "shifts": ["D"], "min": 1},
        {"name": "No day after a night", "kind": "sequence", "pattern": [["N"], ["D"]]},
        {"name": "Three in a row", "kind": "run", "shifts": ["WORK"], "max": 3},
    ],
}


class Scene:
    """Days count from 0, and a row is a string such as "DD..N.."."""

    def __init__(self, ward, client, monkeypatch):
        self.ward, self.client, self.monkeypatch = ward, client, monkeypatch
        self.at(1, 6)

    def at(self, day, hour):
        now = datetime(2027, 1, 4, hour, tzinfo=UTC) + timedelta(day)
        self.monkeypatch.setattr(timezone, "now", lambda: now)

    def date(self, day):
        return MONDAY + timedelta(day)

    def nurse(self, name):
        return self.ward.nurses.get(name=name)

    def rule(self, name, kind, goal=False, **values):
        return self.ward.rules.create(name=name, kind=kind, values=values, is_goal=goal, per="roster")

    def publish(self, week=0, **given):
        rows = {"Ann": "DD..D..", "Bea": "..DD...", "Cat": ".....DD", "Dee": "......."} | given
        rows = {name: [cell.replace(".", "OFF") for cell in row] for name, row in rows.items()}
        spec = ProblemSpec(self.date(7 * week), 7)
        more = {"status": RosterStatus.PUBLISHED, "version": 1, "order": spec.as_json()}
        return store_roster(self.ward, build(self.ward, spec), rows, Origin.EDITED, "owner", **more)

    def sick(self, name, first, last=None):
        return book_absence(
            self.nurse(name), self.date(first), self.date(last or first), sick_leave(self.ward), "owner"
        )

    def work(self):
        run = Run.objects.active().get()
        attempt.carry_out(run.pk)
        run.refresh_from_db()
        assert run.status == "done", run.answer
        return run

    def repaired(self, roster, draft=None):
        repair(LiveRoster(roster, draft), "owner")
        return self.work().roster

    def changes(self, draft):
        """Apart from leave: name, day and new cell."""
        found = differences(draft.parent, draft)
        return [(one.name, (one.when - MONDAY).days, one.after) for one in found if one.after != "LEAVE"]

    def url(self, route, *rows):
        return reverse(route, args=[self.ward.pk, *(row.pk for row in rows)])

    def post(self, route, *rows, **data):
        return self.client.post(self.url(route, *rows), data, follow=True)

    def call(self, name, first, last=None):
        last = "" if last is None else self.date(last)
        return self.post("sick:start", nurse=self.nurse(name).pk, first=self.date(first), last=last)


@pytest.fixture
def scene(owner, client, monkeypatch):
    def see_through(self):
        run = self._run
        answer = self._purpose.job(self._problem, run.options, run.seconds, lambda _: None, lambda: False)
        self._finish(json.loads(json.dumps(answer)))

    monkeypatch.setattr(attempt.Attempt, "see_through", see_through)
    scene = Scene(ward_from_file(parse_problem(FILE), owner), client, monkeypatch)
    client.force_login(owner)
    return scene
