"""What has changed for one nurse between published versions."""

from dataclasses import dataclass
from datetime import date, datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, RosterStatus
from rosterapp.planning.fields import OFF
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.stored import StoredRoster
from rosterapp.services.rosters.versions import versions_of

MOST_VERSIONS = 20


@dataclass(frozen=True)
class ChangedDay:
    when: date
    before: str
    after: str
    published_at: datetime | None


def changed_days(nurse: Nurse, since: date) -> list[ChangedDay]:
    """Each date's latest change. It stays until the day has passed, so a version made for others does not hide it."""
    found: dict[date, ChangedDay] = {}
    shifts, zone = list(nurse.ward.shifts.all()), ZoneInfo(nurse.ward.time_zone)
    for roster in nurse.ward.rosters.dated().listed().filter(status=RosterStatus.PUBLISHED, last_day__gte=since):
        versions = versions_of(roster).filter(version__lte=roster.version or 0).order_by("-version")[:MOST_VERSIONS]
        duties = ((version, StoredRoster(version, shifts, zone).of(nurse.pk, since)) for version in versions)
        for (version, new), (_older, old) in pairwise(duties):
            for when in new.keys() | old.keys():
                before, after = old.get(when), new.get(when)
                if nurse.employed_on(when) and _substance(before) != _substance(after):
                    found.setdefault(when, ChangedDay(when, _label(before), _label(after), version.published_at))
    return [found[when] for when in sorted(found)]


def _substance(duty: Duty | None) -> tuple[str, ...]:
    return duty.substance if duty and duty.on_staff else (OFF,)


def _label(duty: Duty | None) -> str:
    return duty.label if duty and duty.on_staff else _("Not on the roster")
