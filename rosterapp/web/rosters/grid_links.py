"""Where the parts of a dated roster's grid lead, for somebody who may edit it."""

from collections.abc import Sequence
from datetime import date

from django.urls import reverse
from django.utils.http import urlencode

from rosterapp.models import Roster
from rosterapp.services.duties.stored import nurse_ids

DAY = "DAY"
"""Stands in an address for the date of a column, which static/js/cells.js puts in."""


class GridLinks:
    def __init__(self, roster: Roster) -> None:
        self.roster, self._ids = roster, nurse_ids(roster)
        self.dates: Sequence[date] = roster.dates
        self.filling = reverse("filling:shift", args=[roster.ward_id, roster.pk, DAY])
        self._cells = reverse("cells:choose", args=[roster.ward_id, roster.pk])

    def cell(self, row: int) -> str:
        return f"{self._cells}{key}/{DAY}/" if (key := self._ids[row]) else ""

    def shift(self, code: str, day: int | None = None) -> str:
        address = self.filling if day is None else self.filling.replace(DAY, self.dates[day].isoformat())
        return f"{address}?{urlencode({'shift': code})}"
