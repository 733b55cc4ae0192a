"""Swaps: proposed by one nurse, accepted by the other, approved by the head nurse."""

from rosterapp.services.requests.swaps.approving import approve, decline
from rosterapp.services.requests.swaps.proposing import answer, propose, withdraw
from rosterapp.services.requests.swaps.terms import describe, open_swaps

__all__ = ["answer", "approve", "decline", "describe", "open_swaps", "propose", "withdraw"]
