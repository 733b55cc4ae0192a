"""Every record that can name a nurse."""

from datetime import timedelta
from itertools import count
from typing import Any

from django.db import models, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, LeaveType, LineChange, Nurse, NurseLink, Swap, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.portal import links
from rosterapp.services.wards.anonymising.identity import Identity
from rosterapp.services.wards.anonymising.scrubbing import Scrubber
from rosterapp.services.wards.archive import need_no_search
from rosterapp.sheets.names import name_key

# The line that tells of her removal is written just after it.
MOMENT = timedelta(seconds=5)


def who_have_left(ward: Ward) -> QuerySet[Nurse]:
    return ward.nurses.filter(Q(removed_at__isnull=False) | Q(leaves_on__lt=ward.today()))


def need_to_have_left(nurse: Nurse) -> None:
    if nurse.anonymised_at:
        raise Refusal(_("She is already anonymised."))
    if not who_have_left(nurse.ward).filter(pk=nurse.pk).exists():
        raise Refusal(_("%s is still on the ward. Remove her first, or wait until her last day has passed.") % nurse)


@transaction.atomic
def anonymise(nurse: Nurse) -> None:
    """The caller holds the ward's lock."""
    need_to_have_left(nurse)
    need_no_search(nurse.ward)
    identity = Identity(nurse)
    _rosters_and_runs(nurse.ward, identity)
    _sentences(nurse, identity)
    _reasons(nurse)
    _imports(nurse.ward, identity)
    with unrecorded():
        links.revoke(nurse)
    NurseLink.objects.filter(nurse=nurse).update(events={})
    nurse.name, nurse.anonymised_at = identity.alias, timezone.now()
    nurse.staff_number = nurse.email = nurse.phone = ""
    nurse.save()


def _rosters_and_runs(ward: Ward, identity: Identity) -> None:
    """Undo steps and locks go by row number, so they hold no name and stay usable."""
    for pk in ward.rosters.values_list("pk", flat=True):
        roster = ward.rosters.get(pk=pk)
        scrubber = identity.scrubber_for(roster.ward_file)
        file = scrubber.ward_file(roster.ward_file, identity.ref)
        if file != roster.ward_file:
            roster.ward_file, roster.rows, roster.revision = file, scrubber.rows(roster.rows), roster.revision + 1
            roster.save(update_fields=["ward_file", "rows", "revision"])
        _scrub(roster, scrubber, "published_against", "reason", "created_by", "published_by")
    for pk in ward.runs.values_list("pk", flat=True):
        run = ward.runs.get(pk=pk)
        scrubber = identity.scrubber_for(run.ward_file)
        run.ward_file, run.best_rows = scrubber.ward_file(run.ward_file, identity.ref), scrubber.rows(run.best_rows)
        run.save(update_fields=["ward_file", "best_rows"])
        _scrub(run, scrubber, "options", "answer", "progress", "started_by")


def _sentences(nurse: Nurse, identity: Identity) -> None:
    """Where a colleague has had the same name, it is taken to be hers only in history from before she was removed."""
    ward, then, now = nurse.ward, identity.scrubber(), identity.scrubber(namesakes=identity.colleagues)
    for event in ward.events.all():
        _scrub(event, now if nurse.removed_at and event.at > nurse.removed_at + MOMENT else then, "who", "text")
    for rule in ward.rules.prefetch_related("nurses"):
        _scrub(rule, then if nurse in rule.nurses.all() else now, "name")
    for request in LeaveRequest.objects.of(ward):
        _scrub(request, now, "note", "answer", "decided_by")
    for swap in Swap.objects.of(ward):
        _scrub(swap, now, "answer", "decided_by")
    for change in LineChange.objects.filter(plan__ward=ward):
        _scrub(change, now, "created_by")
    for holiday in ward.holidays.all():
        _scrub(holiday, now, "name")


def _reasons(nurse: Nurse) -> None:
    """Only whether leave was paid is kept, because hours and payroll depend on it."""
    Swap.objects.involving(nurse).update(answer="")
    nurse.requests.update(note="", answer="")
    for paid, name in ((True, _("Paid leave")), (False, _("Unpaid leave"))):
        if (leave := nurse.requests.filter(leave_type__paid=paid)).exists():
            leave.update(leave_type=_plain_type(nurse.ward, name, paid))


def _plain_type(ward: Ward, name: str, paid: bool) -> LeaveType:
    taken = set(ward.leave_types.exclude(paid=paid).values_list("name", flat=True))
    names = (f"{name} {number}" if number > 1 else name for number in count(1))
    return ward.leave_types.get_or_create(name=next(free for free in names if free not in taken), paid=paid)[0]


def _imports(ward: Ward, identity: Identity) -> None:
    """A spreadsheet that awaits its import cannot be edited safely, so all of them go."""
    ward.uploads.all().delete()
    keys = [name_key(name) for name in identity.names - identity.colleagues]
    ward.sheet_words.filter(Q(meaning=identity.ref) | Q(is_name=True, key__in=keys)).delete()


def _scrub(row: models.Model, scrubber: Scrubber, *fields: str) -> None:
    changes: dict[str, Any] = {}
    for field in fields:
        old, limit = getattr(row, field), getattr(row._meta.get_field(field), "max_length", None)
        if (new := scrubber.text(old, limit) if isinstance(old, str) else scrubber.anything(old)) != old:
            changes[field] = new
    if changes:
        type(row)._default_manager.filter(pk=row.pk).update(**changes)
