"""A ward's record of who changed what: each line is an action and its values, worded when it is shown."""

from rosterapp.models import Event, Ward
from rosterapp.services.history.actor import acting_as, display_name, unrecorded

__all__ = ["acting_as", "display_name", "record", "unrecorded"]


def record(ward: Ward, who: str, text: str) -> None:
    """For callers that have no action yet."""
    Event.objects.create(ward=ward, who=who, text=text)
