"""Says which rules of a built ward file are the head nurse's needs for staff. `planning.giving_way` prices them."""

from rosterapp.models.refs import read_ref
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.rules.cover import Cover


def is_need(problem: Problem, rule: BaseRule) -> bool:
    """A least number on duty that is a must, or is in the cover grid. A least number off duty is no need."""
    if not (isinstance(rule, Cover) and rule.min and problem.codes(rule.shifts) <= problem.work):
        return False
    return rule.goal is None or read_ref(rule.ref).kind == "cover"


def is_open_shift(problem: Problem, miss: Miss) -> bool:
    return miss.short and is_need(problem, problem.rules[miss.rule])


def needs_that_give_way(problem: Problem) -> list[int]:
    """By their index. A repair has ranked the needs that are goals already."""
    needs = [(index, rule) for index, rule in enumerate(problem.rules) if is_need(problem, rule)]
    return [index for index, rule in needs if not (rule.goal and problem.ward.accepted)]
