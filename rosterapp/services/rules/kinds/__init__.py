"""The kinds of rule setting. Each file here holds one, and is found without being listed."""

from collections.abc import Iterable
from importlib import import_module
from pkgutil import iter_modules
from typing import TypeVar

from rosterapp.models import RuleSetting
from rosterapp.services.rules.kind import Kind

SomeKind = TypeVar("SomeKind", bound=Kind)

KINDS: dict[str, type[Kind]] = {
    found.key: found
    for module in iter_modules(__path__)
    for found in vars(import_module(f"{__name__}.{module.name}")).values()
    if isinstance(found, type) and issubclass(found, Kind) and hasattr(found, "key")
}


def kind_of(setting: RuleSetting) -> Kind:
    return KINDS[setting.kind].model_validate(setting.values)


def of_kind(kind: type[SomeKind], settings: Iterable[RuleSetting]) -> list[tuple[RuleSetting, SomeKind]]:
    """The settings of one kind, each with its typed values."""
    return [(setting, kind.model_validate(setting.values)) for setting in settings if setting.kind == kind.key]
