"""The roster editor's form for browsers without JavaScript."""

import json
from typing import Any

from django import forms
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Roster
from rosterapp.planning.fields import OFF
from rosterapp.planning.own_codes import OwnCode
from rosterapp.planning.words import Words, capitalised
from rosterapp.services.requests.leave.typing import codes_to_type
from rosterapp.services.rosters.editing import Change
from rosterapp.web.rosters.editing.steps import Lock, Step, Swap, Write


def cell_choices(roster: Roster) -> list[OwnCode]:
    """All that can be typed in a cell. An ordinary shift's key is its letter."""
    problem = roster.problem
    shifts = [OwnCode(code, one.name, code, code) for code, one in problem.shifts.items() if code in problem.free_cells]
    return [*shifts, OwnCode(OFF, gettext("Day off"), OFF, OFF), *codes_to_type(roster)]


class CellForm(forms.Form):
    row = forms.TypedChoiceField(label=_("Who"), coerce=int, required=False, empty_value=None)
    day = forms.TypedChoiceField(
        label=pgettext_lazy("in the calendar", "Day"), coerce=int, required=False, empty_value=None
    )
    last_day = forms.TypedChoiceField(label=_("Up to"), coerce=int, required=False, empty_value=None)
    cell = forms.ChoiceField(label=_("Shift"))
    other_row = forms.TypedChoiceField(label=_("Swap with"), coerce=int)
    other_day = forms.TypedChoiceField(label=_("On"), coerce=int, required=False, empty_value=None)
    do = forms.ChoiceField(choices=[(name, name) for name in ("write", "swap", "lock", "unlock")])
    # The cells as the page showed them, to detect those that someone else has changed since.
    seen = forms.JSONField(widget=forms.HiddenInput)

    def __init__(self, roster: Roster, data: Any = None) -> None:
        problem, words = roster.problem, Words(roster.problem)
        self.problem, self.present = problem, [roster.rows[name] for name in problem.names]
        super().__init__(data, initial={"row": 0, "day": 0})
        rows = [(row, words.row(row)) for row in problem.everyone]
        days = [(day, capitalised(words.day(day))) for day in range(problem.days)]
        choices: dict[str, list[Any]] = {
            "row": [*rows, ("", _("Everyone"))],
            "day": [*days, ("", _("Every day"))],
            "last_day": [("", _("That day only")), *days],
            "cell": [(choice.key, choice.name) for choice in cell_choices(roster)],
            "other_row": rows,
            "other_day": [("", _("The same day")), *days],
        }
        for name, listed in choices.items():
            self.fields[name].choices = listed  # type: ignore[attr-defined]

    @property
    def shown(self) -> str:
        return json.dumps(self.present, separators=(",", ":"))

    def clean_seen(self) -> list[list[str]]:
        seen = self.cleaned_data["seen"]
        shape = [isinstance(row, list) and len(row) for row in seen] if isinstance(seen, list) else None
        if shape != [len(row) for row in self.present]:
            raise forms.ValidationError(_("This page was out of date. Check the roster and try again."))
        return [[str(cell) for cell in row] for row in seen]

    def clean(self) -> None:
        data = self.cleaned_data
        if not self.errors and None not in (data["day"], data["last_day"]) and data["last_day"] < data["day"]:
            self.add_error("last_day", _("The last day is before the first."))
        if not self.errors and data["do"] == "swap":
            if data["row"] is None:
                self.add_error("row", _("Choose one nurse to swap."))
            elif (data["other_day"] or 0) + len(self._days()) > self.problem.days:
                self.add_error("other_day", _("The days to swap with would run past the end of the roster."))

    def step(self) -> Step:
        data, days, seen = self.cleaned_data, self._days(), self.cleaned_data["seen"]
        rows = self.problem.everyone if data["row"] is None else [data["row"]]
        places = [(row, day) for row in rows for day in days]
        if data["do"] == "write":
            return Write(cells=[Change(row, day, seen[row][day], data["cell"]) for row, day in places])
        if data["do"] == "swap":
            other, by = data["other_row"], 0 if data["other_day"] is None else data["other_day"] - days[0]
            return Swap(
                pairs=[((row, day, seen[row][day]), (other, day + by, seen[other][day + by])) for row, day in places]
            )
        return Lock(do=data["do"], places=places)

    def _days(self) -> range:
        first, last = self.cleaned_data["day"], self.cleaned_data["last_day"]
        return range(self.problem.days) if first is None else range(first, (last or first) + 1)
