"""What the forms of all kinds of rule share: whom it is for, must or goal, and its name."""

from collections.abc import Iterator
from string import Formatter
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from rosterapp.models import AppliesTo, Group, Method, Nurse, RuleSetting
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.services.rules.changing import save_rule
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.ranking import next_rank
from rosterapp.services.rules.room import need_room_for_rules
from rosterapp.services.rules.sentences import has_own_name
from rosterapp.sheets.names import tidy_name
from rosterapp.web.forms import DateField, Guarded
from rosterapp.web.rules.fields import TICKS, Amount, Cells, Tolerance

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class RuleForm(Guarded, forms.Form):
    """A kind's form declares its fields and says how they make a sentence.

    A field that is named like one of RuleSetting's is stored there, and any other of its own in `values`.
    """

    kind: ClassVar[type[Kind]]
    sentence: "StrOrPromise"
    """With a field's name in braces for each blank. Its other fields follow the sentence."""
    hint: "StrOrPromise" = ""
    miss: ClassVar["StrOrPromise"] = _("days")
    """What a tolerance is counted in."""

    who = forms.ChoiceField(
        label=_("Who is it for?"),
        choices=[("everyone", _("Everyone")), ("some", _("Only some roles, skills or nurses"))],
        widget=forms.RadioSelect({"class": "inline"}),
    )
    groups = forms.ModelMultipleChoiceField(
        Group.objects.none(), label=_("Roles and skills"), widget=TICKS, required=False
    )
    nurses = forms.ModelMultipleChoiceField(Nurse.objects.none(), label=_("Nurses"), widget=TICKS, required=False)
    strength = forms.ChoiceField(
        label=_("Is it a must or a goal?"),
        choices=[("must", _("A must: no roster may break it")), ("goal", _("A goal: met as far as the musts allow"))],
        widget=forms.RadioSelect,
    )
    weight = Amount(label=_("Weight"), help_text=_("A miss of a goal with weight 2 counts double."))
    tolerance = Tolerance(label=_("Tolerance"), help_text=_("The largest miss that you could live with, in %(unit)s."))
    weight_above = Amount(label=_("Weight when over"), help_text=_("Only if it differs."), required=False)
    tolerance_above = Tolerance(label=_("Tolerance when over"), help_text=_("Only if it differs."), required=False)
    applies_to = forms.ChoiceField(label=_("Use it in"), choices=AppliesTo.choices)
    first_day = DateField(label=_("First date"), required=False)
    last_day = DateField(label=_("Last date"), required=False)
    name = forms.CharField(
        label=_("Name"),
        help_text=_("Shown on the scorecard. Leave it empty to name it after the sentence."),
        max_length=MAX_NAME_LENGTH,
        required=False,
    )
    enabled = forms.BooleanField(label=_("Switched on"), required=False)

    def __init__(self, rule: RuleSetting, data: Any = None) -> None:
        self.rule, self.ward = rule, rule.ward
        self.ward_shifts = list(self.ward.shifts.all())
        super().__init__(data, initial=self._stored())
        self.add_fields()
        self._offer_choices()
        self._keep_measures_in_use()

    def add_fields(self) -> None:
        """For a kind whose fields depend on the rule."""

    def initial_values(self) -> dict[str, Any]:
        return self._defaults | self.rule.values

    def values(self) -> dict[str, Any]:
        """What the blanks say, by the names of the kind's fields. None stands for a field's default."""
        given = {name: self.cleaned_data[name] for name in self._value_fields()}
        return {name: None if value == self._defaults.get(name) else value for name, value in given.items()}

    def check_values(self) -> None:
        """Add errors for blanks that are each valid, but make no sense together."""

    def check_who(self) -> None:
        given = self.cleaned_data
        if given.get("who") == "some" and not (given.get("groups") or given.get("nurses")):
            self.add_error("who", _("Tick at least one role, skill or nurse."))

    def withhold(self, *names: str) -> None:
        """For a kind that offers no choice there."""
        for name in names:
            self.fields[name].disabled, self.fields[name].widget = True, forms.HiddenInput()

    def blanks(self) -> Iterator[dict[str, Any]]:
        """The sentence in pieces. `all` marks a list that means each thing ticked, rather than any one of them."""
        for text, name, _spec, _conversion in Formatter().parse(str(self.sentence)):
            yield {"text": text.strip(), "field": self[name] if name else None, "all": name in ("nurses", "weekdays")}

    def options(self) -> list[forms.BoundField]:
        return [field for field in self._not_in_sentence(self._own_fields()) if not field.is_hidden]

    def dates(self) -> list[forms.BoundField]:
        return self._not_in_sentence(["first_day", "last_day"])

    def shows_dates(self) -> bool:
        return any(field.value() or field.errors for field in self.dates())

    def measures(self) -> list[forms.BoundField]:
        names = ("weight", "weight_above", "tolerance", "tolerance_above")
        return [self[name] for name in names if name in self.fields]

    def clean(self) -> None:
        given = self.cleaned_data
        own_are_valid = not self.errors.keys() & set(self._own_fields())
        if own_are_valid and self.touched(*self._own_fields()):
            self.check_values()
        if self.touched("who", "groups", "nurses"):
            self.check_who()
        first, last = given.get("first_day"), given.get("last_day")
        if first and last and last < first:
            self.add_error("last_day", _("The last date cannot be before the first."))
        elif last and given.get("applies_to") == AppliesTo.MASTER:
            self.add_error("applies_to", _("A master plan holds no rule that ends. Choose the monthly rosters."))
        if given.get("strength") == "must":
            for field in self.measures():  # hidden for a must, so she could not put them right
                self.errors.pop(field.name, None)
                given.pop(field.name, None)

    def save(self) -> RuleSetting:
        rule, given = self.rule, self.cleaned_data
        if not rule.pk:
            need_room_for_rules(self.ward)
        if self.touched(*self._value_fields()):
            # Values that have no blank, such as some from an uploaded file, stay.
            values = {name: value for name, value in (rule.values | self.values()).items() if value is not None}
            rule.values = self.kind.model_validate(values).stored()
        is_goal = given["strength"] == "goal"
        if is_goal and not (rule.pk and rule.is_goal):
            rule.priority = next_rank(self.ward)
        rule.is_goal, rule.everyone = is_goal, given["who"] == "everyone"
        for name in given.keys() & _STORED_AS_GIVEN:
            setattr(rule, name, given[name])
        members: dict[str, Any] = {
            name: [] if rule.everyone and name in _WHO else given[name] for name in given.keys() & {*_WHO, *_PARTNERS}
        }
        is_unchanged = given["name"] and given["name"] == rule.name.strip()
        save_rule(rule, members, rule.name if is_unchanged else tidy_name(given["name"]))
        return rule

    @property
    def _defaults(self) -> dict[str, Any]:
        fields = self.kind.model_fields.items()
        return {field.alias or name: field.default for name, field in fields if not field.is_required()}

    def touched(self, *names: str) -> bool:
        """What she left alone is stored as it was, even where an uploaded file said it in an unusual way."""
        return not self.rule.pk or not set(names).isdisjoint(self.changed_data)

    def _not_in_sentence(self, names: list[str]) -> list[forms.BoundField]:
        placed = {blank["field"].name for blank in self.blanks() if blank["field"] is not None}
        return [self[name] for name in names if name not in placed]

    def _own_fields(self) -> list[str]:
        return [name for name in self.fields if name not in RuleForm.base_fields and name != "seen"]

    def _value_fields(self) -> list[str]:
        return [name for name in self._own_fields() if name not in (*_STORED_AS_GIVEN, *_PARTNERS)]

    def _stored(self) -> dict[str, Any]:
        rule = self.rule
        stored = {
            **{name: getattr(rule, name) for name in _STORED_AS_GIVEN},
            **self.initial_values(),
            "who": "everyone" if rule.everyone else "some",
            "strength": "goal" if rule.is_goal else "must",
        }
        if rule.pk:
            stored["name"] = rule.name if has_own_name(rule, self.ward_shifts) else ""
            stored |= {name: [each.pk for each in getattr(rule, name).all()] for name in (*_WHO, *_PARTNERS)}
        return stored

    def _offer_choices(self) -> None:
        for name, field in self.fields.items():
            if isinstance(field, Cells):
                field.offer(self.ward_shifts)
            elif isinstance(field, forms.ModelChoiceField) and name in ("nurses", "partners"):
                field.queryset = self.ward.nurses.filter(Q(removed_at=None) | Q(pk__in=self.initial.get(name, ())))
            elif isinstance(field, forms.ModelChoiceField):
                field.queryset = self.ward.groups.all()

    def _keep_measures_in_use(self) -> None:
        self.fields["tolerance"].help_text = str(self.fields["tolerance"].help_text) % {"unit": self.miss}
        in_use, two_sided = measures_in_use(self.rule, self.ward.method), {"min", "max"} <= self.fields.keys()
        for name in ("weight", "tolerance"):
            if name not in in_use:
                del self.fields[name]
            if name not in in_use or not two_sided:
                del self.fields[f"{name}_above"]
        if not self.ward.has_master_plan and self.rule.applies_to == AppliesTo.BOTH:
            del self.fields["applies_to"]


def measures_in_use(rule: RuleSetting, method: str) -> list[str]:
    """A weight that has been set tips the balance under every method, so it is never hidden."""
    weighed = method == Method.WEIGHTED or rule.weight != 1 or rule.weight_above not in (None, 1)
    return ["weight"] * weighed + ["tolerance"] * (method == Method.MINMAX)


_WHO, _PARTNERS = ("groups", "nurses"), ("partner_groups", "partners")
_STORED_AS_GIVEN = frozenset(
    {"per", "pro_rata", "whole_shifts", "applies_to", "enabled", "first_day", "last_day"}
    | {"weight", "weight_above", "tolerance", "tolerance_above"}
)
