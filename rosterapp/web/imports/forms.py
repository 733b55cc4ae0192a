"""The forms to upload a file, and to answer what it leaves unclear."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from rosterapp.sheets.reading.dates import DAY_FIRST, MONTH_FIRST, ORDERS, AmbiguousDate
from rosterapp.sheets.reading.encodings import CODE_PAGES
from rosterapp.sheets.reading.files import check_size
from rosterapp.sheets.reading.lists import Choices, Reading
from rosterapp.sheets.reading.roster import NotUnderstood
from rosterapp.sheets.reading.table import SheetError

ORDER_LABELS = {DAY_FIRST: _("%(date)s (day first)"), MONTH_FIRST: _("%(date)s (month first)")}


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Your file"),
        help_text=_("A workbook (.xlsx, .xls or .ods) or a .csv file, of up to 5 MB."),
        allow_empty_file=True,
        error_messages={"required": _("Choose a file first.")},
    )

    def __init__(self, read: Callable[[bytes, Choices], object], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.read, self.content = read, b""

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        try:
            check_size(file.size)
            self.content = file.read()
            # These are no errors here, because the next page asks about them.
            with suppress(AmbiguousDate, NotUnderstood):
                self.read(self.content, Choices())
        except SheetError as error:
            raise forms.ValidationError(str(error)) from None
        return file


def choices_in(query: QueryDict) -> Choices:
    encoding, dates = query.get("encoding", ""), query.get("dates", "")
    return Choices(encoding if encoding in CODE_PAGES else "", dates if dates in ORDERS else "", query.get("sheet", ""))


class QuestionsForm(forms.Form):
    """Asks only what this file leaves unclear, showing the answers used so far. `choices_in` reads the reply."""

    def __init__(self, choices: Choices, reading: Reading[Any] | None, date: AmbiguousDate | None) -> None:
        super().__init__()
        if reading and len(reading.sheets) > 1:
            sheets = [(name, name) for name in sorted(reading.sheets)]
            label = _("The workbook has several sheets. Which one do you want?")
            self.fields["sheet"] = forms.ChoiceField(label=label, choices=sheets, initial=reading.sheets[0])
        if reading and len(reading.spellings) > 1:
            self.fields["encoding"] = forms.ChoiceField(
                label=_("Are the names spelt correctly?"),
                help_text=_("The file does not say which alphabet it uses. If this looks wrong, choose another."),
                choices=[(one.encoding, f"{one.sample} ({one.alphabet})") for one in reading.spellings],
                initial=reading.spellings[0].encoding,
            )
        # Where the file's other dates settle it, there is nothing to ask.
        if date and (reading is None or choices.dates):
            self.fields["dates"] = forms.ChoiceField(
                label=_("Which date is %(date)s?") % {"date": date.text},
                help_text=_("The other dates in the file are read the same way round."),
                choices=[
                    (way, ORDER_LABELS[way] % {"date": date_format(day, "j F Y")}) for way, day in date.meanings.items()
                ],
                initial=choices.dates,
                widget=forms.RadioSelect,
            )
        for name in ("sheet", "encoding"):
            if name not in self.fields and getattr(choices, name):
                self.fields[name] = forms.CharField(widget=forms.HiddenInput, initial=getattr(choices, name))
