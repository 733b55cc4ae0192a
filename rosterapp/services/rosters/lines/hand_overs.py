"""Carries hand-overs, by which a newcomer takes a leaver's line, from the published master plan into a new one."""

from collections.abc import Iterable

from rosterapp.models import LineChange, LineChangeKind, Roster
from rosterapp.services.duties.master_plan import changes_to_inherit, exchange_of, holders_of


def keep_hand_overs(plan: Roster, changes: Iterable[LineChange] | None = None) -> None:
    """Those of which the plan has the giver and not the taker. A taker who has a line of their own needs no other."""
    holders = holders_of(plan)
    for change in changes_to_inherit(plan.ward, plan.first_day) if changes is None else changes:
        if change.kind != LineChangeKind.TAKEOVER:
            continue
        taker, giver = change.takes[0]
        if holders.seat_of(taker, change.first_day) is None and holders.seat_of(giver, change.first_day) is not None:
            plan.line_changes.create(
                kind=change.kind, first_day=change.first_day, takes=change.takes, created_by=change.created_by
            )
            holders = holders.after(exchange_of(change))


def changes_left_behind(draft: Roster) -> list[LineChange]:
    """Swaps and choices that are still to come when a draft begins. They were about lines that it does not have."""
    own = [(change.first_day, change.takes) for change in draft.line_changes.all()]
    since = max(draft.first_day, draft.ward.today())
    return [
        change
        for change in changes_to_inherit(draft.ward, draft.first_day)
        if change.kind != LineChangeKind.TAKEOVER
        and change.first_day > since
        and (change.first_day, change.takes) not in own
    ]
