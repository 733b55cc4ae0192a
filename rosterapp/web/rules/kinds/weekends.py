from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.weekends import WeekendsKind
from rosterapp.web.rules.fields import Amount, per_field, pro_rata_field
from rosterapp.web.rules.form import RuleForm


class WeekendsForm(RuleForm):
    kind = WeekendsKind
    sentence = _("At most {max} weekends worked {per}")
    hint = _("One shift on a weekend day makes it a weekend worked.")
    miss = _("weekends")

    max = Amount(label=_("At most"), required=False)
    per = per_field()
    pro_rata = pro_rata_field()

    def add_fields(self) -> None:
        if WeekendsKind.model_validate(self.rule.values).min is not None:  # only an uploaded ward file asks for this
            self.fields["min"] = Amount(label=_("At least"), required=False)

    def check_values(self) -> None:
        least, most = self.cleaned_data.get("min"), self.cleaned_data["max"]
        if most is None and not least:
            self.add_error("max", _("Fill in a number."))
        elif least and most is not None and most < least:
            self.add_error("max", _("The most cannot be less than the least."))
