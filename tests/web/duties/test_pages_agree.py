"""Whatever has happened since publishing, every page tells the same story as a plain recount."""

from datetime import UTC, datetime, time
from random import Random

import pytest
from icalendar import Calendar

from rosterapp.services.wards.summary import summary_of
from tests.services.requests.sick.scene import scene
from tests.web.portal.conftest import Phone

__all__ = ["scene"]

NAMES = ("Ann", "Bea", "Cat", "Dee")
SHIFTS = {"D": "Day", "N": "Night"}
WEEK = range(7)
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


class Story:
    """A random published week and what befalls it, written both to the ward and to plain dicts."""

    def __init__(self, scene, random):
        self.scene, self.random = scene, random
        self.rows = {name: "".join(random.choices("DN.", k=7)) for name in NAMES}
        scene.at(0, 1)
        scene.publish(**self.rows)
        self.phones = {name: Phone(scene, name) for name in NAMES}
        self.leave, self.gone, self.removed = set(), set(), set()
        self.student = random.choice(NAMES)
        role = scene.ward.groups.create(name="Student", counts_toward_cover=False)
        scene.ward.nurses.filter(name=self.student).update(role=role)
        for name in NAMES:
            self._absences(name)
        self.needed = self._new_needs()

    def _absences(self, name):
        scene, random, stored = self.scene, self.random, self.scene.ward.nurses.filter(name=name)
        for status in random.choices(["approved", "approved", "pending", "declined"], k=2):
            first, last = sorted(random.choices(WEEK, k=2))
            last = min(last, first + 1)
            stored.get().requests.create(first_day=scene.date(first), last_day=scene.date(last), status=status)
            self.leave |= {(name, day) for day in range(first, last + 1) if status == "approved"}
        fate, day = random.choice(["stays", "leaves", "joins", "removed"]), random.randrange(1, 6)
        if fate == "leaves":
            stored.update(leaves_on=scene.date(day - 1))
        elif fate == "joins":
            stored.update(joins_on=scene.date(day))
        elif fate == "removed":
            stored.update(removed_at=datetime.combine(scene.date(day), time(9), UTC))
            self.removed.add(name)
        self.gone |= {(name, each) for each in {"stays": (), "joins": range(day)}.get(fate, range(day, 7))}

    def _new_needs(self):
        scene, random, needed = self.scene, self.random, {}
        holiday = random.choice(WEEK)
        scene.ward.holidays.create(date=scene.date(holiday), name="Feast")
        for shift in scene.ward.shifts.all():
            shift.needs.all().delete()
            dated = random.choice(WEEK)
            layers = [*zip(WEEKDAYS, WEEK, strict=True), ("HOLIDAY", holiday), (scene.date(dated).isoformat(), dated)]
            for word, day in layers:
                needed[day, shift.code] = shift.needs.create(day=word, least=random.randrange(3)).least
        return needed

    def working(self, day, code):
        return [name for name in NAMES if self.rows[name][day] == code and (name, day) not in self.leave | self.gone]

    def short(self, day, code):
        return max(self.needed[day, code] - len(set(self.working(day, code)) - {self.student}), 0)

    def own_days(self, name):
        cells = {day: "LEAVE" if (name, day) in self.leave else self.rows[name][day] for day in WEEK}
        return {self.scene.date(day): cell for day, cell in cells.items() if (name, day) not in self.gone}


@pytest.mark.parametrize("seed", range(8))
def test_who_is_on_the_matrons_page_a_nurses_page_and_the_feed_agree(scene, seed):
    story = Story(scene, Random(seed))
    for day in WEEK:
        teams = scene.client.get(scene.url("printing:today"), {"date": scene.date(day)}).context["teams"]
        assert {
            team.shift.code: ([person.name for person in team.people if not person.duty.away], team.short)
            for team in teams
            if team.when == scene.date(day)
        } == {code: (story.working(day, code), story.short(day, code)) for code in SHIFTS}

    gaps = {(scene.date(day), name): story.short(day, code) for day in WEEK for code, name in SHIFTS.items()}
    found = {(gap.when, gap.shift): gap.short for gap in summary_of(scene.ward).gaps}
    assert found == {key: short for key, short in gaps.items() if short}

    for name in sorted(set(NAMES) - story.removed):
        phone, days = story.phones[name], story.own_days(name)
        assert {day.when: day.code.replace("OFF", ".") for day in phone.get().context["published"].days} == days
        events = Calendar.from_ical(phone.get("feed").content).events
        assert {event.start.isoformat()[:10]: str(event["summary"]) for event in events} == {
            when.isoformat(): SHIFTS.get(cell, "Leave") for when, cell in days.items() if cell != "."
        }
