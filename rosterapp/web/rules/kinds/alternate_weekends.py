from typing import Any

from django.utils.translation import gettext_lazy as _

from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.rules.kinds.alternate_weekends import AlternateWeekendsKind
from rosterapp.web.forms import DateField
from rosterapp.web.rules.form import RuleForm


class AlternateWeekendsForm(RuleForm):
    kind = AlternateWeekendsKind
    sentence = _("Every other weekend off, beginning with the weekend of {first_off}")
    hint = _(
        "It goes on from roster to roster. The weekends in between may be worked. "
        "A master plan can hold it only if it lasts an even number of weeks."
    )

    first_off = DateField(label=_("A date in the first weekend off"))

    def initial_values(self) -> dict[str, Any]:
        return dict(AlternateWeekendsKind.model_validate(self.rule.values))

    def check_values(self) -> None:
        if not is_weekend(self.ward, self.cleaned_data["first_off"]):
            self.add_error("first_off", _("Choose a date that is in a weekend."))
