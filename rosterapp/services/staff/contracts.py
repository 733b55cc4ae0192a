"""The hours that a nurse's contract asks for."""

from fractions import Fraction

from rosterapp.models import Nurse, Ward
from rosterapp.planning.fields import exact


def contract_hours(ward: Ward, nurse: Nurse, days: int) -> Fraction:
    """Over so many calendar days. Each counts as a seventh of the nurse's week, whichever weekday it is."""
    return exact(ward.full_time_hours) * exact(nurse.share) * days / 7
