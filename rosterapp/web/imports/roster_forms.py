"""The forms for what a roster sheet leaves unclear: its dates, and the meaning of its codes and names."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.services.dates.periods import Span, end_of_month
from rosterapp.services.imports.layouts import has_periods, periods_in
from rosterapp.services.imports.meanings import NEW, Meanings, Word
from rosterapp.sheets.reading.codes import ShiftGuess
from rosterapp.sheets.reading.dates import FIRST_YEAR, LAST_YEAR, AmbiguousDate
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import RosterReading
from rosterapp.web.forms import NameField
from rosterapp.web.imports.forms import QuestionsForm, UploadForm, choices_in
from rosterapp.web.imports.pointing import LINES, PLACES, pointing_in
from rosterapp.web.wards.details.forms import NewWardForm
from rosterapp.web.wards.shifts.forms import TIME


class WardFromSheetForm(UploadForm, NewWardForm):
    field_order = ["file"]


def roster_choices(query: QueryDict) -> Choices:
    first, _to, last = query.get("period", "").partition("/")
    start, end = _date(first), _date(last)
    return replace(
        choices_in(query),
        master="master" in query,
        first_day=_date(query.get("first_day", "")),
        period=(start, end) if start and end else None,
        pointing=pointing_in(query),
    )


def _date(text: str) -> date | None:
    with suppress(ValueError):
        when = date.fromisoformat(text)
        return when if FIRST_YEAR <= when.year <= LAST_YEAR else None
    return None


class RosterQuestionsForm(QuestionsForm):
    """`reading` is None while a date that can be read both ways is in the way."""

    def __init__(
        self, ward: Ward, query: QueryDict, reading: RosterReading | None, asked: AmbiguousDate | None
    ) -> None:
        choices = roster_choices(query)
        super().__init__(choices, reading, asked)
        if reading and reading.span and has_periods(reading):
            self._ask_period(ward, reading.span, choices.period)
        if reading and ((reading.unsettled and not reading.first) or choices.first_day or choices.master):
            self._ask_first_day(reading, choices)
        for name in ("dates", "layout", "afresh", *PLACES, *LINES):
            if name in query and name not in self.fields:
                self.fields[name] = forms.CharField(widget=forms.HiddenInput, initial=query[name])

    def _ask_period(self, ward: Ward, whole: Span, chosen: Span | None) -> None:
        periods = {f"{first}/{last}": _span_words(first, last) for first, last in periods_in(ward, whole)}
        if (whole[1] - whole[0]).days < MAX_DAYS:
            periods[f"{whole[0]}/{whole[1]}"] = _("The whole sheet")
        today = timezone.localdate().isoformat()
        current = next((period for period in periods if period.partition("/")[2] >= today), None)
        self.fields["period"] = forms.ChoiceField(
            label=_("Which part of the sheet do you want?"),
            choices=list(periods.items()),
            initial=f"{chosen[0]}/{chosen[1]}" if chosen else current,
        )

    def _ask_first_day(self, reading: RosterReading, choices: Choices) -> None:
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


def _span_words(first: date, last: date) -> str:
    if (first.day, last) == (1, end_of_month(first)):
        return date_format(first, "F Y")
    return _("%(first)s to %(last)s") % {"first": date_format(first, "j F Y"), "last": date_format(last, "j F Y")}


class MeaningsForm(forms.Form):
    """Validating it writes the user's answers into the Meanings that it was given."""

    def __init__(self, meanings: Meanings, data: QueryDict | None) -> None:
        super().__init__(data)
        self.codes = {f"code{place}": word for place, word in enumerate(meanings.codes.values())}
        self.names = {f"name{place}": word for place, word in enumerate(meanings.names)}
        for name, word in self.codes.items():
            text = word.text or _("an empty cell")
            self._ask(name, word, _("Meaning of %(code)s") % {"code": text}, meanings.choices_for(word))
            shift, start, end = word.shift or ((word.in_key and word.in_key.name) or word.text, None, None)
            self.fields[f"{name}_name"] = NameField(
                label=_("Name of shift %(code)s") % {"code": text}, initial=shift, required=False
            )
            for part, label, initial in (("start", _("%(code)s starts"), start), ("end", _("%(code)s ends"), end)):
                field = forms.TimeField(label=label % {"code": text}, initial=initial, required=False, widget=TIME)
                self.fields[f"{name}_{part}"] = field
        for name, word in self.names.items():
            self._ask(name, word, _("Who is %(name)s?") % {"name": word.text}, meanings.name_choices)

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
