"""What a run's JSON columns hold. Rows from earlier releases have these shapes too, so a key is never renamed."""

from typing import TypedDict

from rosterapp.models.fix_json import ProposedFix, ProvenFix
from rosterapp.models.rosters import SpecJson
from rosterapp.planning.clash import ClashJson
from rosterapp.planning.job_types import LengthResult, LengthsOptions, RemediesOptions, SearchOptions, Shortage
from rosterapp.planning.result import Status


class GenerateOptions(SpecJson, SearchOptions, total=False):
    parent: int
    """The id of the roster that the new draft is a version of."""
    edited: int
    """The id of the draft whose locked cells the search keeps."""
    after: int
    """The id of the roster that the search starts from. The new draft marks what differs from it."""
    instead_of: int
    """The id of a draft with open shifts. This search is for full cover, so no need gives way in it."""


class FixesOptions(RemediesOptions[ProposedFix], total=False):
    proof: int
    """The id of the run that proved that no roster exists."""


class RunOptions(GenerateOptions, LengthsOptions, FixesOptions):
    """`Run.options` as it is read. A run has only the keys of its own purpose."""


PurposeOptions = GenerateOptions | LengthsOptions | FixesOptions
"""`Run.options` as it is written."""


class GoalSummary(TypedDict):
    name: str
    met: bool
    outcome: str


class RosterSummary(TypedDict, total=False):
    headline: str
    satisfaction: float | None
    goals: list[GoalSummary]


class RunProgress(TypedDict, total=False):
    working_on: str
    best: RosterSummary
    found: int
    """Goes up with each better roster, so that the page draws its grid only when it has changed."""


class GenerateAnswer(TypedDict, total=False):
    """The search's result without its rows, which are in the run's roster."""

    status: Status
    score: list[float] | None
    bounds: list[float]
    conflict: list[str]
    message: str
    """For a failed run of any purpose, the reason, and the only key."""
    clash: ClashJson
    shortage: Shortage
    after: int
    """As in the options."""
    notice: str
    """Shown when the roster opens."""
    continued_in: int
    """The id of the run that tries again without leading into the master plan."""


class ComparedLength(LengthResult, RosterSummary, total=False):
    comes_round: int
    """The days until every nurse has worked every line."""


class LengthsAnswer(TypedDict, total=False):
    tried: list[ComparedLength]


class FixesAnswer(TypedDict, total=False):
    fixes: list[ProvenFix]
    unchecked: int
    """The number of ideas on which time ran out."""
    closest: bool
    """Whether a closest roster was found. It may have been deleted since."""


class RunAnswer(GenerateAnswer, LengthsAnswer, FixesAnswer):
    """`Run.answer` as it is read. It is empty until the run ends, and then has the keys of its own purpose."""


PurposeAnswer = GenerateAnswer | LengthsAnswer | FixesAnswer
"""`Run.answer` as it is written."""
