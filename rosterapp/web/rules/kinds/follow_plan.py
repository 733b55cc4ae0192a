from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.kinds.follow_plan import FollowPlanKind
from rosterapp.web.rules.form import RuleForm


class FollowPlanForm(RuleForm):
    kind = FollowPlanKind
    sentence = _("Each month changes as few cells of the master plan as it can")
    hint = _(
        "Goals that rank below this one give way to save a change, so someone may get a single night. "
        "Whatever its rank, a month with no leave and nothing owed is exactly the master plan."
    )
    miss = _("cells")

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        super().__init__(rule, data)
        # As a must, a single day's leave could make a month impossible.
        self.withhold("strength", "who")
        self.fields.pop("applies_to", None)
        self.initial.setdefault("name", rule.name)
