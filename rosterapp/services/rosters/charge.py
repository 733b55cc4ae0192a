"""Settles who is in charge, so that it stays as the nurses were told when other shifts change."""

from collections.abc import Collection

from rosterapp.models import Charge, Group, RosterStatus, Ward
from rosterapp.services.duties.reader import Duties
from rosterapp.services.history.actions.overlays import ChargeEnded, ChargeSet


def settle_charge(duties: Duties) -> None:
    """For the duties of one whole roster."""
    if not duties.marks_charge:
        return
    shifts, stored = {shift.code: shift for shift in duties.shifts}, duties.charges
    new = {
        key: nurse
        for key, nurse in duties.charge_shared_out.items()
        if key not in stored or stored[key].nurse_id != nurse.pk
    }
    Charge.objects.filter(pk__in=[stored[key].pk for key in new.keys() & stored.keys()]).delete()
    Charge.objects.bulk_create(Charge(date=when, shift=shifts[code], nurse=new[when, code]) for when, code in new)


def set_who_takes_charge(ward: Ward, groups: Collection[Group]) -> None:
    """Shares out the days to come afresh, but for the choices that were made by hand."""
    ward.groups.update(takes_charge=False)
    ward.groups.filter(pk__in=[group.pk for group in groups]).update(takes_charge=True)
    Charge.objects.filter(shift__ward=ward, date__gt=ward.today(), by_hand=False).delete()
    for roster in ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, last_day__gte=ward.today()):
        settle_charge(Duties.of_roster(roster))
    (ChargeSet(groups=[group.name for group in groups]) if groups else ChargeEnded()).record(ward)
