"""Builds a ward file from a ward's settings. Raises Refusal where they cannot make one."""

from datetime import date
from typing import Any

from rosterapp.models import Ward
from rosterapp.planning.fields import OFF
from rosterapp.planning.problem import Problem
from rosterapp.services.build.assembly import assemble
from rosterapp.services.build.cover import cover_rules
from rosterapp.services.build.frame import Draft, Frame
from rosterapp.services.build.people import fix_cells, never_worked, no_night_before_leave, wishes
from rosterapp.services.build.rules import setting_rules, settings_for


def rebuild(ward: Ward, options: dict[str, Any]) -> Problem:
    """What a run with these options would solve now, from today's settings."""
    return build_own_plan(ward)


def build_own_plan(ward: Ward) -> Problem:
    """The master plan or, for a ward that has none, its first roster."""
    return build_master(ward) if ward.has_master_plan else build_dated(ward, ward.plan_start, ward.plan_days)


def build_master(ward: Ward, days: int | None = None) -> Problem:
    frame = Frame(ward, ward.plan_start, days or ward.plan_days, cyclic=True)
    return assemble(frame, _drafts(frame))


def build_dated(ward: Ward, first: date, days: int) -> Problem:
    frame = Frame(ward, first, days, cyclic=False)
    return assemble(frame, _drafts(frame), **_uploaded_edges(frame))


def _drafts(frame: Frame) -> list[Draft]:
    fix_cells(frame)
    return [
        *cover_rules(frame),
        *setting_rules(frame, settings_for(frame)),
        *never_worked(frame),
        *no_night_before_leave(frame),
        *wishes(frame),
    ]


def _uploaded_edges(frame: Frame) -> dict[str, Any]:
    stored = frame.ward.from_file
    edges = {"history": frame.first.isoformat(), "future": frame.last.isoformat()}
    return {
        edge: {
            frame.by_id[int(key)].name: [cell if cell in frame.usable_cells else OFF for cell in row]
            for key, row in stored[edge]["rows"].items()
            if int(key) in frame.by_id
        }
        for edge, beside in edges.items()
        if stored.get(edge, {}).get("beside") == beside
    }
