"""Keeps the ward's own codes that were put on days off by hand."""

from collections.abc import Mapping

from rosterapp.models import NamedDayOff, Roster
from rosterapp.planning.primitives import Place
from rosterapp.services.duties.codes import CodeReader
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import nurse_ids


def name_days_off(roster: Roster, keys: Mapping[Place, str]) -> None:
    """Each key is a code's, or OFF for none. A code that the day shows anyway is not kept, so it follows the nights."""
    codes = {code.key: code for code in roster.ward.day_off_codes.all()}
    if roster.is_master or not codes:
        return
    duties = Duties.of_roster(roster)
    by_id, reader = {nurse.pk: nurse for nurse in duties.nurses}, CodeReader(duties, private=False)
    nurses = [by_id.get(key or 0) for key in nurse_ids(roster)]
    after_nights = reader.after_nights(roster, nurses)
    stored = NamedDayOff.objects.filter(code__ward=roster.ward, date__range=(roster.first_day, roster.last_day))
    ids, dropped, added = {(one.nurse_id, one.date): one.pk for one in stored}, [], []
    for (row, day), key in keys.items():
        if nurse := nurses[row]:
            when = roster.problem.dates[day]
            usual = reader.usual(when, after_night=after_nights[row][day])
            if (nurse.pk, when) in ids:
                dropped.append(ids[nurse.pk, when])
            if key in codes and not (usual and usual.key == key):
                added.append(NamedDayOff(nurse=nurse, date=when, code=codes[key]))
    stored.filter(pk__in=dropped).delete()
    NamedDayOff.objects.bulk_create(added)
