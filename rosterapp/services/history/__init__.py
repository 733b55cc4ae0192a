"""A ward's record of who changed what: each line is an action and its values, worded when it is shown."""

from rosterapp.services.history.actor import acting_as, display_name, unrecorded

__all__ = ["acting_as", "display_name", "unrecorded"]
