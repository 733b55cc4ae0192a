"""A small ward with a row in every table, made without a search. Ann's name is part of a colleague's."""

from datetime import time, timedelta
from types import SimpleNamespace

from django.apps import apps

from rosterapp.models import Edit, Origin, RequestStatus, Swap, SwapStatus
from rosterapp.planning.reading import parse_problem
from rosterapp.services.history.actions.rules import RuleSaved
from rosterapp.services.history.actions.swaps import SwapProposed
from rosterapp.services.portal import links
from rosterapp.services.problems import build, build_master
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import draft_from, publish
from rosterapp.services.wards.from_file import ward_from_file
from tests.services.requests.sick.scene import FILE

ROWS = {"Ann": "DD..D..", "Ann Lee": "..DD...", "Joanna": ".....DD", "Dee": "..NN..."}
REASONS = ("Fertility treatment", "clinic in Leeds", "good luck on Tuesday")


def filled_ward(owner):
    plan = {**FILE["plan"], "kind": "repeating"}
    file = FILE | {"nurses": [{"name": name} for name in ROWS], "plan": plan}
    ward = ward_from_file(parse_problem(file), owner)
    ann, lee, joanna, dee = ward.nurses.all()
    first, day_shift = ward.today() + timedelta(2), ward.shifts.get(code="D")
    ward.nurses.filter(pk=ann.pk).update(staff_number="SN-90417", email="a.q@example.org", phone="0113 496 0777")
    ward.nurses.filter(pk=dee.pk).update(off_on_holidays=True)
    ann.refresh_from_db()
    ann.never_shifts.add(ward.shifts.get(code="N"))
    group = ward.groups.create(name="Mentor", is_role=False)
    group.skilled.add(ann, lee)
    values = {"shifts": ["WORK"], "max": 2}
    rule = ward.rules.create(name="Ann and Ann Lee: two days", kind="total", values=values, everyone=False)
    rule.nurses.add(ann, lee)
    mix = ward.rules.create(name="Mentors", kind="cover", values={"shifts": ["D"], "max": 2}, everyone=False)
    mix.groups.add(group)
    mentored = ward.rules.create(name="With a mentor", kind="together", everyone=False, is_goal=True)
    mentored.nurses.add(lee)
    mentored.partners.add(ann)
    mentored.partner_groups.add(group)
    day_shift.needs.create(day=first.isoformat(), least=1)
    ward.holidays.create(date=first, name="Founders' day")
    kind, away = ward.leave_types.create(name=REASONS[0]), first + timedelta(6)
    request = ann.requests.create(first_day=away, last_day=away, leave_type=kind, note=REASONS[1], answer=REASONS[2])
    adjustment = ann.adjustments.create(day=first, amount=2, reason="Ann stayed on", created_by="owner")
    dee.requests.create(first_day=away, last_day=away, status=RequestStatus.PENDING, note="ANN (0113 496 0777) covers")

    rows = {name: [cell.replace(".", "OFF") for cell in row] for name, row in ROWS.items()}
    master = publish(store_roster(ward, build_master(ward), rows, Origin.EDITED, "owner"), "owner", accept_broken=True)
    rows, spec = rows | {"Ann": [*rows["Ann"][:6], "LEAVE"]}, ProblemSpec(first, 7)
    month = store_roster(ward, build(ward, spec), rows, Origin.EDITED, "owner", order=spec.as_json())
    published = publish(month, "owner", "Ann asked for it", accept_broken=True)
    draft = draft_from(published, "owner")
    Edit.objects.create(roster=draft, user=owner, locks=[[0, 0, True]])
    run = ward.runs.create(
        purpose="generate",
        ward_file=published.ward_file,
        options=spec.as_json() | {"hint": rows},
        best_rows=rows,
        answer={"status": "infeasible", "conflict": [rule.name], "message": "Ann's leave clashes with Joanna's."},
        status="done",
        seconds=1,
    )
    takes = [[joanna.pk, dee.pk], [dee.pk, joanna.pk]]
    change = master.line_changes.create(kind="swap", first_day=master.first_day + timedelta(70), takes=takes)
    days = {"asker_day": first, "colleague_day": first, "cells": [[[], []]], "labels": [["Day", "Day off"]]}
    swap = Swap.objects.create(asker=ann, colleague=lee, status=SwapStatus.DECLINED, answer="No, Ann", **days)
    times = {"start": time(13), "end": time(19)}
    part_day = {"away_from": time(13), "away_until": time(19), "leave_type": kind, "note": REASONS[1]}
    ann.cell_details.create(date=first, shift_ref=day_shift.ref, **part_day)
    lee.cell_details.create(date=first, note="Ann's mentor today")
    joanna.second_duties.create(date=first, on_call=True, **times)
    day_off = ward.day_off_codes.create(code="SD", name="Sleep day")
    day_off.typed.create(nurse=ann, date=first + timedelta(2))
    wish_round = ward.wish_rounds.create(first_day=first + timedelta(7), last_day=away + timedelta(7), closes_on=first)
    worker = ward.outside_workers.create(name="Olu Bright", agency="Northern Nursing")
    worker.skills.add(group)
    booked = worker.booked.create(date=first, shift=day_shift, **times)
    day_shift.charges.create(date=first, nurse=ann, by_hand=True)
    offer = day_shift.offers.create(date=first + timedelta(2))
    offer.volunteers.add(ann)
    uploads = {
        kind: ward.uploads.create(kind=kind, name="Ann.csv", content=b"Name\nAnn\n")
        for kind in ("staff", "leave", "wishes", "roster")
    }
    ward.sheet_words.create(is_name=True, key="annie q", meaning=ann.ref)
    SwapProposed.of(swap).record(ward, ann)
    RuleSaved(rule=rule.name).record(ward, "owner")
    ward.events.create(who="Ann", text="Withdrew a swap: Ann and Ann Lee.")  # as release 1.0 wrote its lines
    rosters = {"master": master, "published": published, "draft": draft}
    parts = {"group": group, "rule": rule, "mix": mix, "request": request, "run": run, "change": change, "swap": swap}
    parts |= {"worker": worker, "booked": booked, "offer": offer, "adjustment": adjustment}
    parts |= {"day_off": day_off, "wish_round": wish_round}
    return SimpleNamespace(ward=ward, nurse=ann, link=links.issue(ann), uploads=uploads, **rosters, **parts)


def dump():
    """Every row of every table, by model."""
    return {
        model._meta.label: [
            [bytes(value) if isinstance(value, memoryview) else value for value in row]
            for row in model._base_manager.order_by("pk").values_list()
        ]
        for model in apps.get_models(include_auto_created=True)
    }
