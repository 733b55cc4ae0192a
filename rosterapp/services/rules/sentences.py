"""A rule setting in plain words, as it was set: before it is scaled to a roster or a nurse."""

from collections.abc import Callable, Sequence

from django.utils.translation import gettext as _

from rosterapp.models import Per, RuleSetting, ShiftType
from rosterapp.planning.fields import LEAVE, OFF, WORK
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.rules import Cover, Gap, RestAfter, Run, Total, Weekends, Window
from rosterapp.planning.rules import Sequence as Order
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.words import Words, between, capitalised, listing, quantity
from rosterapp.services.balances.measures import SHARE_EVENLY, Measure
from rosterapp.services.cover.needs import mix_sentence


class SettingWords(Words):
    """Words for a ward whose dates are not chosen yet."""

    def __init__(self, shifts: Sequence[ShiftType]) -> None:
        self.shifts = shifts

    def cells(self, listed: Sequence[str]) -> str:
        names = {WORK: _("duty"), OFF: _("rest"), LEAVE: _("leave")} | {s.code: s.name for s in self.shifts}
        return listing([names.get(code) or _("%s (a removed shift)") % code for code in listed], either=True)

    def day(self, day: int) -> str:
        return _("day %d") % (day + 1)


Teller = Callable[[RuleSetting, SettingWords], str]


def sentence(rule: RuleSetting, shifts: Sequence[ShiftType]) -> str:
    """With no full stop. Prefetch the rule's groups and nurses for a list."""
    if rule.kind == "cover" and rule.pk:
        return mix_sentence(rule, shifts)
    text = TELLERS[rule.kind](rule, SettingWords(shifts))
    if rule.everyone or not rule.pk:  # a suggestion from the catalogue names nobody yet
        return capitalised(text)
    named = [*(group.name for group in rule.groups.all()), *(nurse.name for nurse in rule.nurses.all())]
    return _("%(who)s: %(rule)s") % {"who": listing(named) or _("Nobody"), "rule": text[:1].lower() + text[1:]}


def suggested_name(rule: RuleSetting, shifts: Sequence[ShiftType]) -> str:
    return sentence(rule, shifts)[:MAX_NAME_LENGTH]


def _as_in_a_ward_file(kind: type[BaseRule]) -> Teller:
    return lambda rule, words: kind.model_construct(**rule.values).sentence(words)


def _total(rule: RuleSetting, words: SettingWords) -> str:
    total = Total.model_construct(**rule.values)
    spent = words.spent(total.shifts)
    if total.max == 0:
        return total.when(_("never %s") % spent, words)
    amount = between(total.min, total.max, total.unit)
    if _to_whole_shifts(rule) and total.min and total.min == total.max:
        amount = quantity(total.min, total.unit)
    return _scaled(total.when(f"{amount} {spent}", words), rule)


def _to_whole_shifts(rule: RuleSetting) -> bool:
    return rule.whole_shifts and rule.values.get("unit") == "hours"


def _weekends(rule: RuleSetting, words: SettingWords) -> str:
    return _scaled(_as_in_a_ward_file(Weekends)(rule, words), rule)


def _share(rule: RuleSetting, words: SettingWords) -> str:
    shared = listing([str(Measure(measure).label).lower() for measure in rule.values["shared"]])
    text = _("share %s evenly: whoever had more than her share gets less next") % shared
    return _("%s, even if that changes more of the master plan") % text if rule.values.get("bend_plan") else text


def _scaled(text: str, rule: RuleSetting) -> str:
    periods: dict[str, str] = {
        Per.WEEK: _("%s, per week on average"),
        Per.FOUR_WEEKS: _("%s, per four weeks"),
        Per.MONTH: _("%s, per month"),
        Per.CYCLE: _("%s, per cycle"),
        Per.ROSTER: _("%s, per roster"),
    }
    text = periods[rule.per] % text
    if _to_whole_shifts(rule):
        text = _("%s, give or take half a shift") % text
    return _("%s, adjusted for contract share and leave") % text if rule.pro_rata else text


TELLERS: dict[str, Teller] = {
    "cover": _as_in_a_ward_file(Cover),
    "total": _total,
    "weekends": _weekends,
    "window": _as_in_a_ward_file(Window),
    "run": _as_in_a_ward_file(Run),
    "sequence": _as_in_a_ward_file(Order),
    "rest_after": _as_in_a_ward_file(RestAfter),
    "gap": _as_in_a_ward_file(Gap),
    SHARE_EVENLY: _share,
    RuleSetting.SPREAD: lambda rule, words: _("nurses beyond the least cover are spread evenly over the days"),
    "keep": lambda rule, words: _("keep to the roster that came with the uploaded ward file"),
}
