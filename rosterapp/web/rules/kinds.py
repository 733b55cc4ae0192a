"""The form of each kind of rule.

A new kind takes a class here, its sentence in services.rules.sentences and an entry in services.rules.catalogue.
"""

from collections.abc import Callable, Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Per, RuleSetting
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.services.balances.measures import SHARE_EVENLY, Measure
from rosterapp.web.rules.fields import TICKS, Amount, Cells, DayCount, per_field, pro_rata_field, unit_field
from rosterapp.web.rules.form import RuleForm
from rosterapp.web.rules.parts import DaysForm, RangeForm

KINDS: dict[str, type[RuleForm]] = {}


def form_of(kind: str) -> Callable[[type[RuleForm]], type[RuleForm]]:
    return lambda form: KINDS.setdefault(kind, form)


def form_for(rule: RuleSetting, data: Any = None) -> RuleForm:
    return KINDS[rule.kind](rule, data)


@form_of("gap")
class GapForm(RuleForm):
    sentence = _("At least {hours} hours between shifts")
    miss = _("times (each short rest is 1)")

    hours = Amount(label=_("Hours"))


@form_of("rest_after")
class RestAfterForm(RuleForm):
    sentence = _("After {shifts} at least {days} days off")
    hint = _("The days off follow the last of these shifts in a row. Leave counts as a day off.")

    shifts = Cells(label=_("Shifts"))
    days = DayCount(label=_("Days off"))


@form_of("run")
class RunForm(RangeForm):
    sentence = _("At least {min} and at most {max} days in a row of {shifts}")

    min = DayCount(label=_("At least"), required=False)
    max = DayCount(label=_("At most"), required=False)


@form_of("window")
class WindowForm(RangeForm):
    sentence = _("At least {min} and at most {max} {unit} of {shifts} in any {days} days")
    miss = _("days or hours, as in the sentence")
    defaults = {"unit": "days"}

    unit = unit_field()
    days = DayCount(label=_("Days in the stretch"), min_value=1)


@form_of("total")
class TotalForm(DaysForm):
    sentence = _("At least {min} and at most {max} {unit} of {shifts} {per}")
    hint = _(
        "Leave a number empty for no limit on that side. It is counted for each nurse over the whole roster: "
        "5 days a week means 20 days in a roster of four weeks."
    )
    miss = _("days or hours over the whole roster")
    defaults = {"unit": "days"}

    unit = unit_field()
    per = per_field()
    pro_rata = pro_rata_field()
    whole_shifts = forms.BooleanField(
        label=_("Give or take half a shift"),
        help_text=_("Whole shifts seldom add up to an exact number of hours."),
        required=False,
    )

    def check_values(self) -> None:
        given = dict(self.cleaned_data)
        super().check_values()
        only_dates = given["on_dates"] and not (given["on_days"] or given["on_numbers"])
        if only_dates and given["per"] != Per.ROSTER and (given["min"] or given["max"]):
            self.add_error("per", _("For single dates, choose “%s”.") % Per.ROSTER.label)


@form_of("weekends")
class WeekendsForm(RuleForm):
    sentence = _("At most {max} weekends worked {per}")
    hint = _("One shift on a weekend day makes it a weekend worked.")
    miss = _("weekends")

    max = Amount(label=_("At most"), required=False)
    per = per_field()
    pro_rata = pro_rata_field()

    def add_fields(self) -> None:
        if "min" in self.rule.values:  # only an uploaded ward file asks for this
            self.fields["min"] = Amount(label=_("At least"), required=False)

    def check_values(self) -> None:
        least, most = self.cleaned_data.get("min"), self.cleaned_data["max"]
        if most is None and not least:
            self.add_error("max", _("Fill in a number."))
        elif least and most is not None and most < least:
            self.add_error("max", _("The most cannot be less than the least."))


@form_of(SHARE_EVENLY)
class ShareForm(RuleForm):
    sentence = _("Whoever had more than her share gets less next")
    hint = _(
        "Each roster looks back at the twelve months published before it, and allows for contract share and leave. "
        "Nobody catches up by more than about a block of nights, a weekend, a holiday and a shift's hours a month."
    )
    miss = _("nights, weekends, holidays or shifts")
    defaults = {"bend_plan": False}

    shared = forms.MultipleChoiceField(
        label=_("What to share"),
        choices=Measure.choices,
        widget=TICKS,
        error_messages={"required": _("Tick at least one.")},
    )
    bend_plan = forms.BooleanField(
        label=_("Even out nights and weekends even if that changes more of the master plan"),
        help_text=_(
            "Otherwise the fewest changes come first, and this only helps to choose who covers for leave. "
            "A month with no leave is always exactly the master plan."
        ),
        required=False,
    )

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        super().__init__(rule, data)
        # As a must, last year's rosters could make next month's impossible.
        self.withhold("strength")
        self.fields.pop("applies_to", None)
        if not self.ward.has_master_plan:
            del self.fields["bend_plan"]
        self.initial.setdefault("name", rule.name)


@form_of(RuleSetting.SPREAD)
class SpreadForm(RuleForm):
    sentence = _("Nurses beyond the least cover are spread evenly over the days")
    hint = _(
        "Where contracts give more hours than the cover needs, no shift gets much more than its part of them, "
        "and a night gets at most one nurse more. A month made from the master plan keeps the plan's spread."
    )
    miss = _("nurses")

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        super().__init__(rule, data)
        # The ceilings are an estimate, which must not be able to rule a roster out.
        self.withhold("strength", "who")
        self.initial.setdefault("name", rule.name)


@form_of("cover")
class CoverForm(DaysForm):
    sentence = _("At least {min} and at most {max} nurses on {shifts} each day")
    hint = _(
        "Leave a number empty for no limit on that side. Say below who counts. Several shifts are counted together, "
        "so for one on every shift, add a rule for each."
    )
    miss = _("nurses")


@form_of("sequence")
class SequenceForm(RuleForm):
    """A blank for each day, and one to spare."""

    hint = _("Each blank is one day. Fill in the last one to make the order longer.")
    miss = _("times (each time is 1)")

    def initial_values(self) -> dict[str, Any]:
        return {f"step_{day}": cells for day, cells in enumerate(self.rule.values["pattern"], 1)}

    def add_fields(self) -> None:
        sent = max((day for day in range(1, MAX_DAYS + 1) if f"step_{day}" in self.data), default=0)
        self.steps = [f"step_{day}" for day in range(1, max(sent, len(self.rule.values["pattern"])) + 2)][:MAX_DAYS]
        for day, name in enumerate(self.steps, 1):
            self.fields[name] = Cells(label=gettext("Day %d") % day, required=day == 1)

    def blanks(self) -> Iterator[dict[str, Any]]:
        for day, name in enumerate(self.steps):
            text, empty = (_("then"), _("(nothing more)")) if day else (_("Never"), None)
            yield {"text": text, "field": self[name], "empty": empty, "grows": name == self.steps[-1]}

    def values(self) -> dict[str, Any]:
        return {"pattern": [cells for name in self.steps if (cells := self.cleaned_data[name])]}

    def check_values(self) -> None:
        for name in self.steps[: len(self.values()["pattern"])]:
            if not self.cleaned_data[name]:
                self.add_error(name, _("Tick something for this day, or clear the days after it."))
