"""Enters opening balances, corrections and a nurse's own entitlement, and saves how the ward counts leave."""

from collections.abc import Mapping
from datetime import date

from rosterapp.models import Adjustment, AdjustmentKind, CountsAs, LeavePurpose, Nurse, Ward
from rosterapp.planning.words import signed
from rosterapp.services.dates.leave_year import LeaveYear
from rosterapp.services.history.actions.balances import (
    EntitlementChanged,
    HoursCorrected,
    HoursEntryDeleted,
    HoursOpened,
    LeaveSettingsSaved,
)
from rosterapp.services.history.values import Nurses


def open_accounts(ward: Ward, balances: Mapping[Nurse, float], day: date, who: str) -> None:
    """Each balance replaces any earlier opening balance of that nurse."""
    Adjustment.objects.filter(nurse__in=list(balances), leave_type=None, kind=AdjustmentKind.OPENING).delete()
    Adjustment.objects.bulk_create(
        Adjustment(nurse=nurse, kind=AdjustmentKind.OPENING, day=day, amount=hours, created_by=who)
        for nurse, hours in balances.items()
    )
    HoursOpened(nurses=Nurses.of(*balances)).record(ward)


def adjust(adjustment: Adjustment, who: str) -> None:
    """A correction, or for leave what is carried in or the nurse's own entitlement, of which a year has one each."""
    nurse, adjustment.created_by = adjustment.nurse, who
    if adjustment.kind != AdjustmentKind.CORRECTION:
        year = LeaveYear.of(nurse.ward, adjustment.day)
        alike = nurse.adjustments.filter(kind=adjustment.kind, leave_type=adjustment.leave_type)
        alike.filter(day__range=(year.first, year.last)).delete()
    adjustment.save()
    if adjustment.leave_type:
        EntitlementChanged(nurse=Nurses.of(nurse)).record(nurse.ward)
    else:
        HoursCorrected(nurse=Nurses.of(nurse), hours=signed(adjustment.amount)).record(nurse.ward)


def delete_adjustment(adjustment: Adjustment) -> None:
    nurse = adjustment.nurse
    adjustment.delete()
    if adjustment.leave_type:
        EntitlementChanged(nurse=Nurses.of(nurse)).record(nurse.ward)
    else:
        HoursEntryDeleted(nurse=Nurses.of(nurse), hours=signed(adjustment.amount)).record(nurse.ward)


def save_leave_settings(ward: Ward) -> None:
    """A ward in which public holidays earn a day off gets a type of leave for taking it."""
    ward.save(update_fields=["leave_year_month", "away_least", "away_most", "holidays_earn_from"])
    if ward.holidays_earn_from and not ward.leave_types.filter(purpose=LeavePurpose.EARNED).exists():
        earned = {"purpose": LeavePurpose.EARNED, "entitlement": None, "unit": "days"}
        name = str(LeavePurpose.EARNED.label)
        ward.leave_types.update_or_create(
            name=name, defaults=earned, create_defaults=earned | {"counts_as": CountsAs.DAY}
        )
    LeaveSettingsSaved().record(ward)
