"""The order of a ward's goals. Goals may share a rank."""

from itertools import groupby

from rosterapp.models import RuleSetting, Ward
from rosterapp.services.history.actions.rules import GoalRanked, GoalSharesRank

MOVES = ("up", "down", "share")


def ranks_of(rules: list[RuleSetting]) -> list[list[RuleSetting]]:
    """The goals among `rules`, the most important rank first."""
    goals = sorted((rule for rule in rules if rule.is_goal), key=lambda rule: rule.priority)
    return [list(rank) for _priority, rank in groupby(goals, key=lambda rule: rule.priority)]


def next_rank(ward: Ward) -> int:
    return max(ward.rules.filter(is_goal=True).values_list("priority", flat=True), default=0) + 1


def move_goal(goal: RuleSetting, move: str) -> int:
    """Up or down to a rank of its own, or into the rank above. Returns its new rank."""
    ranks = ranks_of(list(goal.ward.rules.all()))
    number, rank = next((number, rank) for number, rank in enumerate(ranks, 1) if goal in rank)
    step = 0.5 if len(rank) > 1 else 1.5
    return place_goal(goal, {"up": number - step, "down": number + step, "share": max(number - 1, 1)}[move])


def place_goal(goal: RuleSetting, place: float) -> int:
    """A whole `place` shares that rank, and 1.5 is a new rank between the first two. Returns its new rank."""
    ranks = ranks_of(list(goal.ward.rules.all()))
    places: dict[RuleSetting, float] = {rule: number for number, rank in enumerate(ranks, 1) for rule in rank}
    places[goal] = place
    numbers = {place: number for number, place in enumerate(sorted(set(places.values())), 1)}
    for rule, own_place in places.items():
        rule.priority = numbers[own_place]
    RuleSetting.objects.bulk_update(places, ["priority"])
    action = GoalSharesRank if list(places.values()).count(place) > 1 else GoalRanked
    action(goal=goal.name, rank=numbers[place]).record(goal.ward)
    return numbers[place]
