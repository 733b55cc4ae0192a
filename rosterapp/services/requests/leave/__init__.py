"""Leave, fixed duties and wishes."""

from rosterapp.services.requests.leave.booking import cancel_days, check_request, decide, delete_request, save_request
from rosterapp.services.requests.leave.wording import describe, what_is_asked

__all__ = [
    "cancel_days",
    "check_request",
    "decide",
    "delete_request",
    "describe",
    "save_request",
    "what_is_asked",
]
