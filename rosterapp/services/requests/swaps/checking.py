"""Holds a swap to the ward's rules: in full for the head nurse, and discreetly for a nurse."""

import re

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Swap
from rosterapp.planning.primitives import Place
from rosterapp.services.requests.sick.legality import Effect, effect_of
from rosterapp.services.requests.sick.live_roster import LiveRoster


def effect(live: LiveRoster, swap: Swap) -> Effect:
    cells = _exchanged(live, swap)
    if cells is None:
        return Effect([_("One of the two is no longer on the ward on those days.")], [], (), [])
    # Equal cells would pass as no change, but here they mean that something has been booked over both.
    if any(cell == live.cell(place) for place, cell in cells.items()):
        return Effect([_("Leave or a duty has been booked on these shifts since.")], [], (), [])
    return effect_of(live, cells)


def objection(live: LiveRoster, swap: Swap, reader: Nurse) -> str:
    """Empty where the swap is allowed. It gives only reasons that her own half causes and that name nobody else.

    A colleague's leave, her duties and even the names of her rules may tell why she is away.
    """
    broken = effect(live, swap).broken
    if not broken:
        return ""
    cells = _exchanged(live, swap) or {}
    hers = {place: cell for place, cell in cells.items() if live.nurse_ids[place[0]] == reader.pk}
    refusal = _("That swap does not fit the ward's rules.")
    # Her half would then hold what is booked for her colleague, and the reason would name it.
    if any(place in live.problem.fixed for place in cells.keys() - hers.keys()):
        return refusal
    others = "|".join(re.escape(name) for name in live.problem.names if name != reader.name)
    named = re.compile(rf"(?<!\w)(?:{others})(?!\w)", re.IGNORECASE)
    own = [text for text in effect_of(live, hers).broken if text in broken and not named.search(text)]
    return " ".join([refusal, *own])


def _exchanged(live: LiveRoster, swap: Swap) -> dict[Place, str] | None:
    cells: dict[Place, str] = {}
    for when in swap.dates:
        one, other = live.place(swap.asker_id, when), live.place(swap.colleague_id, when)
        if one is None or other is None:
            return None
        cells |= {one: live.cell(other), other: live.cell(one)}
    return cells
