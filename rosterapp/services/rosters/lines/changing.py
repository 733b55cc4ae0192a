"""Makes and undoes changes of line."""

from datetime import date

from django.db.models import Max
from django.utils.translation import gettext as _

from rosterapp.models import LineChange, LineChangeKind, Roster, RosterStatus
from rosterapp.planning.holders import Exchange
from rosterapp.services.duties.master_plan import Staffing, exchange_of
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.lines import LineChangeUndone, LinesChosen, LinesSwapped, LineTakenOver
from rosterapp.services.history.values import Nurses


def swap_of(one: int, other: int, first: date) -> Exchange:
    return Exchange(first, {one: other, other: one})


def make_change(plan: Roster, kind: LineChangeKind, exchange: Exchange, who: str) -> None:
    takes = [list(pair) for pair in exchange.takes.items()]
    for each in _with_drafts(plan):
        each.line_changes.create(kind=kind, first_day=exchange.first, takes=takes, created_by=who)
    as_action(kind, exchange).record(plan.ward, who)


def as_action(kind: str, exchange: Exchange) -> LinesSwapped | LineTakenOver | LinesChosen:
    ids, first = list(exchange.takes), exchange.first
    if kind == LineChangeKind.SWAP:
        return LinesSwapped(one=Nurses(ids=ids[:1]), other=Nurses(ids=ids[-1:]), first=first)
    if kind == LineChangeKind.TAKEOVER:
        return LineTakenOver(nurse=Nurses(ids=ids[:1]), former_holder=Nurses(ids=ids[-1:]), first=first)
    return LinesChosen(nurses=Nurses(ids=ids), count=len(ids), first=first)


def undo_change(change: LineChange) -> None:
    plan, *drafts = _with_drafts(change.plan)
    for draft in drafts:
        alike = draft.line_changes.filter(first_day=change.first_day).reverse()
        if copy := next((other for other in alike if other.takes == change.takes), None):
            copy.delete()
    plan.line_changes.filter(pk=change.pk).delete()
    LineChangeUndone(change=as_action(change.kind, exchange_of(change))).record(plan.ward)


def copy_holders(source: Roster, draft: Roster) -> None:
    """Give a new draft its source's changes of line. One that was made for other nurses starts afresh."""
    if source.is_master and nurse_ids(source) == nurse_ids(draft):
        LineChange.objects.bulk_create(
            LineChange(plan=draft, kind=old.kind, first_day=old.first_day, takes=old.takes, created_by=old.created_by)
            for old in source.line_changes.all()
        )


def can_change(plan: Roster) -> bool:
    return plan.status in (RosterStatus.DRAFT, RosterStatus.PUBLISHED)


def suggested_date(staffing: Staffing) -> date:
    """The first day that is neither past nor in a published roster."""
    published = staffing.ward.rosters.dated().filter(status=RosterStatus.PUBLISHED)
    last = published.aggregate(last=Max("last_day"))["last"] or date.min
    return max(staffing.now, date.fromordinal(last.toordinal() + 1))


def _with_drafts(plan: Roster) -> list[Roster]:
    """A published plan's drafts follow it, so that publishing one does not lose a change that was made meanwhile."""
    if not can_change(plan):
        raise Refusal(_("This master plan has been replaced. Change the lines in the one that is in use."))
    if plan.status == RosterStatus.DRAFT:
        return [plan]
    drafts = plan.ward.rosters.filter(parent=plan, status=RosterStatus.DRAFT)
    return [plan, *(draft for draft in drafts if nurse_ids(draft) == nurse_ids(plan))]
