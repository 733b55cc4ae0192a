"""What the nurses' pages say about a nurse, and about a change to the list."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta

from django.contrib import messages
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Nurse
from rosterapp.planning.fields import OFF, WEEKDAYS
from rosterapp.planning.words import listing, span_of_dates
from rosterapp.services.staff.contracts import Contract, earlier_contracts
from rosterapp.services.staff.nurses import Added
from rosterapp.web.access import Request
from rosterapp.web.forms import WEEKDAY_CHOICES
from rosterapp.web.replies import announce


def names_of(nurses: Iterable[Nurse]) -> str:
    return listing([nurse.name for nurse in nurses])


def announce_added(request: Request, added: Added) -> None:
    """Say who was added, and why each other line was skipped."""
    if added.nurses:
        announce(request)
    notes = [] if added.nurses else [_("Nobody was added.")]
    if added.already_here:
        notes.append(_("Already on the ward: %(names)s.") % {"names": names_of(added.already_here)})
    if added.repeated:
        notes.append(
            _("In your list more than once: %(names)s.") % {"names": listing(list(dict.fromkeys(added.repeated)))}
        )
    if added.already_here or added.repeated:
        notes.append(_("If two nurses share a name, add an initial to one of them."))
    if added.blank:
        notes.append(
            ngettext("Skipped %(count)d empty line.", "Skipped %(count)d empty lines.", added.blank)
            % {"count": added.blank}
        )
    if notes:
        only_blanks = added.nurses and len(notes) == 1
        messages.add_message(request, messages.INFO if only_blanks else messages.WARNING, " ".join(notes))


def contract_history(nurse: Nurse) -> list[str]:
    """A line for each contract. Empty for a nurse who has only ever had one."""
    earlier = earlier_contracts(nurse)
    lines = [
        _("%(contract)s until %(date)s") % {"contract": held.words(nurse.ward), "date": span_of_dates(until, until)}
        for until, held in earlier
    ]
    return [*lines, _starts(nurse, earlier[-1][0] + timedelta(1))] if earlier else []


def _starts(nurse: Nurse, when: date) -> str:
    values = {"contract": Contract.on(nurse, when).words(nurse.ward), "date": span_of_dates(when, when)}
    return _("%(contract)s from %(date)s") % values


def remarks(nurse: Nurse, shift_names: Mapping[str, str]) -> list[str]:
    """Short notes on how this nurse differs from one who can work any shift on any day."""
    weekdays = {day: str(name) for day, name in WEEKDAY_CHOICES}
    found = []
    if nurse.weekly_pattern:
        days_on: dict[str, list[str]] = {}
        for day, cell in zip(WEEKDAYS, nurse.weekly_pattern, strict=True):
            if cell != OFF:
                days_on.setdefault(shift_names.get(cell, cell), []).append(weekdays[day][:3])
        found.append(
            _("Fixed week: %(week)s")
            % {"week": "; ".join(f"{name} {', '.join(days)}" for name, days in days_on.items())}
        )
    if nurse.rests_on_holidays:
        found.append(_("Off on public holidays"))
    if never := [*(shift.name for shift in nurse.never_shifts.all()), *(weekdays[day] for day in nurse.never_weekdays)]:
        found.append(_("Never: %(shifts)s") % {"shifts": ", ".join(never)})
    found += [
        _starts(nurse, until + timedelta(1)) for until, _held in earlier_contracts(nurse) if until >= nurse.ward.today()
    ]
    if nurse.joins_on:
        found.append(_("From %(dates)s") % {"dates": span_of_dates(nurse.joins_on, nurse.joins_on)})
    if nurse.leaves_on:
        found.append(_("Until %(dates)s") % {"dates": span_of_dates(nurse.leaves_on, nurse.leaves_on)})
    if not nurse.counts_toward_cover:
        found.append(_("Not counted toward cover"))
    return found
