"""What a solve reports while it runs, and what it ends with."""

from dataclasses import dataclass
from typing import Literal, NotRequired, TypedDict

from rosterapp.planning.clash import Clash, ClashJson
from rosterapp.planning.fields import Rows
from rosterapp.planning.scoring import Score, plain_score

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Progress:
    seconds: float
    working_on: str
    """In plain words: the goal in hand, or the search for a first roster."""
    score: Score | None = None
    rows: Rows | None = None
    """The best roster so far. The scorer has passed it."""
    goals_wait: bool = False
    """Some item of the score has had no full turn since the items before it last changed."""
    bounds: Score | None = None
    """As in `Result`."""


class ResultJson(TypedDict):
    status: Status
    score: list[float] | None
    bounds: NotRequired[list[float]]
    rows: NotRequired[Rows]
    conflict: list[str]
    message: str
    clash: NotRequired[ClashJson]


@dataclass(frozen=True)
class Result:
    status: Status
    message: str
    score: Score | None = None
    rows: Rows | None = None
    clash: Clash | None = None
    bounds: Score | None = None
    """For each item of the score, what it is proven not to go below while the items before it stay as they are.

    It is 0 where nothing is known, and equals the item where that is proven best.
    """

    @property
    def conflict(self) -> list[str]:
        return self.clash.names if self.clash else []

    def as_json(self) -> ResultJson:
        score = None if self.score is None else plain_score(self.score)
        answer: ResultJson = {"status": self.status, "score": score, "conflict": self.conflict, "message": self.message}
        if self.status == "feasible" and self.bounds is not None:
            answer["bounds"] = plain_score(self.bounds)
        if self.rows is not None:
            answer["rows"] = self.rows
        if self.clash is not None:
            answer["clash"] = self.clash.as_json()
        return answer
