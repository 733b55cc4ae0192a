"""A ward-file rule before it is written out, while it still names stored nurses and its rank is provisional."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar, cast, get_args

from rosterapp.models import Nurse
from rosterapp.planning.rules import Rule
from rosterapp.planning.rules.base import BaseRule

# Ranks above all of the head nurse's own goals, which start at 1.
COVER_RANK, WISH_RANK, KEEP_RANK = -4, -3, -1

FileRule = TypeVar("FileRule", bound=BaseRule)
_CLASS_OF_KIND: dict[str, type[BaseRule]] = {
    get_args(rule_class.model_fields["kind"].annotation)[0]: rule_class for rule_class in get_args(get_args(Rule)[0])
}


@dataclass
class PendingRule:
    name: str
    kind: str
    """As the ward file calls it."""
    nurses: Sequence[Nurse] | None
    """None for a kind that has no `who`."""
    values: dict[str, Any]
    """The kind's own fields in the ward file. Read them through `read_as`."""
    ref: str
    goal: dict[str, float] | None = None
    partners: Sequence[Nurse] = ()
    """The ward file's `with`."""

    def read_as(self, rule_class: type[FileRule]) -> FileRule | None:
        """Its values with their types, or None if it is of another kind. They are checked later, with the file."""
        is_one = _CLASS_OF_KIND[self.kind] is rule_class
        return cast(FileRule, rule_class.model_construct(**self.values)) if is_one else None

    def holds_on(self, when: date) -> bool:
        """Whether the date lies within its own first and last."""
        day = when.isoformat()
        return bool(self.values.get("first", day) <= day <= self.values.get("last", day))

    @property
    def reach(self) -> int:
        """How many days before or after a dated roster it can see."""
        return _CLASS_OF_KIND[self.kind].model_construct(**self.values).reach
