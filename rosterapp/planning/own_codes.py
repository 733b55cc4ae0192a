"""A ward's own codes for days off and types of leave. They only label a cell, which stays OFF or LEAVE."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from rosterapp.planning.primitives import Place


class OwnCode(NamedTuple):
    text: str
    name: str
    cell: str
    """OFF or LEAVE."""
    key: str
    """Such as "off:3" or "leave:7": the id of the day off's code, or of the type of leave."""
    is_private: bool = False


@dataclass(frozen=True)
class OwnCodes:
    """Only those that the reader of one grid may see."""

    listed: tuple[OwnCode, ...] = ()
    cells: Mapping[Place, OwnCode] = field(default_factory=dict)

    def text_at(self, place: Place, cell: str) -> str:
        """What to show for a cell: the ward's own code for it, or else the cell itself."""
        own = self.cells.get(place)
        return own.text if own and own.cell == cell else cell

    def standing_for(self, cell: str) -> list[str]:
        return [own.text for own in self.listed if own.cell == cell]

    @property
    def used(self) -> list[OwnCode]:
        """For a legend."""
        used = set(self.cells.values())
        return [own for own in self.listed if own in used]

    @property
    def is_private(self) -> bool:
        return any(own.is_private for own in self.cells.values())
