"""Turns a model's misses into one whole-number sum for each item of the score."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, gcd, lcm

from pulp import LpAffineExpression, LpVariable

from rosterapp.planning.fields import exact
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import Goal

# Sums stay exact as floating-point numbers, and far from the end of CP-SAT's 64 bits.
LARGEST_SUM = 2**50

Terms = Sequence[tuple[LpVariable, Fraction]]


@dataclass(frozen=True, slots=True)
class Deviation:
    """One possible miss of a goal. Its size is the sum of the terms; each variable runs from 0 to its bound."""

    goal: Goal
    terms: Terms


@dataclass(frozen=True)
class Level:
    cost: LpAffineExpression
    exact: bool
    """False where coefficients were rounded: the least cost then proves nothing, unless it is 0."""


def summed_levels(problem: Problem, deviations: Iterable[Deviation]) -> list[Level]:
    """The items of the score that are sums: all but the first one of min-max."""
    method = problem.ward.method
    terms: dict[int, list[tuple[LpVariable, Fraction]]] = defaultdict(list)
    for deviation in deviations:
        goal = deviation.goal
        weight = exact(goal.weight) / (exact(goal.tolerance) if method == "minmax" else 1)
        terms[goal.priority if method == "priority" else 1] += [(v, size * weight) for v, size in deviation.terms]
    levels = []
    for priority in problem.priorities if method == "priority" else [1]:
        (cost,), is_exact = whole_sums([terms[priority]])
        levels.append(Level(cost, is_exact))
    return levels


def shares_of_tolerance(deviations: Iterable[Deviation]) -> tuple[list[LpAffineExpression], bool]:
    """Each miss's size ÷ tolerance, on one scale, and whether that is exact."""
    return whole_sums([[(v, size / exact(miss.goal.tolerance)) for v, size in miss.terms] for miss in deviations])


def whole_sums(sums: Sequence[Terms]) -> tuple[list[LpAffineExpression], bool]:
    """Scale the sums alike to whole coefficients. Where those would overflow, round up, so that no cost vanishes."""
    sizes = {size for terms in sums for _, size in terms}
    scale = Fraction(lcm(*(size.denominator for size in sizes)), gcd(*(size.numerator for size in sizes)) or 1)
    largest = max((sum(size * int(variable.upBound) for variable, size in terms) for terms in sums), default=0)
    is_exact = largest * scale <= LARGEST_SUM
    if not is_exact:
        scale = Fraction(LARGEST_SUM) / largest
    whole = {size: ceil(size * scale) for size in sizes}
    return [LpAffineExpression([(v, whole[size]) for v, size in terms if size]) for terms in sums], is_exact
