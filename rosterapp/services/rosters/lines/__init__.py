"""Who works which line of a master plan."""

from rosterapp.services.rosters.lines.changing import copy_holders
from rosterapp.services.rosters.lines.open_shifts import open_shifts

__all__ = ["copy_holders", "open_shifts"]
