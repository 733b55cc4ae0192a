"""A fix for an impossible ward, as a run stores it: its wording, and its changes to the settings."""

from typing import Literal, NotRequired, TypedDict

from rosterapp.planning.fields import Rows


class MakeGoals(TypedDict):
    do: Literal["goals"]
    rules: list[int]
    shifts: list[int]
    """Empty, but in fixes that release 1.0 stored: the shifts whose cover was to become a goal."""


class SetNumber(TypedDict):
    do: Literal["number"]
    rule: int
    key: str
    """Which of the rule's values, such as `min`."""
    value: float
    dates: list[str]
    """The dates on which alone it changes. Empty for a change that holds always."""


class SetNeed(TypedDict):
    do: Literal["need"]
    shift: int
    days: list[str]
    """As in `CoverNeed.day`."""
    least: int | None
    most: int | None


class AddNurses(TypedDict):
    do: Literal["nurses"]
    names: list[str]
    role: int | None
    skills: list[int]


class AllowNightsBeforeLeave(TypedDict):
    do: Literal["nights before leave"]


class DeclineLeave(TypedDict):
    do: Literal["decline"]
    requests: list[int]


class MoveLeave(TypedDict):
    do: Literal["move"]
    request: int
    days: int
    """How much later it falls. Below 0, how much earlier."""


Change = MakeGoals | SetNumber | SetNeed | AddNurses | AllowNightsBeforeLeave | DeclineLeave | MoveLeave
"""Rules, shifts, requests, roles and skills are given by id."""


class ProposedFix(TypedDict):
    text: str
    note: str
    changes: list[Change]
    cost: NotRequired[list[str]]
    """What taking it means for the staff and for cover. Release 1.0 stored none."""
    fingerprint: str
    """Of the ward file that the changes gave when they were tried."""


class ProvenFix(ProposedFix):
    rows: Rows
    """A valid roster for that ward file."""
