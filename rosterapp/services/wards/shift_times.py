"""Changes a shift's times from a date, in the set-up and in the rosters that reach that date."""

from collections.abc import Callable, Iterable
from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus, ShiftType, Ward
from rosterapp.models.rosters import RosterQuerySet
from rosterapp.planning.clock import timed_by
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import full_date
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.wards import RosterRetimed, ShiftSaved, ShiftTimesChanged
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.rosters.versions import amend, versions_of
from rosterapp.services.rules.skill_mix import mix_names_following
from rosterapp.services.rules.starter import extend_rules_to
from rosterapp.services.wards.shifts import add_shift, change_code


def needs_a_date(ward: Ward) -> bool:
    """Whether anyone has been told the present times."""
    return ward.rosters.filter(status=RosterStatus.PUBLISHED).exists()


@transaction.atomic
def save_shift(shift: ShiftType, who: str, times_from: date | None = None) -> None:
    """Add or change a shift. New times hold from `times_from` or, without it, for every roster made from now on."""
    stored = ShiftType.objects.filter(pk=shift.pk).first()
    is_retimed = stored is not None and stored.as_shift().times != shift.as_shift().times
    if stored is None:
        add_shift(shift)
    else:
        if is_retimed:
            shift.earlier_times = _times_before(times_from, stored) if times_from else []
        with mix_names_following(shift.ward):
            shift.save()
            change_code(shift.ward, stored.code, shift.code)
        if is_retimed:
            extend_rules_to(shift)
    if is_retimed and times_from:
        _retime(shift.ward.rosters.all(), [shift], times_from, who)
        ShiftTimesChanged(shift=shift.name, day=times_from).record(shift.ward)
    else:
        ShiftSaved(shift=shift.name).record(shift.ward)


@transaction.atomic
def use_present_times(roster: Roster, who: str) -> Roster:
    """For a published roster that missed a change of times. It returns the version that is then in force."""
    ward = roster.ward
    if roster.is_master or roster.status != RosterStatus.PUBLISHED:
        raise Refusal(_("This roster is no longer the published one. Look at the overview again."))
    versions = _retime(versions_of(roster), ward.shifts.all(), ward.today(), who)
    if versions:
        RosterRetimed(roster=RosterTitle.of(roster)).record(ward)
    return next(iter(versions), roster)


def earlier_times(shift: Shift, dates: list[date]) -> list[dict[str, Any]]:
    """A ward file's times as ShiftType keeps them: all but those of the last date."""
    return [_until(its_dates[-1], then) for its_dates, then in shift.spells(dates)[:-1]]


def _times_before(first: date, stored: ShiftType) -> list[dict[str, Any]]:
    eve = first - timedelta(1)
    earlier = [times for times in stored.earlier_times if date.fromisoformat(times["last"]) < eve]
    return [*earlier, _until(eve, stored.dated().on(eve))]


def _retime(rosters: RosterQuerySet, changed: Iterable[ShiftType], first: date, who: str) -> list[Roster]:
    """Give the rosters these shifts' times from `first` on, and return the new versions of those that are published.

    No cell changes. Rest that the new times cut short is raised by the check of what needs attention.
    """
    shifts, versions = {shift.ref: shift.dated() for shift in changed}, []
    live = [RosterStatus.DRAFT, RosterStatus.PUBLISHED, RosterStatus.HISTORY]
    for roster in rosters.dated().filter(status__in=live, last_day__gte=first):
        entries = [_retimed(roster, entry, shifts.get(entry.get("ref")), first) for entry in roster.ward_file["shifts"]]
        if entries == roster.ward_file["shifts"]:
            continue
        ward_file = roster.ward_file | {"shifts": entries}
        if roster.status == RosterStatus.PUBLISHED:
            versions.append(
                amend(roster, ward_file, who, _("New shift times from %(date)s.") % {"date": full_date(first)})
            )
        else:
            roster.ward_file, roster.revision = ward_file, roster.revision + 1
            roster.valid = roster.verdict().valid
            roster.save(update_fields=["ward_file", "valid", "revision"])
    return versions


def _retimed(roster: Roster, entry: dict[str, Any], present: Shift | None, first: date) -> dict[str, Any]:
    stored = Shift.model_validate(entry)
    if present is None or all(stored.on(d).times == present.on(d).times for d in roster.dates if d >= first):
        return entry
    return timed_by(_spliced(stored, present, first), roster.first_day, roster.last_day)


def _spliced(stored: Shift, present: Shift, first: date) -> Callable[[date], Shift]:
    """The roster's own shift, with the present one's times from `first`."""
    later = stored.model_copy(
        update={key: getattr(present, key) for key in ("start", "end", "paid_minutes", "other_times")}
    )
    return lambda when: (stored if when < first else later).on(when)


def _until(last: date, shift: Shift) -> dict[str, Any]:
    return {"last": last.isoformat(), "start": shift.start, "end": shift.end, "paid_minutes": shift.minutes}
