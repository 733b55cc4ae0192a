"""Swaps of shifts between two nurses."""

from datetime import date
from typing import Any, Self

from django.utils.translation import gettext_lazy as _

from rosterapp.models import Swap
from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses, RosterTitle


class SwapAction(Action):
    asker: Nurses
    colleague: Nurses
    days: list[date]

    @classmethod
    def of(cls, swap: Swap, **more: Any) -> Self:
        return cls(asker=Nurses.of(swap.asker), colleague=Nurses.of(swap.colleague), days=list(swap.dates), **more)


class SwapProposed(SwapAction, key="swaps.proposed"):
    sentence = _("Proposed a swap: %(asker)s and %(colleague)s on %(days)s.")


class SwapAccepted(SwapAction, key="swaps.accepted"):
    sentence = _("Accepted a swap: %(asker)s and %(colleague)s on %(days)s.")


class SwapRefused(SwapAction, key="swaps.refused"):
    sentence = _("Declined a swap: %(asker)s and %(colleague)s on %(days)s.")


class SwapWithdrawn(SwapAction, key="swaps.withdrawn"):
    sentence = _("Withdrew a swap: %(asker)s and %(colleague)s on %(days)s.")


class SwapDeclined(SwapAction, key="swaps.declined"):
    sentence = _("Declined the swap of %(asker)s and %(colleague)s on %(days)s.")


class SwapApproved(SwapAction, key="swaps.approved"):
    roster: RosterTitle
    version: int
    sentence = _(
        "Approved the swap of %(asker)s and %(colleague)s on %(days)s. Published version %(version)d: %(roster)s."
    )
