"""What a nurse's own page says of their leave and hours. A ward that keeps count of neither shows nothing."""

from datetime import timedelta

from rosterapp.models import Adjustment, Nurse
from rosterapp.services.balances.entitlements import Allowance, Entitlements
from rosterapp.services.balances.hours import HoursAccounts, Statement
from rosterapp.services.dates.leave_year import LeaveYear

NEXT_YEAR_IN_SIGHT = timedelta(92)


def own_allowances(nurse: Nurse) -> list[Allowance]:
    """This leave year's, and the next one's when it is near or something is asked for in it."""
    ward, today = nurse.ward, nurse.ward.today()
    year = LeaveYear.of(ward, today)
    if not (found := Entitlements(ward, year, nurse).of(nurse)):
        return []
    later = Entitlements(ward, LeaveYear.of(ward, year.last + timedelta(1)), nurse).of(nurse)
    is_near = today + NEXT_YEAR_IN_SIGHT > year.last
    found += [one for one in later if one.used or one.waiting or (is_near and one.entitlement)]
    return [one for one in found if one.available or one.used or one.waiting]


def own_statement(nurse: Nurse) -> Statement | None:
    """Only once the ward has entered an opening balance or a correction, and so stands behind its accounts."""
    if not Adjustment.objects.filter(nurse__ward=nurse.ward, leave_type=None).exists():
        return None
    return HoursAccounts(nurse.ward).of(nurse)
