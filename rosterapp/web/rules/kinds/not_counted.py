from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.kinds.not_counted import NotCountedKind
from rosterapp.web.rules.parts import NamedNursesForm


class NotCountedForm(NamedNursesForm):
    kind = NotCountedKind
    sentence = _("Do not count {nurses} toward cover up to and including {last_day}")
    hint = _(
        "For someone new, or back after a long absence. They get shifts, on top of the nurses that each shift needs. "
        "It holds in dated rosters only, never in a master plan."
    )

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        super().__init__(rule, data)
        self.withhold("strength")
        for name in ("applies_to", "weight", "tolerance"):
            self.fields.pop(name, None)
        self.fields["last_day"].required = True
