"""Leave, fixed duties and wishes."""

from rosterapp.services.leave.booking import cancel_days, check_request, decide, save_request
from rosterapp.services.leave.wording import describe, what_is_asked

__all__ = [
    "cancel_days",
    "check_request",
    "decide",
    "describe",
    "save_request",
    "what_is_asked",
]
