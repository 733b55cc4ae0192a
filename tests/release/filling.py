"""A small made-up installation with rows in every table. A new model needs a row here."""

from datetime import date, time
from uuid import UUID

from django.contrib.auth.models import User
from django.utils import timezone

from rosterapp import models
from rosterapp.models import Origin, RequestKind, RequestStatus, RunStatus
from rosterapp.planning.fields import OFF, WEEKDAYS
from rosterapp.services.portal import links
from rosterapp.services.problems import build, build_master
from rosterapp.services.requests.swaps.proposing import propose
from rosterapp.services.rosters.editing import Change, Editor
from rosterapp.services.rosters.lines.changing import make_change, swap_of
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import draft_from, publish
from rosterapp.services.rules import add_starter_rules
from rosterapp.services.wards.starting import create_ward

HEAD_NURSE, PASSWORD = "head", "a made-up password"
NAMES = ("Ada Oak", "Béa Elm", "Chen 陈", "Dina O'Ash", "Emre Fir", "Femi Yew")
ROUND = ("D", "D", "N", "N", OFF, OFF)
START = date(2027, 1, 4)


def fill():
    head = User.objects.create_superuser(HEAD_NURSE, password=PASSWORD)
    ward, nurses = _set_up(head)
    problem = build_master(ward)
    lines = {name: [ROUND[(line * 7 + day) % 6] for day in range(7)] for line, name in enumerate(problem.names)}
    master = publish(store_roster(ward, problem, lines, Origin.EDITED, HEAD_NURSE), HEAD_NURSE, accept_broken=True)
    make_change(master, models.LineChangeKind.SWAP, swap_of(nurses[0].pk, nurses[1].pk, date(2027, 3, 1)), HEAD_NURSE)
    published = _fortnight(ward)
    editor = Editor(draft_from(published, HEAD_NURSE), head)
    editor.write([Change(0, 0, "D", "N")])
    editor.lock([(0, 0)], locked=True)
    editor.save()
    for nurse in nurses:
        links.issue(nurse)
    propose(nurses[0], nurses[1], date(2027, 1, 7), date(2027, 1, 7))
    _runs(ward, published)
    _overlays(ward, nurses)
    _days_off(ward, nurses)
    models.Preference.objects.create(user=head, language="en")
    ward.uploads.create(kind="staff", name="staff.csv", content=b"\xff\xfe" + "Name\nGita".encode("utf-16-le"))
    ward.sheet_words.create(is_name=False, key="x", meaning=OFF)
    models.WorkerHeartbeat.objects.create(name="worker", seen_at=timezone.now())
    # So that the highest id given out is above the highest in use.
    ward.rules.create(name="Deleted", kind="gap", values={"hours": 1}).delete()


def _set_up(head):
    ward = create_ward(head, name="Willow Ward", plan_start=START, plan_days=7, time_zone="Europe/London")
    ward.memberships.create(user=User.objects.create_user("matron"), access=models.Access.VIEWER)
    for position, (code, name, start, end) in enumerate([("D", "Day", 7, 19), ("N", "Night", 19, 7)]):
        details = {"start": time(start), "end": time(end), "break_minutes": 45, "position": position}
        shift = ward.shifts.create(code=code, name=name, colour=("#ffe08a", "#c5b3e6")[position], **details)
        for day in WEEKDAYS:
            shift.needs.create(day=day, least=1, most=3)
    study = ward.shifts.create(
        code="S", name="Study", start=time(9), end=time(17), colour="#a8d8f0", fixed_only=True, position=2
    )
    role, skill = ward.groups.create(name="Staff nurse"), ward.groups.create(name="Mentor", is_role=False)
    nurses = [ward.nurses.create(name=name, role=role, position=place) for place, name in enumerate(NAMES)]
    skill.skilled.set(nurses[:3])
    nurses[5].never_shifts.add(study)
    nurses[0].adjustments.create(day=START, amount=-4.5, reason="From the old spreadsheet")
    ward.nurses.create(name="Gone Pine", share=0.8, removed_at=timezone.now())
    ward.holidays.create(date=date(2027, 1, 11), name="Founders' Day")
    add_starter_rules(ward)
    # The rows and the swap are written by hand, and must stay possible when the starter rules get stricter.
    ward.rules.exclude(kind="gap").update(is_goal=True)
    values = {"shifts": ["D"], "min": 2}
    rule = ward.rules.create(name="Mentors by day", kind="cover", values=values, everyone=False, is_goal=True)
    rule.groups.add(skill)
    rule.nurses.add(nurses[3])
    dates = {"first_day": date(2027, 1, 4), "last_day": date(2027, 1, 10)}
    mentored = ward.rules.create(name="With a mentor", kind="together", everyone=False, is_goal=True, **dates)
    mentored.nurses.add(nurses[5])
    mentored.partners.add(nurses[3])
    mentored.partner_groups.add(skill)
    days = {"first_day": date(2027, 1, 15), "last_day": date(2027, 1, 16)}
    nurses[5].requests.create(leave_type=ward.leave_types.first(), **days)
    nurses[2].requests.create(kind=RequestKind.DAY_OFF, status=RequestStatus.PENDING, note="A wedding", **days)
    return ward, nurses


def _fortnight(ward):
    spec = month_spec(ward, START, date(2027, 1, 17), from_plan=True)
    problem = build(ward, spec)
    rows = {
        name: [problem.fixed.get((nurse, day)) or ROUND[(nurse + day) % 6] for day in range(problem.days)]
        for nurse, name in enumerate(problem.names)
    }
    draft = store_roster(ward, problem, rows, Origin.EDITED, HEAD_NURSE, order=spec.as_json())
    return publish(draft, HEAD_NURSE, accept_broken=True)


def _overlays(ward, nurses):
    day, night = ward.shifts.filter(fixed_only=False)
    part_day = {"away_from": time(13), "away_until": time(19), "leave_type": ward.leave_types.first()}
    nurses[0].cell_details.create(date=START, shift_ref=day.ref, note="Dentist", **part_day)
    nurses[4].second_duties.create(date=START, on_call=True, start=time(19), end=time(7))
    worker = ward.outside_workers.create(name="Olu Bright", agency="Northern Nursing", role=nurses[0].role)
    worker.skills.set(nurses[0].skills.all())
    worker.booked.create(date=START, shift=day, start=time(13), end=time(19))
    day.charges.create(date=START, nurse=nurses[1], by_hand=True)
    night.offers.create(date=START).volunteers.add(nurses[5])


def _days_off(ward, nurses):
    ward.day_off_codes.create(code="SD", name="Sleep day").typed.create(nurse=nurses[0], date=date(2027, 1, 8))
    ward.wish_rounds.create(first_day=date(2027, 2, 1), last_day=date(2027, 2, 28), closes_on=date(2027, 1, 15))


def _runs(ward, roster):
    now = timezone.now()
    asked = {"purpose": "generate", "ward_file": roster.ward_file, "options": roster.order, "seconds": 60}
    asked |= {"started_by": HEAD_NURSE, "started_at": now, "heartbeat_at": now, "attempts": 1}
    ward.runs.create(status=RunStatus.DONE, finished_at=now, roster=roster, answer={"status": "feasible"}, **asked)
    ward.runs.create(status=RunStatus.RUNNING, token=UUID(int=1), best_rows=roster.rows, **asked)
