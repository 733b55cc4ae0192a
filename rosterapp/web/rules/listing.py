"""What the list of rules and goals shows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterapp.models import AppliesTo, Method, RuleSetting, ShiftType, Ward
from rosterapp.planning.words import number
from rosterapp.services.problems.cautions import cautions
from rosterapp.services.rules.building import is_in_master_plan
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.follow_plan import FollowPlanKind
from rosterapp.services.rules.ranking import ranks_of
from rosterapp.services.rules.sentences import has_own_name, sentence
from rosterapp.services.rules.starter import missing_starter_rules, shortfalls
from rosterapp.services.rules.working_time import missing_working_time_rules
from rosterapp.web.rules.form import measures_in_use
from rosterapp.web.rules.kinds import KINDS

METHODS = {
    Method.PRIORITY: gettext_lazy("A higher goal is never given up for a lower one. Choose this if in doubt."),
    Method.WEIGHTED: gettext_lazy("Every miss counts by its goal's weight, and the sum is kept as low as can be."),
    Method.MINMAX: gettext_lazy("You say how large a miss you could live with, and the worst miss is kept small."),
}


@dataclass(frozen=True)
class Row:
    rule: RuleSetting
    sentence: str
    own_name: bool
    tags: list[str]
    editable: bool
    caution: str


def list_context(ward: Ward) -> dict[str, Any]:
    rules, shifts = list(ward.rules.in_full()), list(ward.shifts.all())
    flagged = cautions(ward, rules)
    rows = {rule: _row(rule, ward, shifts, flagged.get(rule.pk, "")) for rule in rules}
    return {
        "musts": [rows[rule] for rule in rules if not rule.is_goal],
        "goals": [rows[rule] for rule in rules if rule.is_goal],
        "ranks": [[rows[rule] for rule in rank] for rank in ranks_of(rules)],
        "ranked": ward.method == Method.PRIORITY,
        "methods": METHODS.items(),
        "suggested": len(missing_starter_rules(ward)) if rules else 0,
        "shortfalls": shortfalls(ward),
        "plan_comes_last": ward.has_master_plan and not of_kind(FollowPlanKind, rules),
        "lacks_working_time": bool(missing_working_time_rules(rules)),
    }


def _row(rule: RuleSetting, ward: Ward, shifts: Sequence[ShiftType], caution: str) -> Row:
    tags = list(_tags(rule, ward))
    return Row(rule, sentence(rule, shifts), has_own_name(rule, shifts), tags, rule.kind in KINDS, caution)


def _tags(rule: RuleSetting, ward: Ward) -> Iterator[str]:
    if not rule.enabled:
        yield _("Switched off")
    if rule.applies_to != AppliesTo.BOTH:
        yield _("Master plan only") if rule.applies_to == AppliesTo.MASTER else _("Monthly rosters only")
    elif ward.has_master_plan and not is_in_master_plan(rule, ward.plan_start, ward.plan_days):
        yield _("Monthly rosters only")
    for measure in measures_in_use(rule, ward.method) if rule.is_goal else ():
        below, above = getattr(rule, measure), getattr(rule, f"{measure}_above")
        values = {"measure": _("Weight") if measure == "weight" else _("Tolerance"), "below": number(below)}
        if above in (None, below):
            yield _("%(measure)s %(below)s") % values
        else:
            yield _("%(measure)s %(below)s when short, %(above)s when over") % {**values, "above": number(above)}
