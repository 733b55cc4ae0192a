"""Who works which line of a master plan."""

from rosterapp.services.rosters.lines.changing import copy_holders
from rosterapp.services.rosters.lines.following_on import follow_on
from rosterapp.services.rosters.lines.hand_overs import keep_hand_overs
from rosterapp.services.rosters.lines.open_shifts import open_shifts

__all__ = ["copy_holders", "follow_on", "keep_hand_overs", "open_shifts"]
