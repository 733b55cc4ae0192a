from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Group, Nurse
from rosterapp.services.rules.kinds.together import TogetherKind
from rosterapp.web.rules.fields import TICKS, Cells
from rosterapp.web.rules.parts import SomeDaysForm


class TogetherForm(SomeDaysForm):
    kind = TogetherKind
    sentence = _("Works {shifts} only with {partners} on the same shift")
    hint = _(
        "Any one of those whom you tick is enough. As a must, it gives no shift on a day when all of them are away. "
        "Say below who needs them."
    )
    miss = _("shifts without them")

    shifts = Cells(label=_("Shifts"))
    partners = forms.ModelMultipleChoiceField(
        Nurse.objects.none(), label=_("With whom"), widget=forms.CheckboxSelectMultiple, required=False
    )
    partner_groups = forms.ModelMultipleChoiceField(
        Group.objects.none(), label=_("Or with anyone who has this role or skill"), widget=TICKS, required=False
    )

    def options(self) -> list[forms.BoundField]:
        return [field for field in super().options() if len(field)]

    def check_values(self) -> None:
        super().check_values()
        given = self.cleaned_data
        if not (given["partners"] or given["partner_groups"]):
            self.add_error("partners", _("Tick at least one."))

    def clean(self) -> None:
        super().clean()
        given = self.cleaned_data
        partners = list(given.get("partners", ()))
        is_one = len(partners) == 1 and not given.get("partner_groups")
        is_under_it = is_one and (given.get("who") == "everyone" or partners[0] in given.get("nurses", ()))
        if is_under_it and self.touched("partners", "partner_groups", "who", "nurses"):
            self.add_error("partners", _("%(name)s cannot be their own only partner.") % {"name": partners[0]})
