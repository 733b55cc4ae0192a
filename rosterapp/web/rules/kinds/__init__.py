"""The form of each kind of rule. Each file here holds one, and is found without being listed."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from rosterapp.models import RuleSetting
from rosterapp.web.rules.form import RuleForm

KINDS: dict[str, type[RuleForm]] = {
    found.kind.key: found
    for module in iter_modules(__path__)
    for found in vars(import_module(f"{__name__}.{module.name}")).values()
    if isinstance(found, type) and issubclass(found, RuleForm) and hasattr(found, "kind")
}


def form_for(rule: RuleSetting, data: Any = None) -> RuleForm:
    return KINDS[rule.kind](rule, data)
