"""The forms for what a roster sheet leaves unclear: its dates, and the meaning of its codes and names."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from rosterapp.services.imports.meanings import NEW, Meanings, Word
from rosterapp.sheets.reading.codes import ShiftGuess
from rosterapp.sheets.reading.dates import FIRST_YEAR, LAST_YEAR
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import RosterReading
from rosterapp.web.forms import NameField
from rosterapp.web.imports.forms import QuestionsForm, UploadForm, choices_in
from rosterapp.web.wards.details.forms import NewWardForm
from rosterapp.web.wards.shifts.forms import TIME


class WardFromSheetForm(UploadForm, NewWardForm):
    field_order = ["file"]


def roster_choices(query: QueryDict) -> Choices:
    choices = replace(choices_in(query), master="master" in query)
    with suppress(ValueError):
        first = date.fromisoformat(query.get("first_day", ""))
        return replace(choices, first_day=first) if FIRST_YEAR <= first.year <= LAST_YEAR else choices
    return choices


class RosterQuestionsForm(QuestionsForm):
    def __init__(self, choices: Choices, reading: RosterReading) -> None:
        super().__init__(choices, reading, None)
        if not (reading.unsettled or choices.first_day or choices.master):
            return
        self.fields["first_day"] = forms.DateField(
            label=_("On which date does this roster start?"),
            help_text=reading.unsettled,
            initial=choices.first_day,
            required=False,
            widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
        )
        if reading.counted:
            label = _("It has no dates: it is a master plan")
            self.fields["master"] = forms.BooleanField(label=label, initial=choices.master, required=False)


class MeaningsForm(forms.Form):
    """Validating it writes the user's answers into the Meanings that it was given."""

    def __init__(self, meanings: Meanings, data: QueryDict | None) -> None:
        super().__init__(data)
        self.codes = {f"code{place}": word for place, word in enumerate(meanings.codes.values())}
        self.names = {f"name{place}": word for place, word in enumerate(meanings.names)}
        for name, word in self.codes.items():
            text = word.text or _("an empty cell")
            self._ask(name, word, _("Meaning of %s") % text, meanings.code_choices)
            shift, start, end = word.shift or (word.text, None, None)
            self.fields[f"{name}_name"] = NameField(label=_("Name of shift %s") % text, initial=shift, required=False)
            for part, label, initial in (("start", _("%s starts"), start), ("end", _("%s ends"), end)):
                field = forms.TimeField(label=label % text, initial=initial, required=False, widget=TIME)
                self.fields[f"{name}_{part}"] = field
        for name, word in self.names.items():
            self._ask(name, word, _("Who is %s?") % word.text, meanings.name_choices)

    def _ask(self, name: str, word: Word, label: str, choices: dict[str, str]) -> None:
        self.fields[name] = forms.ChoiceField(
            label=label,
            choices=[*([] if word.meaning else [("", _("Choose…"))]), *choices.items()],
            initial=word.meaning,
            error_messages={"required": _("Choose what this means.")},
        )

    def clean(self) -> None:
        for name, word in (self.codes | self.names).items():
            word.meaning = self.cleaned_data.get(name, "")
            if name in self.codes and word.meaning == NEW:
                given: list[Any] = [self.cleaned_data.get(f"{name}_{part}") for part in ShiftGuess._fields]
                if all(given):
                    word.shift = ShiftGuess(*given)
                else:
                    self.add_error(name, _("Give the new shift a name, a start and an end."))

    def code_rows(self) -> Iterator[tuple[Word, forms.BoundField, list[forms.BoundField]]]:
        for name, word in self.codes.items():
            yield word, self[name], [self[f"{name}_{part}"] for part in ShiftGuess._fields]

    def asked_names(self) -> list[tuple[Word, forms.BoundField]]:
        return [(word, self[name]) for name, word in self.names.items() if not word.sure]

    def known_names(self) -> list[tuple[Word, forms.BoundField]]:
        return [(word, self[name]) for name, word in self.names.items() if word.sure]
