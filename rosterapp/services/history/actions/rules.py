"""Rules and goals."""

from django.utils.translation import gettext_lazy as _

from rosterapp.models import Method
from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Quoted


class RuleSaved(Action, key="rules.saved"):
    rule: str
    sentence = _("Saved “%(rule)s”.")


class RuleDeleted(Action, key="rules.deleted"):
    rule: str
    sentence = _("Deleted “%(rule)s”.")


class RuleSwitchedOn(Action, key="rules.switched_on"):
    rule: str
    sentence = _("Switched on “%(rule)s”.")


class RuleSwitchedOff(Action, key="rules.switched_off"):
    rule: str
    sentence = _("Switched off “%(rule)s”.")


class RulesAdded(Action, key="rules.added"):
    rules: Quoted
    sentence = _("Now in use: %(rules)s.")


class GoalRanked(Action, key="rules.ranked"):
    goal: str
    rank: int
    sentence = _("“%(goal)s” now has rank %(rank)d.")


class GoalSharesRank(Action, key="rules.shares_rank"):
    goal: str
    rank: int
    sentence = _("“%(goal)s” now shares rank %(rank)d.")


class MethodChosen(Action, key="rules.method_chosen"):
    method: Method
    sentence = _("Goals are now balanced: %(method)s.")
