"""A nurse's shifts as an iCalendar feed."""

from datetime import UTC, date, datetime, timedelta
from hashlib import sha256
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from icalendar import Calendar, Event, Timezone, TimezoneStandard, vDuration, vText

from rosterapp.models import Nurse, NurseLink
from rosterapp.planning.fields import OFF
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.marks import mark_of
from rosterapp.services.duties.reader import schedule_of

DAYS_BACK = 92
DAYS_AHEAD = 366
REFRESH = timedelta(hours=1)

Properties = dict[str, Any]


def feed_of(link: NurseLink) -> bytes:
    """One event for each date with a shift or leave. A date keeps its id whatever it comes to hold.

    A nurse may share it with their family, so it has no notes and no types of leave.
    """
    nurse, today = link.nurse, link.nurse.ward.today()
    first = today - timedelta(DAYS_BACK)
    days = schedule_of(nurse, first, today + timedelta(DAYS_AHEAD))
    events = {when.isoformat(): _properties(nurse, day) for when, day in days.items() if day.code != OFF}
    for when, day in days.items():
        if day.second:
            events[f"{when}/second"] = _properties(nurse, day.second)
        if day.on_call:
            events[f"{when}/on-call"] = _properties(nurse, day.on_call) | {"transp": "TRANSPARENT"}
    numbers = _numbered(link, events, first)
    calendar = Calendar()
    calendar.add("prodid", "-//Ward Roster//Shifts//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", vText(_line(f"{nurse.name} – {nurse.ward.name}")))
    calendar.add("refresh-interval", vDuration(REFRESH), parameters={"VALUE": "DURATION"})
    for key, properties in events.items():
        _digest, sequence, changed = numbers[key]
        # The moment when the ward was made tells this installation's nurse 7 from another's.
        uid = uuid5(NAMESPACE_OID, f"{nurse.ward.created_at:%Y%m%d%H%M%S}/{nurse.pk}/{key}")
        stamps = dict.fromkeys(("dtstamp", "last-modified"), datetime.fromisoformat(changed))
        event = Event()
        for name, value in {"uid": str(uid), "sequence": sequence, **stamps, **properties}.items():
            event.add(name, value)
        calendar.add_component(event)
    if not events:
        calendar.add_component(_placeholder())
    return bytes(calendar.to_ical())


def _placeholder() -> Timezone:
    """RFC 5545 forbids a calendar with no component. A time zone is one that shows as nothing."""
    rule = TimezoneStandard()
    rule.add("dtstart", datetime(1970, 1, 1))
    rule.add("tzoffsetfrom", timedelta())
    rule.add("tzoffsetto", timedelta())
    zone = Timezone()
    zone.add("tzid", "UTC")
    zone.add_component(rule)
    return zone


def _properties(nurse: Nurse, day: Duty) -> Properties:
    found: Properties = {
        "summary": _line(_("%(name)s (provisional)") % {"name": day.name} if day.provisional else day.name),
        "status": "TENTATIVE" if day.provisional else "CONFIRMED",
    }
    if day.time is None:
        return found | {"dtstart": day.when, "dtend": day.when + timedelta(1), "transp": "TRANSPARENT"}
    # In UTC, because a local time is ambiguous on the night when the clocks go back.
    times = {"dtstart": day.time.start.astimezone(UTC), "dtend": day.time.end.astimezone(UTC)}
    if mark := mark_of(day, private=False, in_charge=day.in_charge):
        found["description"] = "\n".join(map(_line, [*[_("In charge")] * day.in_charge, *mark.lines]))
    return found | times | {"location": _line(day.lent_to or nurse.ward.name)}


def _line(text: str) -> str:
    """The format has no escape for control characters."""
    return "".join(" " if letter < " " or letter == "\x7f" else letter for letter in text)


def _numbered(link: NurseLink, events: dict[str, Properties], first: date) -> dict[str, list[Any]]:
    """Raise the number of each event that differs from what was last served, one that has gone included."""
    digests = {key: sha256(repr(properties).encode()).hexdigest()[:12] for key, properties in events.items()}
    now = timezone.now().replace(microsecond=0).isoformat()

    def advanced(known: dict[str, list[Any]]) -> dict[str, list[Any]]:
        found = {}
        for key in filter(lambda key: key >= first.isoformat(), known | digests):
            last, digest = known.get(key, ["", -1, now]), digests.get(key, "")
            found[key] = last if digest == last[0] else [digest, last[1] + 1, now]
        return found

    row = NurseLink.objects.filter(pk=link.pk)
    if advanced(known := row.get().events) == known:
        return dict(known)
    with transaction.atomic():
        numbers = advanced(row.select_for_update().get().events)
        row.update(events=numbers)
    return numbers
