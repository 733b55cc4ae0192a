"""What a background job is, and the JSON that each kind takes and returns. Importing this loads no solver."""

from collections.abc import Callable
from typing import Generic, Literal, NotRequired, TypedDict, TypeVar

from rosterapp.planning.fields import Json, Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, ResultJson

Options = TypeVar("Options")
Answer = TypeVar("Answer")
Label = TypeVar("Label")
"""What the caller attaches to a step, to know it again in the answer. The job never reads it."""

Report = Callable[[Progress], None]
Job = Callable[[Problem, Options, float, Report, Callable[[], bool]], Answer]
"""A module-level function of the problem, the options, the seconds allowed, a progress callback and `should_stop`.

Rows that it reports must fit the problem. After a crash, the last of them come back as the option `hint`.
"""


class JobOptions(TypedDict, total=False):
    hint: Rows
    """A roster to start from."""


class SearchOptions(JobOptions, total=False):
    needs: list[int]
    """The indexes of the cover rules whose least numbers give way if they cannot all be met."""
    only_if_counted: bool
    """They give way only where counting shows a shortage, since the caller has something milder to try first."""
    seed: int
    """Another seed leads to another of the rosters that are equally good."""
    stay_close: bool
    """Of rosters that meet the goals equally well, prefer the one nearest to `hint`, which must fit the problem."""


class Shortage(TypedDict):
    """Why the needs gave way."""

    cause: Literal["rules", "contracts", "time"]
    """Proven: the must-rules do not allow full cover, or the contracts do not. Or no full cover was found in time."""
    reason: str
    """A proof by counting, in plain words, where there is one."""


class GenerateResult(ResultJson):
    """With a shortage, `status` is about full cover, and `rows` may have open shifts."""

    shortage: NotRequired[Shortage]


class LengthsOptions(JobOptions, total=False):
    ward_files: list[Json]
    """One master plan for each cycle length to try."""


class LengthResult(ResultJson):
    days: int


class LengthsResult(TypedDict):
    tried: list[LengthResult]
    """In the order of `ward_files`, and shorter than it if the job was stopped."""


class Step(TypedDict, Generic[Label]):
    fields: Json
    """The fields of the ward file that differ after this change."""
    fix: Label


class LadderJson(TypedDict, Generic[Label]):
    steps: list[Step[Label]]
    """Ever larger changes of one sort."""
    steady: bool
    """Monotone: if a step gives a roster, so does every later one. Such a ladder is searched by bisection."""


class RemediesOptions(JobOptions, Generic[Label], total=False):
    ideas: list[list[LadderJson[Label]]]
    """For each idea, its ladders in order of preference."""
    has_closest: bool
    """A roster with open shifts exists already, so no closest roster is made."""


class Remedy(TypedDict, Generic[Label]):
    fix: Label
    rows: Rows
    """A valid roster after the change, which proves that it works."""


class RemediesResult(TypedDict, Generic[Label]):
    rows: Rows | None
    """The closest roster, if one was found."""
    remedies: list[Remedy[Label]]
    unchecked: int
    """The number of ideas on which time ran out."""
