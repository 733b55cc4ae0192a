"""Makes and undoes changes of line."""

from datetime import date

from django.db.models import Max
from django.utils.translation import gettext as _

from rosterapp.models import LineChange, LineChangeKind, Roster, RosterStatus
from rosterapp.planning.holders import Exchange
from rosterapp.planning.words import full_date
from rosterapp.services.duties.master_plan import Staffing, exchange_of, last_day_of, later_plans
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.lines import LineChangeUndone, LinesChosen, LinesSwapped, LineTakenOver
from rosterapp.services.history.values import Nurses
from rosterapp.services.notices.changes import telling_of_lines
from rosterapp.services.rosters.lines.hand_overs import keep_hand_overs

CHANGEABLE = (RosterStatus.DRAFT, RosterStatus.PUBLISHED)


def swap_of(one: int, other: int, first: date) -> Exchange:
    return Exchange(first, {one: other, other: one})


def make_change(plan: Roster, kind: LineChangeKind, exchange: Exchange, who: str) -> None:
    if exchange.first > (last := last_day_of(plan)):
        raise Refusal(
            _("This master plan ends on %(date)s. Make the change in the one that follows it.")
            % {"date": full_date(last)}
        )
    takes = [list(pair) for pair in exchange.takes.items()]
    with telling_of_lines(plan, exchange.first):
        for each in _with_drafts(plan):
            change = each.line_changes.create(kind=kind, first_day=exchange.first, takes=takes, created_by=who)
        for later in later_plans(plan) if plan.status == RosterStatus.PUBLISHED else ():
            keep_hand_overs(later, [change])
    as_action(kind, exchange).record(plan.ward, who)


def as_action(kind: str, exchange: Exchange) -> LinesSwapped | LineTakenOver | LinesChosen:
    ids, first = list(exchange.takes), exchange.first
    if kind == LineChangeKind.SWAP:
        return LinesSwapped(one=Nurses(ids=ids[:1]), other=Nurses(ids=ids[-1:]), first=first)
    if kind == LineChangeKind.TAKEOVER:
        return LineTakenOver(nurse=Nurses(ids=ids[:1]), former_holder=Nurses(ids=ids[-1:]), first=first)
    return LinesChosen(nurses=Nurses(ids=ids), count=len(ids), first=first)


def undo_change(change: LineChange) -> None:
    plan, *others = _with_drafts(change.plan)
    if plan.status == RosterStatus.PUBLISHED and change.kind == LineChangeKind.TAKEOVER:
        # It may have been carried into plans that take over from this one.
        others += plan.ward.rosters.masters().filter(status__in=CHANGEABLE, first_day__gt=plan.first_day)
    with telling_of_lines(plan, change.first_day):
        for each in others:
            alike = each.line_changes.filter(first_day=change.first_day).reverse()
            if copy := next((other for other in alike if other.takes == change.takes), None):
                copy.delete()
        plan.line_changes.filter(pk=change.pk).delete()
    LineChangeUndone(change=as_action(change.kind, exchange_of(change))).record(plan.ward)


def copy_holders(source: Roster, draft: Roster) -> None:
    """Give a new draft its source's changes of line. One for other nurses or another start has other lines."""
    if source.is_master and _has_same_seats(source, draft):
        LineChange.objects.bulk_create(
            LineChange(plan=draft, kind=old.kind, first_day=old.first_day, takes=old.takes, created_by=old.created_by)
            for old in source.line_changes.all()
        )


def can_change(plan: Roster) -> bool:
    return plan.status in CHANGEABLE


def suggested_date(staffing: Staffing) -> date:
    """The first day that is neither past nor in a published roster."""
    published = staffing.ward.rosters.dated().filter(status=RosterStatus.PUBLISHED)
    last = published.aggregate(last=Max("last_day"))["last"] or date.min
    return min(max(staffing.now, date.fromordinal(last.toordinal() + 1)), staffing.last)


def _with_drafts(plan: Roster) -> list[Roster]:
    """A published plan's drafts follow it, so that publishing one does not lose a change that was made meanwhile."""
    if not can_change(plan):
        raise Refusal(_("This master plan has been replaced. Change the lines in the one that is in use."))
    if plan.status == RosterStatus.DRAFT:
        return [plan]
    drafts = plan.ward.rosters.filter(parent=plan, status=RosterStatus.DRAFT)
    return [plan, *(draft for draft in drafts if _has_same_seats(plan, draft))]


def _has_same_seats(plan: Roster, other: Roster) -> bool:
    return plan.first_day == other.first_day and nurse_ids(plan) == nurse_ids(other)
