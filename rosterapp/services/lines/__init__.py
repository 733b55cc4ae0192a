"""Who works which line of a master plan."""

from rosterapp.services.lines.changing import copy_holders
from rosterapp.services.lines.holding import holders_of, planned_days, row_names
from rosterapp.services.lines.open_shifts import open_shifts

__all__ = ["copy_holders", "holders_of", "open_shifts", "planned_days", "row_names"]
