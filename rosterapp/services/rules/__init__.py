"""The head nurse's rules and goals: the catalogue, presets, ranking and sentences."""

from rosterapp.services.rules.starter import add_starter_rules
from rosterapp.services.rules.working_time import add_working_time_rules

__all__ = ["add_starter_rules", "add_working_time_rules"]
