from typing import TYPE_CHECKING

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Per
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.web.rules.fields import per_field, pro_rata_field, unit_field
from rosterapp.web.rules.parts import DaysForm

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class TotalForm(DaysForm):
    kind = TotalKind
    sentence = _("At least {min} and at most {max} {unit} of {shifts} {per}")
    hint: "StrOrPromise" = _(
        "Leave a number empty for no limit on that side. It is counted for each nurse over the whole roster: "
        "5 days a week means 20 days in a roster of four weeks."
    )
    miss = _("days or hours over the whole roster")

    unit = unit_field()
    per = per_field()
    pro_rata = pro_rata_field()
    whole_shifts = forms.BooleanField(
        label=_("Give or take half a shift"),
        help_text=_("Whole shifts seldom add up to an exact number of hours."),
        required=False,
    )

    def add_fields(self) -> None:
        """A new rule that bars a shift asks for no amounts. They appear when it is changed, so that it can be eased."""
        if not self.rule.pk and TotalKind.model_validate(self.rule.values).is_a_bar:
            self.sentence, self.hint = _("Never on {shifts}"), ""
            self.withhold("min", "max", "unit", "per", "pro_rata", "whole_shifts")

    def check_values(self) -> None:
        given = dict(self.cleaned_data)
        super().check_values()
        only_dates = given["on_dates"] and not (given["on_days"] or given["on_numbers"])
        if only_dates and given["per"] != Per.ROSTER and (given["min"] or given["max"]):
            self.add_error("per", _("For single dates, choose “%(choice)s”.") % {"choice": Per.ROSTER.label})
