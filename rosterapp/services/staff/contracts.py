"""The hours that a nurse's contract asks for."""

from fractions import Fraction

from rosterapp.models import Nurse, Ward
from rosterapp.planning.fields import exact


def full_time_hours(ward: Ward, days: int) -> Fraction:
    """Over so many calendar days. Each counts as a seventh of a week, whichever weekday it is."""
    return exact(ward.full_time_hours) * days / 7


def contract_hours(ward: Ward, nurse: Nurse, days: int) -> Fraction:
    return full_time_hours(ward, days) * exact(nurse.share)
