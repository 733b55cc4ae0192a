"""What makes a ward file a repair: only the absence is a reason to change the published roster."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models.refs import read_ref
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.rules import Cover
from rosterapp.services.problems.spec import HELD, ProblemSpec
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import COVER_RANK, KEEP_RANK, WISH_RANK, PendingRule
from rosterapp.services.staff.availability import barred_before_leave

AFTER_KEEPING = KEEP_RANK / 2
"""A rank below making the fewest changes, and above the ward's own goals."""


def keep_as_published(frame: Frame, spec: ProblemSpec) -> None:
    """Newcomers and nurses whose leave was cancelled are off, and a weekly pattern stays as it was published."""
    _lift_nights_before_new_leave(frame, spec)
    booked_only = {shift.code for shift in frame.shifts if shift.fixed_only}
    for nurse in frame.nurses:
        row = frame.base.setdefault(nurse.pk, [OFF] * frame.days)
        for day in range(spec.settled, frame.days):
            cell = row[day] or OFF
            if cell == LEAVE and not frame.on_leave(nurse, day):
                cell = row[day] = OFF
            fixed = frame.fixed.get((nurse.pk, day))
            if fixed[1] == nurse.ref if fixed else cell in booked_only:
                frame.fixed[nurse.pk, day] = cell, nurse.ref


def repair_rules(frame: Frame, spec: ProblemSpec, rules: list[PendingRule]) -> list[PendingRule]:
    """Ranks the goals so that no shift is changed just to meet one that the published roster already missed."""
    for nurse in frame.nurses:
        for day in range(spec.settled, spec.held):
            frame.fixed.setdefault((nurse.pk, day), (frame.base_cell(nurse, day) or OFF, HELD))
    found: list[PendingRule] = []
    for rule in rules:
        if rule.goal and rule.goal["priority"] == COVER_RANK:
            found += _cover_as_published(frame, rule)
        elif rule.goal and _asks_for_nurses(rule):
            # Wherever she has ranked it, a gap in it is what a repair is for.
            least = {key: value for key, value in rule.values.items() if key != "max"}
            found += _cover_as_published(frame, replace(rule, values=least, goal={**rule.goal, "priority": COVER_RANK}))
            if "max" in rule.values:
                found.append(replace(rule, values={key: value for key, value in rule.values.items() if key != "min"}))
        elif rule.goal and rule.goal["priority"] == WISH_RANK:
            found.append(replace(rule, goal={**rule.goal, "priority": AFTER_KEEPING}))
        else:
            found.append(rule)
    return [*found, *_hold_begun_shifts(frame, spec)]


def accepted_rows(frame: Frame, spec: ProblemSpec) -> dict[str, Any]:
    """The ward file's `accepted`. A gap in a shift that has begun is past repairing, so it counts as published."""
    if not spec.lenient:
        return {}
    rows = {nurse.name: [cell or OFF for cell in frame.base[nurse.pk]] for nurse in frame.nurses}
    for nurse in frame.nurses if spec.begun else ():
        if rows[nurse.name][spec.settled] in spec.begun:
            rows[nurse.name][spec.settled] = frame.fixed[nurse.pk, spec.settled][0]
    return {"accepted": rows}


def _lift_nights_before_new_leave(frame: Frame, spec: ProblemSpec) -> None:
    """Gives a day off in place of each published night that would run into leave booked since."""
    shifts = [shift.as_shift() for shift in frame.shifts]
    for request in frame.requests:
        when, barred = barred_before_leave(frame.ward, request, shifts)
        eve, row = frame.day_of(when), frame.base.get(request.nurse_id)
        if eve < spec.settled or not row or row[eve] not in barred:
            continue
        was_published_so = row[eve + 1 : eve + 2] == [LEAVE]
        has_begun = eve == spec.settled and row[eve] in spec.begun
        if not (was_published_so or has_begun):
            frame.fixed.setdefault((request.nurse_id, eve), (OFF, request.ref))


def _asks_for_nurses(rule: PendingRule) -> bool:
    """Whether it is one of her own rules of cover, with a least number on duty."""
    cover = rule.read_as(Cover)
    return bool(cover and cover.min and read_ref(rule.ref).kind == "rule" and {OFF, LEAVE}.isdisjoint(cover.shifts))


def _cover_as_published(frame: Frame, rule: PendingRule) -> Iterator[PendingRule]:
    """On a day when the published cover missed its goal, the repair need only restore the published number."""
    cover, missed = rule.read_as(Cover), []
    assert cover
    assert rule.goal
    for day in frame.days_named(cover.on, cover.except_):
        if not rule.holds_on(frame.dates[day]):
            continue
        count = sum(frame.base[nurse.pk][day] in cover.shifts for nurse in rule.nurses or ())
        bounds = {
            key: widen(bound, count)
            for key, bound, widen in (("min", cover.min, min), ("max", cover.max, max))
            if bound is not None
        }
        if (bounds.get("min"), bounds.get("max")) != (cover.min, cover.max):
            missed.append(frame.dates[day].isoformat())
            yield replace(rule, values={"shifts": cover.shifts, "on": missed[-1:], **bounds})
    if not missed:
        yield rule
        return
    yield replace(rule, values={**rule.values, "except": [*cover.except_, *missed]})
    yield replace(rule, values={**rule.values, "on": missed}, goal={**rule.goal, "priority": AFTER_KEEPING})


def _hold_begun_shifts(frame: Frame, spec: ProblemSpec) -> Iterator[PendingRule]:
    """Nobody leaves a shift that has begun, and nobody joins it."""
    if not spec.begun:
        return
    day = spec.settled
    for nurse in frame.nurses:
        if (cell := frame.base_cell(nurse, day)) in spec.begun:
            frame.fixed.setdefault((nurse.pk, day), (cell or OFF, HELD))
    if free := [nurse for nurse in frame.nurses if (nurse.pk, day) not in frame.fixed]:
        values = {"shifts": spec.begun, "on": [frame.dates[day].isoformat()], "max": 0}
        yield PendingRule(_("Nobody joins a shift that has begun"), "total", free, values, HELD)
