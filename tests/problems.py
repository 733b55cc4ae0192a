"""A ward's problem for some dates, straight from its rules."""

from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec


def build_dated(ward, first, days):
    return build(ward, ProblemSpec(first, days))
