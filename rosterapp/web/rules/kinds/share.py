from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.kinds.share import Measure, ShareKind
from rosterapp.web.rules.fields import TICKS
from rosterapp.web.rules.form import RuleForm


class ShareForm(RuleForm):
    kind = ShareKind
    sentence = _("Whoever had more than their share gets less next")
    hint = _(
        "Each roster looks back at the twelve months published before it, and allows for contract share and leave. "
        "Nobody catches up by more than about a block of nights, a weekend, a holiday and a shift's hours a month. "
        "In a master plan, every line gets nearly the same."
    )
    miss = _("nights, weekends, holidays or shifts")

    shared = forms.MultipleChoiceField(
        label=_("What to share"),
        choices=Measure.choices,
        widget=TICKS,
        error_messages={"required": _("Tick at least one.")},
    )

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        super().__init__(rule, data)
        # As a must, last year's rosters could make next month's impossible.
        self.withhold("strength")
        self.initial.setdefault("name", rule.name)
