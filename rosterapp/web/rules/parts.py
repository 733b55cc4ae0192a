"""Groups of fields that several kinds of rule have."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import AppliesTo
from rosterapp.planning.fields import HOLIDAY, LEAVE, OFF, WEEKDAYS
from rosterapp.web.forms import WEEKDAY_CHOICES
from rosterapp.web.rules.fields import TICKS, Amount, Cells, Dates, DayNumbers
from rosterapp.web.rules.form import RuleForm

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

NAMED_DAYS = [*WEEKDAY_CHOICES, (HOLIDAY, _("Public holidays"))]
WAYS = ("days", "dates", "numbers")
DAY_FIELDS = [f"{key}_{way}" for key in ("on", "except") for way in WAYS]


class RangeForm(RuleForm):
    hint: "StrOrPromise" = _("Leave a number empty for no limit on that side.")

    shifts = Cells(label=_("Shifts"))
    min: forms.Field = Amount(label=_("At least"), required=False)
    max: forms.Field = Amount(label=_("At most"), required=False)

    def check_values(self) -> None:
        least, most = self.cleaned_data["min"], self.cleaned_data["max"]
        if not least and most is None:
            self.add_error("min", _("Fill in the least, the most, or both."))
        elif least is not None and most is not None and most < least:
            self.add_error("max", _("The most cannot be less than the least."))
        if self.cleaned_data.get("unit") == "hours" and set(self.cleaned_data["shifts"]) <= {OFF, LEAVE}:
            self.add_error("unit", _("Days off and leave have no hours. Count them in days."))


class NamedNursesForm(RuleForm):
    """For a rule about particular nurses, who are a blank in its sentence."""

    fewest_nurses = 1

    def add_fields(self) -> None:
        self.withhold("who")
        del self.fields["groups"]
        self.fields["nurses"].widget = forms.CheckboxSelectMultiple()

    def check_who(self) -> None:
        if "nurses" not in self.errors and len(self.cleaned_data["nurses"]) < self.fewest_nurses:
            self.add_error("nurses", _("Tick at least two.") if self.fewest_nurses > 1 else _("Tick at least one."))


class SomeDaysForm(RuleForm):
    """For a rule that may hold on some days only."""

    on_days = forms.MultipleChoiceField(label=_("Only on"), choices=NAMED_DAYS, widget=TICKS, required=False)
    on_dates = Dates(label=_("Only on these dates"))
    on_numbers = DayNumbers(label=_("Only on these days of the plan, such as 1, 8"), required=False)
    except_days = forms.MultipleChoiceField(label=_("Except on"), choices=NAMED_DAYS, widget=TICKS, required=False)
    except_dates = Dates(label=_("Except on these dates"))
    except_numbers = DayNumbers(label=_("Except on these days of the plan"), required=False)

    def initial_values(self) -> dict[str, Any]:
        initial = super().initial_values()
        for key in ("on", "except"):
            listed = initial.pop(key, None) or ()
            initial |= {f"{key}_{way}": [day for day in listed if _way(day) == way] for way in WAYS}
        return initial

    def values(self) -> dict[str, Any]:
        values = super().values()
        for key in ("on", "except"):
            values[key] = [day for way in WAYS for day in values.pop(f"{key}_{way}")] or None
        return values

    def check_values(self) -> None:
        given = dict(self.cleaned_data)
        on, but = ({day for way in WAYS for day in given[f"{key}_{way}"]} for key in ("on", "except"))
        super().check_values()
        if (on and on <= but) or but >= set(WEEKDAYS):
            self.add_error("except_days", _("That leaves no day for the rule to hold on."))
        elif on and on <= {HOLIDAY, *given["on_dates"]} and given.get("applies_to") == AppliesTo.MASTER:
            self.add_error("applies_to", _("The master plan has no dates or holidays. Choose the monthly rosters."))

    def options(self) -> list[forms.BoundField]:
        return [field for field in super().options() if field.name not in DAY_FIELDS]

    def day_choices(self) -> list[dict[str, Any]]:
        """For `on` and for `except`: the weekdays, and the rarer fields with whether they are in use."""
        choices = []
        for key in ("on", "except"):
            days, *rare = (self[f"{key}_{way}"] for way in WAYS)
            choices.append({"days": days, "rare": rare, "rare_used": any(field.value() for field in rare)})
        return choices

    def names_days(self) -> bool:
        return any(self[name].value() for name in DAY_FIELDS)


class DaysForm(SomeDaysForm, RangeForm):
    """A range that may hold on some days only."""


def _way(day: int | str) -> str:
    return "numbers" if isinstance(day, int) else "days" if day in (*WEEKDAYS, HOLIDAY) else "dates"
