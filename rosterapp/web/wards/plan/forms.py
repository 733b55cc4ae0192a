from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import PlanKind, Ward
from rosterapp.models.wards import CALENDAR_MONTH
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.services.wards.cycles import per_cycle_rules
from rosterapp.services.wards.details import save_plan
from rosterapp.web.forms import DateField, Guarded

KINDS = [
    (PlanKind.ROTATING, _("Rotating: everyone moves down one line after each cycle. This is the fairest.")),
    (PlanKind.REPEATING, _("Repeating: each nurse keeps their own line, cycle after cycle.")),
    (PlanKind.DATED, _("No master plan: each roster is made directly from the rules.")),
]


class PlanForm(Guarded, forms.ModelForm):
    plan_kind = forms.ChoiceField(label=_("Kind of plan"), choices=KINDS, widget=forms.RadioSelect)
    plan_start = DateField(label=_("First day"))
    plan_days = forms.IntegerField(
        label=_("Length in days"),
        help_text=_("Of one cycle or, with no master plan, of the first roster of a ward that goes by calendar month."),
        min_value=1,
        max_value=MAX_DAYS,
    )
    rescale = forms.BooleanField(
        label=_("Scale the rules that count “a cycle” to a new length"), required=False, initial=True
    )

    class Meta:
        model = Ward
        fields = ["plan_kind", "rings_by_role", "plan_start", "plan_days"]
        help_texts = {
            "rings_by_role": _(
                "For a rotating plan. Nurses under different rules, such as part-timers, always rotate apart."
            )
        }

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data, instance=ward)
        if not per_cycle_rules(ward).exists():
            del self.fields["rescale"]
        if ward.period != CALENDAR_MONTH:
            # With no master plan, the period says how long each roster is.
            self.fields["plan_days"].widget.attrs["class"] = "cycle-only"
            self.fields["plan_days"].help_text = ""

    def save(self, commit: bool = True) -> Ward:
        old_days = self.initial["plan_days"] if self.cleaned_data.get("rescale") else None
        save_plan(self.instance, rescale_from_days=old_days)
        return self.instance
