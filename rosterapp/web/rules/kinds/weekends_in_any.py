from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.planning.limits import MAX_DAYS
from rosterapp.services.rules.kinds.weekends_in_any import WeekendsInAnyKind
from rosterapp.web.rules.fields import Amount
from rosterapp.web.rules.form import RuleForm


class WeekendsInAnyForm(RuleForm):
    kind = WeekendsInAnyKind
    sentence = _("At most {max} weekends worked in any {of} in a row")
    hint = _(
        "One shift on a weekend day makes it a weekend worked. The weekends just before and after a roster count too. "
        "For a weekend off in any four, say 3 in any 4."
    )
    miss = _("weekends")

    max = Amount(label=_("At most"))
    of = forms.IntegerField(label=_("Weekends in a row"), min_value=1, max_value=MAX_DAYS // 7 + 1)

    def add_fields(self) -> None:
        if self.initial["min"] is not None:  # only an uploaded ward file asks for this
            self.fields["min"] = Amount(label=_("At least"), required=False)
            self.fields["max"].required = False

    def check_values(self) -> None:
        least, most = self.cleaned_data.get("min"), self.cleaned_data["max"]
        if most is None:
            return
        if most >= self.cleaned_data["of"]:
            self.add_error("max", _("That allows every weekend. Make it less than the number in a row."))
        elif least and most < least:
            self.add_error("max", _("The most cannot be less than the least."))
