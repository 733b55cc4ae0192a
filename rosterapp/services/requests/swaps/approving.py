"""The head nurse's part in a swap."""

from dataclasses import dataclass, field, replace

from django.db import transaction
from django.utils.translation import gettext as _

from rosterapp.models import Origin, Roster, RosterStatus, Swap, SwapStatus, Ward
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.swaps import SwapApproved, SwapDeclined
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.notices.telling import tell_nurses
from rosterapp.services.notices.topics.answers import SwapMoved
from rosterapp.services.problems import spec_of
from rosterapp.services.requests.sick.legality import in_words
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import draft_under_way
from rosterapp.services.requests.swaps.checking import effect
from rosterapp.services.requests.swaps.terms import Published, describe, need_status
from rosterapp.services.rosters.attention import lost_shifts
from rosterapp.services.rosters.versions import draft_from, publish, versions_of


@dataclass(frozen=True)
class Review:
    swap: Swap
    obstacles: list[str]
    """Why it cannot be approved as things stand."""
    cautions: list[str] = field(default_factory=list)


def reviews(ward: Ward, swaps: list[Swap]) -> list[Review]:
    """Of swaps that have not lapsed."""
    published, found = Published(ward), []
    by_roster: dict[Roster, list[Swap]] = {}
    for swap in swaps:
        if roster := published.roster_on(swap.asker_day):
            by_roster.setdefault(roster, []).append(swap)
    for roster, its_swaps in by_roster.items():
        found += _reviews_in(roster, its_swaps)
    return found


@transaction.atomic
def approve(swap: Swap, who: str, message: str = "") -> Roster:
    """Publish a new version that differs by this swap alone."""
    Ward.objects.select_for_update().get(pk=swap.asker.ward_id)
    roster = need_status(swap, SwapStatus.ACCEPTED)
    if obstacles := _reviews_in(roster, [swap])[0].obstacles:
        raise Refusal(_("This swap cannot be approved. %(reason)s") % {"reason": " ".join(obstacles)})
    with unrecorded():
        draft = draft_from(roster, who)
        _exchange(draft, swap)
        _close(swap, SwapStatus.APPROVED, who, message)
        # The swap breaks nothing, so whatever is broken was so in the version before.
        published = publish(draft, who, (_("Swap: %(swap)s") % {"swap": describe(swap)})[:500], accept_broken=True)
    SwapApproved.of(swap, roster=RosterTitle.of(published), version=published.version).record(published.ward, who)
    return published


def decline(swap: Swap, who: str, message: str = "") -> None:
    need_status(swap, SwapStatus.PROPOSED, SwapStatus.ACCEPTED)
    _close(swap, SwapStatus.DECLINED, who, message)
    SwapDeclined.of(swap).record(swap.asker.ward, who)


def _close(swap: Swap, status: SwapStatus, who: str, message: str) -> None:
    swap.status, swap.decided_by, swap.answer = status, who, message
    swap.save()
    tell_nurses(swap.asker.ward, SwapMoved.of(swap), [swap.asker, swap.colleague], swap.dates[-1])


def _reviews_in(roster: Roster, swaps: list[Swap]) -> list[Review]:
    try:
        live = LiveRoster(roster)
    except Refusal as refusal:
        return [Review(swap, [str(refusal)]) for swap in swaps]
    obstacles, cautions = [], []
    if draft_under_way(roster):
        obstacles.append(_("A sick call's changes to this roster are waiting. Publish or discard them first."))
    elif lost := lost_shifts(roster):
        obstacles.append(_("%(reason)s Find cover for that first.") % {"reason": lost[0].sentence})
    elif versions_of(roster).filter(status=RosterStatus.DRAFT, pk__gt=roster.pk).exists():
        cautions.append(_("There is a newer draft for these dates. It will not have this swap in it."))
    found = []
    for swap in swaps:
        result = effect(live, swap)
        missed = [_("Misses a goal: %(reason)s") % {"reason": text} for text in in_words(live.problem, result.harmed)]
        found.append(Review(swap, [*result.broken, *obstacles], [*missed, *cautions]))
    return found


def _exchange(draft: Roster, swap: Swap) -> None:
    days = [(when - draft.first_day).days for when in swap.dates]
    rows = [nurse_ids(draft).index(key) for key in (swap.asker_id, swap.colleague_id)]
    one, other = (draft.rows[draft.problem.names[row]] for row in rows)
    for day in days:
        one[day], other[day] = other[day], one[day]
    _release(draft, rows, days)
    draft.origin, draft.valid = Origin.EDITED, draft.verdict().valid
    draft.save()


def _release(draft: Roster, rows: list[int], days: list[int]) -> None:
    """Nothing holds these cells today, but a lock or a duty may have when the roster was made."""
    problem, spec, ids = draft.problem, spec_of(draft), nurse_ids(draft)
    fixed = []
    for entry, stored in zip(problem.ward.fixed, draft.ward_file.get("fixed", ()), strict=True):
        held = problem.on(entry.on)
        if problem.number[entry.nurse] not in rows or set(held).isdisjoint(days):
            fixed.append(stored)
        elif kept := [problem.dates[day].isoformat() for day in held if day not in days]:
            fixed.append({**stored, "on": kept})
    if fixed != draft.ward_file.get("fixed", []):
        draft.ward_file["fixed"] = fixed
        del draft.problem
    nurses = {ids[row] for row in rows}
    locked = [lock for lock in spec.locked if not (lock[0] in nurses and lock[1] in days)]
    draft.order = replace(spec, locked=locked, held=min(spec.held, *days)).as_json()
    draft.locks = [[row, day] for row, day in draft.locks if not (row in rows and day in days)]
