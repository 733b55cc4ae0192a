"""Which musts are only patterns, such as nights in threes. The head nurse may waive those to fill a shift."""

from functools import cached_property

from rosterapp.models import Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules import Run, Sequence, Total
from rosterapp.services.rules.kinds.whole_weekends import WholeWeekendsKind


class Patterns:
    def __init__(self, ward: Ward, problem: Problem) -> None:
        self._ward, self._problem = ward, problem

    def __contains__(self, miss: Miss) -> bool:
        """Whether it is about the shape of a row, and not about rest, a limit on work or what somebody cannot do."""
        match self._problem.rules[miss.rule]:
            case Run():
                return miss.short
            case Sequence(pattern=pattern, ref=ref):
                is_lone_day = len(pattern) == 3 and {OFF, LEAVE}.issuperset([*pattern[0], *pattern[2]])
                return is_lone_day or ref in self._whole_weekends
            case Total(shifts=shifts):
                return miss.short and {OFF, LEAVE}.isdisjoint(shifts)
        return False

    @cached_property
    def _whole_weekends(self) -> set[str]:
        return {rule.ref for rule in self._ward.rules.filter(kind=WholeWeekendsKind.key)}
