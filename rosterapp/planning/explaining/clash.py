"""What is known about why a ward is impossible."""

from collections.abc import Sequence
from dataclasses import dataclass

from rosterapp.planning.primitives import Place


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
