from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.kinds.shift_variety import ShiftVarietyKind
from rosterapp.web.rules.form import RuleForm


class ShiftVarietyForm(RuleForm):
    kind = ShiftVarietyKind
    sentence = _("Everyone gets a mix of the day shifts, not nearly all of one")
    hint = _(
        "It follows your cover: where mornings are 40 of every 100 shifts, nobody has over 60 in 100 of theirs. "
        "A month from the master plan takes its mix from the plan."
    )
    miss = _("shifts")

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        super().__init__(rule, data)
        # The limits are an estimate, which must not be able to rule a roster out.
        self.withhold("strength")
        self.initial.setdefault("name", rule.name)
