"""What a nurse had been published to work on a date, before leave took its place in a later version."""

from datetime import date
from functools import cached_property
from zoneinfo import ZoneInfo

from rosterapp.models import Nurse, Roster, RosterStatus, Ward
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.overlays import Overlays, with_detail
from rosterapp.services.duties.stored import StoredRoster


class AsPublished:
    """Nothing is read until it is first asked."""

    def __init__(self, ward: Ward, first: date, last: date) -> None:
        self._ward, self._first, self._last = ward, first, last
        self._overlays = Overlays(ward, first, last)
        self._chains: dict[date, list[StoredRoster]] = {}

    def duty(self, nurse: Nurse, when: date) -> Duty | None:
        """The shift or day off in the latest version that has one. None if every version had them away."""
        for version in self._versions_on(when):
            duty = version.of(nurse.pk, when, when).get(when)
            if duty and not duty.away:
                detail = self._overlays.details.get(nurse.pk, {}).get(when)
                return with_detail(duty, detail) if detail else duty
        return None

    def _versions_on(self, when: date) -> list[StoredRoster]:
        """The roster in force and the versions that it replaced, newest first. A withdrawal ends the chain."""
        if when not in self._chains:
            covering = [stored for stored in self._versions if stored.covers(when)]
            self._chains[when] = chain = [
                *(stored for stored in covering if stored.roster.status == RosterStatus.PUBLISHED),
                *(stored for stored in covering if stored.roster.status == RosterStatus.HISTORY),
            ][:1]
            for stored in covering if chain and chain[0].roster.version else ():
                if stored is not chain[0] and stored.roster.dates == chain[0].roster.dates:
                    if stored.roster.status != RosterStatus.REPLACED:
                        break
                    chain.append(stored)
        return self._chains[when]

    @cached_property
    def _versions(self) -> list[StoredRoster]:
        """Every sick call leaves a version, so only the parts of a ward file that decode its cells are fetched."""
        rosters = self._ward.rosters.dated().exclude(status=RosterStatus.DRAFT)
        columns = "first_day", "last_day", "status", "version", "rows", "ward_file__nurses", "ward_file__shifts"
        found = []
        for row in rosters.filter(first_day__lte=self._last, last_day__gte=self._first).values(*columns):
            values = dict(row)
            ward_file = {part: values.pop(f"ward_file__{part}") for part in ("nurses", "shifts")}
            found.append(StoredRoster(Roster(ward_file=ward_file, **values), (), ZoneInfo(self._ward.time_zone)))
        return sorted(found, key=lambda stored: -(stored.roster.version or 0))
