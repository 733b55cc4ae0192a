"""The form for one skill-mix rule."""

from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Group, RuleSetting
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.sentences import has_own_name
from rosterapp.services.rules.skill_mix import OnHolidays, chosen_days, day_values, save_mix_rules
from rosterapp.sheets.names import tidy_name
from rosterapp.web.cover.forms import OUT_OF_ORDER, HeadCount
from rosterapp.web.forms import WEEKDAY_CHOICES, Guarded

TICKS = forms.CheckboxSelectMultiple({"class": "inline"})


class SkillMixForm(Guarded, forms.Form):
    groups = forms.ModelMultipleChoiceField(
        Group.objects.none(),
        label=_("Role or skill"),
        help_text=_("If you tick several, a nurse with any of them counts."),
        widget=TICKS,
        error_messages={"required": _("Tick at least one.")},
    )
    least = HeadCount(label=_("At least"))
    most = HeadCount(label=_("At most"))
    shifts = forms.MultipleChoiceField(
        label=_("On which shifts"), widget=TICKS, error_messages={"required": _("Tick at least one.")}
    )
    together = forms.BooleanField(
        label=_("Count the ticked shifts together"),
        help_text=_("Unticked, each shift needs this many, and gets its own line in the list."),
        required=False,
    )
    weekdays = forms.MultipleChoiceField(
        label=_("On which days"), choices=WEEKDAY_CHOICES, widget=TICKS, required=False
    )
    holidays = forms.ChoiceField(
        label=_("On a public holiday"),
        choices=[
            (OnHolidays.AS_WEEKDAY.value, _("Go by the day of the week")),
            (OnHolidays.ALWAYS.value, _("Always needed")),
            (OnHolidays.NEVER.value, _("Not needed")),
        ],
    )
    kind = forms.ChoiceField(
        label=_("This is"),
        choices=[("must", _("A must: no roster without it")), ("goal", _("A goal: met as often as can be"))],
    )
    name = forms.CharField(label=_("Your own name for it (optional)"), max_length=MAX_NAME_LENGTH, required=False)

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        self.rule = rule
        self.ward_shifts = list(rule.ward.shifts.all())
        super().__init__(data, initial=self._stored(), auto_id="mix_%s")
        cast("forms.ModelChoiceField[Group]", self.fields["groups"]).queryset = rule.ward.groups.all()
        cast(forms.ChoiceField, self.fields["shifts"]).choices = [
            (shift.code, shift.name)
            for shift in self.ward_shifts
            if not shift.fixed_only or shift.code in self.initial.get("shifts", ())
        ]

    def clean(self) -> None:
        given = self.cleaned_data
        least, most = given.get("least"), given.get("most")
        if not least and most is None and not {"least", "most"} & set(self.errors):
            self.add_error("least", _("Say how many are needed, or the most allowed."))
        if least is not None and most is not None and most < least:
            self.add_error("most", OUT_OF_ORDER)
        if given.get("weekdays") == [] and given.get("holidays") != OnHolidays.ALWAYS:
            self.add_error("weekdays", _("Tick at least one."))

    def save(self) -> None:
        """A cover rule adds its shifts up, so "on each of these shifts" is one rule for each."""
        given = self.cleaned_data
        days = day_values(given["weekdays"], given["holidays"])
        covers = [
            CoverKind(shifts=codes, min=given["least"], max=given["most"]).but(**days)
            for codes in ([given["shifts"]] if given["together"] else [[code] for code in given["shifts"]])
        ]
        self.rule.is_goal = given["kind"] == "goal"
        save_mix_rules(self.rule, covers, given["groups"], tidy_name(given["name"]))

    def _stored(self) -> dict[str, Any]:
        rule = self.rule
        if not rule.pk:
            return {"least": 1, "weekdays": WEEKDAYS}
        cover = CoverKind.model_validate(rule.values)
        weekdays, holidays = chosen_days(cover) or (WEEKDAYS, OnHolidays.AS_WEEKDAY)
        return {
            "groups": [group.pk for group in rule.groups.all()],
            "least": cover.min,
            "most": cover.max,
            "shifts": cover.shifts,
            "together": len(cover.shifts) > 1,
            "weekdays": weekdays,
            "holidays": holidays.value,
            "kind": "goal" if rule.is_goal else "must",
            "name": rule.name if has_own_name(rule, self.ward_shifts) else "",
        }
