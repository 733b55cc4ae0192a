"""One need of the ward on one date, and who counts toward it."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field

from rosterapp.models import Nurse, RuleSetting
from rosterapp.planning.lineup import need_label
from rosterapp.planning.time_of_day import Stretches, TimeOfDay, fewest_on_duty
from rosterapp.planning.words import listing
from rosterapp.services.rules.words import names_in


@dataclass(frozen=True)
class Who:
    """Those whom a need counts, by id: with any of these roles or skills, or by name. By default, anyone."""

    everyone: bool = True
    roles: frozenset[int] = frozenset()
    skills: frozenset[int] = frozenset()
    nurses: frozenset[int] = frozenset()
    label: str = field(default="", compare=False)

    @classmethod
    def under(cls, rule: RuleSetting) -> "Who":
        if rule.everyone:
            return cls()
        groups = rule.groups.all()
        return cls(
            everyone=False,
            roles=frozenset(group.pk for group in groups if group.is_role),
            skills=frozenset(group.pk for group in groups if not group.is_role),
            nurses=frozenset(nurse.pk for nurse in rule.nurses.all()),
            label=listing(names_in(rule), either=True),
        )

    def includes(self, nurse: Nurse) -> bool:
        """Students and others on top of the numbers count only toward a need that names them or their role."""
        if self.everyone:
            return nurse.counts_toward_cover
        if nurse.role_id in self.roles or nurse.pk in self.nurses:
            return True
        return bool(self.skills) and any(group.pk in self.skills for group in nurse.groups)


@dataclass(frozen=True)
class Requirement:
    """So many people on a shift, on several shifts taken together, or all through a time of day."""

    name: str
    title: str
    """The shifts that she named, or the time of day, in words."""
    main_shift: str
    """The one that it is listed under, and that fills it best. Like the rest, in today's letters."""
    stretches: Stretches
    """It holds in each of these. There are several only for a time of day."""
    least: int
    most: int | None
    is_goal: bool
    ideal: int | None = None
    hours: TimeOfDay | None = None
    """Set where she gave a time of day in place of shifts."""
    who: Who = Who()
    rule: RuleSetting | None = None
    """None for the cover grid."""
    is_counted: Callable[[Nurse], bool] = field(default=lambda nurse: True, compare=False, repr=False)
    """False for somebody whom a rule keeps out of the cover count on this date."""
    shifts: frozenset[str] = field(init=False)
    """Every shift that counts toward some part of it."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "shifts", frozenset().union(*self.stretches))

    @property
    def label(self) -> str:
        """Such as "Long day: Senior or Staff nurse"."""
        return need_label(self.title, self.who.label)

    @property
    def subject(self) -> Hashable:
        """Equal for needs that count the same people at the same time. They share a row of the grid."""
        return self.title, self.main_shift, self.who

    @property
    def is_head_count(self) -> bool:
        """It is about one shift's whole team, rather than the roles or skills in it."""
        return self.who.everyone and frozenset.intersection(*self.stretches) == {self.main_shift}

    def counts(self, nurse: Nurse) -> bool:
        # A limit on certain nurses holds for them whether or not they count toward cover.
        is_a_need = self.least > 0 or self.who.everyone
        return self.who.includes(nurse) and (not is_a_need or self.is_counted(nurse))

    def on_duty(self, cells: Iterable[str]) -> int:
        """From the cells of those who count. An early and a late together are one."""
        return fewest_on_duty(self.stretches, cells)
