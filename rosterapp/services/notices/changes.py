"""Finds whose shifts an action changes, by reading the duties before and after it, and tells those nurses."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import date, timedelta

from rosterapp.models import Nurse, Recipient, Roster, RosterStatus, Ward
from rosterapp.services.duties.master_plan import published_plan
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.notices.days import Day
from rosterapp.services.notices.telling import give_notice, harmless, tell_nurses
from rosterapp.services.notices.topic import Before
from rosterapp.services.notices.topics.shifts import PlanChanged, RosterOut, RosterTakenBack, ShiftsChanged

# A master plan has no end. This much is compared, which reaches past the rosters that are published ahead.
PLAN_COMPARED = timedelta(weeks=16)
PLAN_LISTED = timedelta(days=27)


@contextmanager
def telling_of_publication(roster: Roster, *, is_new: bool) -> Iterator[None]:
    """Around putting a roster in force. `is_new` where it replaces no published version."""
    if roster.is_master:
        with telling_of_plan(roster.ward, roster.first_day):
            yield
    elif is_new:
        yield
        topic = RosterOut(first=roster.first_day, last=roster.last_day)
        tell_nurses(roster.ward, topic, _nurses_in(roster), roster.last_day)
    else:
        with telling_of_changes(roster.ward, roster.first_day, roster.last_day):
            yield


@contextmanager
def telling_of_withdrawal(roster: Roster) -> Iterator[None]:
    with telling_of_plan(roster.ward, roster.first_day) if roster.is_master else nullcontext():
        yield
    if not roster.is_master:
        topic = RosterTakenBack(first=roster.first_day, last=roster.last_day)
        tell_nurses(roster.ward, topic, _nurses_in(roster), roster.last_day)


def telling_of_lines(plan: Roster, first: date) -> AbstractContextManager[None]:
    return telling_of_plan(plan.ward, first) if plan.status == RosterStatus.PUBLISHED else nullcontext()


@contextmanager
def telling_of_changes(ward: Ward, first: date, last: date) -> Iterator[None]:
    """Around anything that may change published shifts between these dates."""
    with _compared(ward, first, last, planned=False) as changed:
        yield
    if dates := [when for before in changed.values() for when in before]:
        with harmless():
            rows = [
                Recipient(nurse=nurse, before={when.isoformat(): day.model_dump() for when, day in before.items()})
                for nurse, before in changed.items()
            ]
            give_notice(ward, ShiftsChanged(first=min(dates), last=max(dates)), rows, max(dates))


@contextmanager
def telling_of_plan(ward: Ward, first: date) -> Iterator[None]:
    with _compared(ward, first, max(first, ward.today()) + PLAN_COMPARED, planned=True) as changed:
        yield
    if begins := min((when for before in changed.values() for when in before), default=None):
        topic = PlanChanged(first=begins, last=begins + PLAN_LISTED)
        tell_nurses(ward, topic, changed, topic.last)


@contextmanager
def _compared(ward: Ward, first: date, last: date, *, planned: bool) -> Iterator[dict[Nurse, Before]]:
    """After the block, what it gave holds each changed day as it was, by nurse."""
    changed: dict[Nurse, Before] = {}
    first, before, free = max(first, ward.today()), None, Day()
    with harmless():
        before = _days(ward, first, last, planned)
    yield changed
    if before:
        with harmless():
            for nurse, new in _days(ward, first, last, planned).items():
                old = before.get(nurse, {})
                dates = [when for when in old | new if old.get(when, free).differs_from(new.get(when, free))]
                if dates:
                    changed[nurse] = {when: old.get(when, free) for when in sorted(dates)}


def _days(ward: Ward, first: date, last: date, planned: bool) -> dict[Nurse, dict[date, Day]]:
    """Either the days of the published rosters, or those that only the master plan gives."""
    if last < first:
        return {}
    duties = Duties(ward, first, last, plan=published_plan(ward) if planned else None)
    return {
        nurse: {when: Day.of(duty) for when, duty in duties.of(nurse).items() if duty.provisional == planned}
        for nurse in duties.nurses
    }


def _nurses_in(roster: Roster) -> Iterator[Nurse]:
    employed = roster.ward.nurses.employed(max(roster.first_day, roster.ward.today()), roster.last_day)
    yield from employed.filter(pk__in=[pk for pk in nurse_ids(roster) if pk])
