"""Divides a roster's nights, weekends, holidays or hours so that the balance comes as near to even as is kind."""

from dataclasses import dataclass

HALVINGS = 60


@dataclass(frozen=True)
class Claim:
    due: float
    """Her part, were there no past."""
    ahead: float
    most_made_up: float
    ceiling: float
    """The most that she could have at all."""

    def target(self, level: float) -> float:
        """What brings her nearest to being `level` ahead."""
        made_up = max(min(level - self.ahead, self.most_made_up), -self.most_made_up)
        return min(max(self.due + made_up, 0), self.ceiling)


def apportion(claims: list[Claim]) -> list[float]:
    """The targets add up to what is due: what one nurse cannot make up yet, the others are not spared."""
    due = sum(claim.due for claim in claims)
    high = max((abs(claim.ahead) + claim.most_made_up for claim in claims), default=0)
    low = -high
    for _halving in range(HALVINGS):
        level = (low + high) / 2
        low, high = (level, high) if sum(claim.target(level) for claim in claims) < due else (low, level)
    return [claim.target(high) for claim in claims]
