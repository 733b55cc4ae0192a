"""Turns notices into words. Every email and every text for one nurse's chat comes from `message_for`."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.conf import settings
from django.utils.translation import gettext as _

from rosterapp.models import Recipient
from rosterapp.services.accounts.languages import written_for
from rosterapp.services.notices.days import Day
from rosterapp.services.notices.topic import Before, Facts, Topic, topic_of
from rosterapp.services.notices.topics.shifts import RosterOut, ShiftsChanged


@dataclass(frozen=True)
class Message:
    subject: str
    text: str
    footer: str
    """Only an email has it."""


def message_for(rows: Sequence[Recipient], facts: Facts | None = None) -> Message | None:
    """One reader's notices from one ward, oldest first, as one message. None if nothing in them is still so."""
    with written_for(rows[0].nurse or rows[0].user, rows[0].notice.ward):
        return _message(rows, facts)


def _message(rows: Sequence[Recipient], facts: Facts | None) -> Message | None:
    ward, nurse, told = rows[0].notice.ward, rows[0].nurse, _merged(rows)
    facts = facts or Facts(ward, told)
    said = {topic: passage for topic, before in told.items() if (passage := topic.passage(facts, nurse, before))}
    if not said:
        return None
    subjects = list(dict.fromkeys(topic.subject(facts) for topic in said))
    subject = subjects[0] if len(subjects) == 1 else _("%(first)s, and more") % {"first": subjects[0]}
    greeting = [_("Hello %(name)s,") % {"name": nurse.name}] if nurse else []
    return Message(
        # A line break in a name must not start another header.
        subject=" ".join(f"{ward.name}: {subject}".split()),
        text="\n\n".join([*greeting, *map(str, said.values())]),
        footer=_footer(rows[0]),
    )


def before_of(row: Recipient) -> Before:
    return {date.fromisoformat(when): Day.model_validate(day) for when, day in row.before.items()}


def _merged(rows: Sequence[Recipient]) -> dict[Topic, Before]:
    """Changes become one list, against what the nurse last heard. A roster that is news itself has no changes."""
    told: dict[Topic, Before] = {}
    changed: Before = {}
    for row in rows:
        if isinstance(topic := topic_of(row.notice), ShiftsChanged):
            changed = before_of(row) | changed
        else:
            told[topic] = {}
    new = [topic for topic in told if isinstance(topic, RosterOut)]
    changed = {when: day for when, day in changed.items() if not any(one.first <= when <= one.last for one in new)}
    return ({ShiftsChanged(first=min(changed), last=max(changed)): changed} if changed else {}) | told


def _footer(row: Recipient) -> str:
    ward = row.notice.ward
    if row.nurse:
        return _("Sent by Ward Roster for %(ward)s. Do not reply: speak to your head nurse.") % {"ward": ward.name}
    where = [settings.PUBLIC_URL + ward.get_absolute_url()] if settings.PUBLIC_URL else []
    text = _("Sent by Ward Roster for %(ward)s. To get no more, remove your email address there.")
    return "\n".join([*where, text % {"ward": ward.name}])
