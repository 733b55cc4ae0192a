"""Says which rules of a built ward file are the head nurse's needs for staff. `planning.giving_way` prices them."""

from rosterapp.models.refs import read_ref
from rosterapp.planning.fields import IDEAL
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.rules.cover import Cover


def is_need(problem: Problem, rule: BaseRule) -> bool:
    """A least number on duty. A goal beside a must for the same people is an ideal, and so is no need."""
    if not (isinstance(rule, Cover) and rule.min and problem.codes(rule.shifts) <= problem.work):
        return False
    if rule.goal is None or read_ref(rule.ref).kind == "cover":
        return True
    musts = (other for other in problem.rules if isinstance(other, Cover) and other.min and not other.goal)
    return rule.ref != IDEAL and all((other.shifts, other.who) != (rule.shifts, rule.who) for other in musts)


def is_open_shift(problem: Problem, miss: Miss) -> bool:
    return miss.short and is_need(problem, problem.rules[miss.rule])


def needs_that_give_way(problem: Problem) -> list[int]:
    """By their index: the musts, and the cover grid's goals. Other goals keep their rank, as do all in a repair."""
    return [
        index
        for index, rule in enumerate(problem.rules)
        if (not rule.goal or (read_ref(rule.ref).kind == "cover" and not problem.ward.accepted))
        and is_need(problem, rule)
    ]
