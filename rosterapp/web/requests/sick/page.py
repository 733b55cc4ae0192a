"""What the page of a roster under repair shows."""

from typing import Any

from rosterapp.models import Origin, Roster
from rosterapp.services.requests.sick.booking import behind_on_absences
from rosterapp.services.requests.sick.calls import people_to_phone
from rosterapp.services.requests.sick.gaps import Gaps
from rosterapp.services.requests.sick.legality import broken_by_absence
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import neighbour_under_repair
from rosterapp.services.rosters.attention import Cause, findings_in

MOST_RANKED = 5
"""Ranking who could take a shift tries every nurse, so later open shifts are ranked only on request."""


def page_context(live: LiveRoster, asked: str) -> dict[str, Any]:
    published, draft, gaps = live.roster, live.draft, Gaps(live)
    unfilled = [gap for gap in gaps.open_shifts if gap.short or not gap.taken_by]
    ranked = sorted(unfilled, key=lambda gap: (gap.key != asked, not gap.short))[:MOST_RANKED]
    # The draft is out of date if leave has been booked since it was made.
    up_to_date = draft is not None and draft.rows == live.rows
    pending = draft is not None or live.rows != live.published
    run = draft.runs.listed().first() if draft and draft.origin == Origin.REPAIRED else None
    searched = bool(up_to_date and draft and draft.origin in (Origin.REPAIRED, Origin.CLOSEST))
    short, broken = sum(bool(gap.short) for gap in unfilled), broken_by_absence(live)
    # What the open shifts and `broken` say already is not said twice.
    told = {Cause.OPEN: short, Cause.COVER: short, Cause.RULE: broken, Cause.TIMES: pending}
    findings = [one for one in findings_in(draft or published) if not told.get(one.cause, True)]
    calls = people_to_phone(published, draft) if draft else [] if pending else _last_calls(published)
    return {
        "findings": findings,
        "published": published,
        "draft": draft,
        "pending": pending,
        "up_to_date": up_to_date,
        "shifts": [(gap, gaps.choice(gap) if gap in ranked else None) for gap in gaps.open_shifts],
        "short": short,
        "broken": broken,
        "can_repair": not searched and any(gap.short and not gap.begun for gap in unfilled),
        "search_status": run.answer.get("status") if run and up_to_date else None,
        "calls": calls,
        "changes": sum(len(call.changes) for call in calls),
        "wait_for": neighbour_under_repair(published),
        "others": [other for other in behind_on_absences(live.ward) if other != published],
        "asked": asked,
    }


def _last_calls(published: Roster) -> list[Any]:
    parent = published.parent
    same_dates = parent and (parent.first_day, parent.last_day) == (published.first_day, published.last_day)
    return people_to_phone(parent, published) if parent and same_dates else []
