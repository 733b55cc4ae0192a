"""What has changed for one nurse between published versions."""

from dataclasses import dataclass
from datetime import date, datetime
from itertools import pairwise

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Roster, RosterStatus
from rosterapp.planning.fields import OFF
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.schedule import Day
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.rosters.versions import versions_of

MOST_VERSIONS = 20


@dataclass(frozen=True)
class News:
    when: date
    before: str
    after: str
    published_at: datetime | None


def news_for(nurse: Nurse, since: date) -> list[News]:
    """Each date's latest change. It stays until the day has passed, so a version made for others does not hide it."""
    found: dict[date, News] = {}
    for roster in nurse.ward.rosters.dated().listed().filter(status=RosterStatus.PUBLISHED, last_day__gte=since):
        versions = versions_of(roster).filter(version__lte=roster.version or 0).order_by("-version")[:MOST_VERSIONS]
        for (version, new), (_older, old) in pairwise((each, _days(each, nurse)) for each in versions):
            for when in roster.dates:
                before, after = old.get(when), new.get(when)
                if when >= since and nurse.employed_on(when) and _substance(before) != _substance(after):
                    found.setdefault(when, News(when, _label(before), _label(after), version.published_at))
    return [found[when] for when in sorted(found)]


def _days(roster: Roster, nurse: Nurse) -> dict[date, Day]:
    """Read without parsing the rules, since there may be many versions."""
    file = roster.ward_file
    names = dict(zip(nurse_ids(roster), (entry["name"] for entry in file["nurses"]), strict=True))
    shifts = {shift["code"]: Shift.model_validate(shift) for shift in file["shifts"]}
    row = roster.rows[names[nurse.pk]] if nurse.pk in names else []
    return {when: Day(when, cell, shifts.get(cell), "") for when, cell in zip(roster.dates, row, strict=False)}


def _substance(day: Day | None) -> tuple[str, ...]:
    return day.substance if day else (OFF,)


def _label(day: Day | None) -> str:
    return day.label if day else _("Not on the roster")
