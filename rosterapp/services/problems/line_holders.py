"""Who gets a line in a master plan that takes over from another."""

from rosterapp.models import LineChangeKind
from rosterapp.services.duties.master_plan import changes_to_inherit
from rosterapp.services.rules.frame import Frame


def allow_for_hand_overs(frame: Frame) -> None:
    """A newcomer who is promised a leaver's line shares it with them, or has it alone if the leaver is gone."""
    to_come = {nurse.pk for nurse in frame.ward.nurses.current().filter(joins_on__gt=frame.first)}
    with_line, have_held = {nurse.pk for nurse in frame.nurses}, set[int]()
    for change in changes_to_inherit(frame.ward, frame.first):
        if change.kind != LineChangeKind.TAKEOVER or change.first_day <= frame.first:
            continue
        taker, giver = change.takes[0]
        if taker in to_come and taker not in have_held:
            if giver in with_line | have_held:
                with_line.discard(taker)
            else:
                with_line.add(taker)
        have_held |= {taker, giver}
    frame.nurses = list(frame.ward.nurses.filter(pk__in=with_line).in_full())
