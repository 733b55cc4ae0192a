from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.kinds.spread import SpreadKind
from rosterapp.web.rules.form import RuleForm


class SpreadForm(RuleForm):
    kind = SpreadKind
    sentence = _("Nurses beyond the least cover are spread evenly over the days")
    hint = _(
        "Where contracts give more hours than the cover needs, no shift gets much more than its part of them, "
        "a weekend shift gets at most one nurse more, and a night gets none. A month from the master plan takes "
        "its spread by day from the plan."
    )
    miss = _("nurses")

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        super().__init__(rule, data)
        # The ceilings are an estimate, which must not be able to rule a roster out.
        self.withhold("strength", "who")
        self.initial.setdefault("name", rule.name)
