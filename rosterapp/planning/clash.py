"""What is known about why a ward is impossible."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Self, TypedDict, cast

from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule, DayRule, NurseRule
from rosterapp.planning.rules.together import Together


class SiteJson(TypedDict):
    days: list[int]
    nurses: list[int]
    fixed: list[Place]
    edges: list[tuple[str, int]]
    elsewhere: bool
    reason: str


class ClashJson(TypedDict):
    names: list[str]
    minimal: bool
    site: SiteJson
    reason: str


@dataclass(frozen=True)
class Site:
    """Where a clash lies. A part is empty where it is not particular to some days, nurses or cells."""

    days: Sequence[int] = ()
    nurses: Sequence[int] = ()
    fixed: Sequence[Place] = ()
    """The leave and fixed duties that take part."""
    edges: Sequence[tuple[str, int]] = ()
    """The known days outside the plan that take part: `history` or `future`, and whose."""
    elsewhere: bool = False
    """The same rules clash on other days too."""
    reason: str = ""
    """A proof by counting, in plain words."""


@dataclass(frozen=True)
class Clash:
    names: list[str]
    """Must-rules that are proven not to hold together."""
    minimal: bool
    """Proven too: without any one of them, the rest can be kept."""
    site: Site
    reason: str

    def as_json(self) -> ClashJson:
        return cast(ClashJson, asdict(self))

    @classmethod
    def from_json(cls, data: ClashJson) -> Self:
        site = data["site"].copy()
        # JSON has lists where these had tuples.
        site["fixed"] = [(nurse, day) for nurse, day in site["fixed"]]
        site["edges"] = [(side, nurse) for side, nurse in site["edges"]]
        return cls(data["names"], data["minimal"], Site(**site), data["reason"])

    def rules(self, problem: Problem) -> dict[str, list[BaseRule]]:
        """For each name, its must-rules that bear on the clash's days and nurses."""
        found: dict[str, list[BaseRule]] = {name: [] for name in self.names}
        for rule in problem.ward.rules:
            if rule.name in found and not rule.goal:
                found[rule.name].append(rule)
        return {name: [rule for rule in rules if self._bears(rule, problem)] or rules for name, rules in found.items()}

    def _bears(self, rule: BaseRule, problem: Problem) -> bool:
        days, nurses = set(self.site.days), set(self.site.nurses)
        if days and isinstance(rule, DayRule | Together) and days.isdisjoint(rule.chosen_days(problem)):
            return False
        is_personal = isinstance(rule, NurseRule) and rule.kind != "cover"
        return not (nurses and is_personal and nurses.isdisjoint(problem.who(getattr(rule, "who", None))))
