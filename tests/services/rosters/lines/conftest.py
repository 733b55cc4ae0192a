from tests.lines import before_the_plan_starts

__all__ = ["before_the_plan_starts"]
