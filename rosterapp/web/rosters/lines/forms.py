from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterapp.planning.holders import Person
from rosterapp.planning.words import span_of_dates
from rosterapp.services.duties.master_plan import Staffing
from rosterapp.web.forms import DateField


class FromDateForm(forms.Form):
    first = DateField(label=_("From"))

    def __init__(self, staffing: Staffing, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.staffing = staffing

    def clean_first(self) -> date:
        first: date = self.cleaned_data["first"]
        start = self.staffing.plan.first_day
        if first < start:
            raise forms.ValidationError(
                gettext("The master plan starts on %(dates)s.") % {"dates": span_of_dates(start, start)}
            )
        return first


class ChooseForm(FromDateForm):
    waiting = forms.BooleanField(label=_("Also count requests that are still waiting"), required=False)


class SwapForm(FromDateForm):
    one = forms.TypedChoiceField(label=_("Nurse"), coerce=int)
    other = forms.TypedChoiceField(label=_("Swaps with"), coerce=int)
    field_order = ["one", "other", "first"]

    def __init__(self, staffing: Staffing, *args: Any, **kwargs: Any) -> None:
        super().__init__(staffing, *args, **kwargs)
        holders, now = staffing.holders, staffing.now
        people = holders.people.values()
        nurses = [(person.key, person.name) for person in people if not _gone(person, now)]
        empty = [(person.key, person.label(now)) for person in holders.named(now) if _gone(person, now)]
        self.fields["one"].choices = [("", _("Choose…")), *nurses]  # type: ignore[attr-defined]
        self.fields["other"].choices = [("", _("Choose…")), *nurses, *empty]  # type: ignore[attr-defined]

    def clean(self) -> None:
        if self.errors:
            return
        one, other, first = (self.cleaned_data[name] for name in ("one", "other", "first"))
        holders = self.staffing.holders
        if one == other:
            self.add_error("other", gettext("Choose two different nurses."))
        elif holders.seat_of(one, first) is None and holders.seat_of(other, first) is None:
            self.add_error("other", gettext("Neither of them has a line on that date."))


def _gone(person: Person, when: date) -> bool:
    return person.removed or person.last < when
