"""The form for one skill-mix rule."""

from typing import Any, cast

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Group, RuleSetting
from rosterapp.planning.fields import WEEKDAYS, WORK
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.services.cover.needs import Need
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.sentences import has_own_name
from rosterapp.services.rules.skill_mix import OnHolidays, chosen_days, day_values, save_mix_rules
from rosterapp.sheets.names import tidy_name
from rosterapp.web.cover.fields import HeadCount, out_of_order
from rosterapp.web.forms import WEEKDAY_CHOICES, Guarded
from rosterapp.web.rules.fields import ClockTime

TICKS = forms.CheckboxSelectMultiple({"class": "inline"})


class SkillMixForm(Guarded, forms.Form):
    groups = forms.ModelMultipleChoiceField(
        Group.objects.none(),
        label=_("Role or skill"),
        help_text=_("If you tick several, a nurse with any of them counts."),
        widget=TICKS,
        required=False,
    )
    least = HeadCount(label=_("At least"))
    ideal = HeadCount(label=_("Ideally"))
    most = HeadCount(label=_("At most"))
    shifts = forms.MultipleChoiceField(label=_("On which shifts"), widget=TICKS, required=False)
    start = ClockTime(label=_("From"), required=False)
    end = ClockTime(label=_("Until"), required=False)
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
        choices=[("must", _("A must")), ("goal", _("A goal: met as often as can be"))],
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
        need = Need(given.get("least"), given.get("most"), given.get("ideal"))
        if not (need.least or need.ideal) and need.most is None and not {*need._fields} & set(self.errors):
            self.add_error("least", _("Say how many are needed, or the most allowed."))
        for name, error in out_of_order(need).items():
            self.add_error(name, error)
        if given.get("start") or given.get("end"):
            self._check_time_of_day()
        else:
            for name in ("groups", "shifts"):
                if name in given and not given[name]:
                    self.add_error(name, _("Tick at least one."))
        if given.get("weekdays") == [] and given.get("holidays") != OnHolidays.ALWAYS:
            self.add_error("weekdays", _("Tick at least one."))

    def _check_time_of_day(self) -> None:
        given = self.cleaned_data
        if missing := [name for name in ("start", "end") if not given.get(name)]:
            self.add_error(missing[0], _("Give both times, or neither."))
        elif given.get("shifts"):
            self.add_error("shifts", _("Give shifts or a time of day, not both."))
        elif hours := self._for_time_of_day().unstaffed([shift.as_shift() for shift in self.ward_shifts]):
            text = _("No shift of the same day is on duty at %(hours)s. Choose other times.")
            self.add_error("start", text % {"hours": hours})

    def _for_time_of_day(self) -> CoverKind:
        given = self.cleaned_data
        return CoverKind(shifts=[WORK], start=f"{given['start']:%H:%M}", end=f"{given['end']:%H:%M}")

    def save(self) -> None:
        """A cover rule adds its shifts up, so "on each of these shifts" is one rule for each."""
        given = self.cleaned_data
        days = day_values(given["weekdays"], given["holidays"])
        each = [given["shifts"]] if given["together"] else [[code] for code in given["shifts"]]
        places = [self._for_time_of_day()] if given["start"] else [CoverKind(shifts=codes) for codes in each]
        covers = [place.but(min=given["least"], max=given["most"], ideal=given["ideal"], **days) for place in places]
        self.rule.is_goal, self.rule.everyone = given["kind"] == "goal", not given["groups"]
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
            "ideal": cover.ideal,
            "start": cover.start,
            "end": cover.end,
            "shifts": [] if cover.start else cover.shifts,
            "together": len(cover.shifts) > 1,
            "weekdays": weekdays,
            "holidays": holidays.value,
            "kind": "goal" if rule.is_goal else "must",
            "name": rule.name if has_own_name(rule, self.ward_shifts) else "",
        }
