from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.unavailable import UnavailableKind
from rosterapp.web.forms import WEEKDAY_CHOICES
from rosterapp.web.rules.fields import ClockTime
from rosterapp.web.rules.form import RuleForm


class UnavailableForm(RuleForm):
    kind = UnavailableKind
    sentence = _("Not available from {start} to {end} on {weekdays}")
    hint = _(
        "It rules out every shift that overlaps those hours, a night from the day before included. "
        "For no start before 09:00, say 00:00 to 09:00. An end before the start is on the next day."
    )

    start = ClockTime(label=_("From"))
    end = ClockTime(label=_("To"))
    weekdays = forms.MultipleChoiceField(
        label=_("Days"),
        choices=WEEKDAY_CHOICES,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Tick at least one.")},
    )

    def initial_values(self) -> dict[str, Any]:
        return dict(UnavailableKind.model_validate(self.rule.values))
