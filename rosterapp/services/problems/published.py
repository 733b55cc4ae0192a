"""What nurses have on the dates outside a roster, for the rules that count over months."""

from datetime import date

from rosterapp.services.duties.reader import Duties
from rosterapp.services.rules.frame import Frame, Published, PublishedDay


def published_around(frame: Frame, first: date, last: date) -> Published:
    """The frame's own dates are left out, since the roster being made replaces whatever they hold."""
    duties = Duties(frame.ward, first, last)
    return {
        nurse.pk: {
            when: PublishedDay(bool(duty.roster), bool(duty.shift), bool(duty.away), float(duty.hours))
            for when, duty in duties.of(nurse).items()
            if not frame.first <= when <= frame.last
        }
        for nurse in frame.nurses
    }
