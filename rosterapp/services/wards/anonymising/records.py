"""Every record that can name a nurse."""

from datetime import timedelta
from itertools import count, product
from typing import Any

from django.db import models, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import (
    Adjustment,
    CellDetail,
    Event,
    LeavePurpose,
    LeaveRequest,
    LeaveType,
    LineChange,
    Nurse,
    NurseLink,
    OutsideWorker,
    Recipient,
    Swap,
    Ward,
)
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.overlays import OfWorker, OutsideWorkerAnonymised
from rosterapp.services.history.actions.wards import NurseAnonymised
from rosterapp.services.history.reading import action_of
from rosterapp.services.history.values import Nurses, current_names, with_text_changed
from rosterapp.services.portal import links
from rosterapp.services.wards.anonymising.identity import Identity
from rosterapp.services.wards.anonymising.scrubbing import Scrubber
from rosterapp.services.wards.archive import need_no_search
from rosterapp.sheets.names import name_key

# The history line about a removal is written a little after `removed_at`.
REMOVAL_LINE_DELAY = timedelta(seconds=5)


def who_have_left(ward: Ward) -> QuerySet[Nurse]:
    return ward.nurses.filter(Q(removed_at__isnull=False) | Q(leaves_on__lt=ward.today()))


def need_to_have_left(nurse: Nurse) -> None:
    if nurse.anonymised_at:
        raise Refusal(_("This nurse is already anonymised."))
    if not who_have_left(nurse.ward).filter(pk=nurse.pk).exists():
        raise Refusal(
            _("%(name)s is still on the ward. Remove them first, or wait until their last day has passed.")
            % {"name": nurse}
        )


@transaction.atomic
def anonymise(nurse: Nurse) -> None:
    """The caller holds the ward's lock."""
    need_to_have_left(nurse)
    need_no_search(nurse.ward)
    identity = Identity(nurse)
    _scrub_rosters_and_runs(nurse.ward, identity)
    _scrub_typed_text(nurse, identity)
    _forget_reasons_for_leave(nurse)
    _discard_imports(nurse.ward, identity)
    with unrecorded():
        links.revoke(nurse)
    NurseLink.objects.filter(nurse=nurse).update(events={}, opened_at=None)
    Recipient.objects.filter(nurse=nurse).delete()
    nurse.name, nurse.anonymised_at = identity.alias, timezone.now()
    nurse.staff_number = nurse.email = nurse.phone = ""
    nurse.save()
    # Saving has just kept the old name as a former one.
    nurse.former_names = []
    Nurse.objects.filter(pk=nurse.pk).update(former_names=[])
    _scrub_history(nurse, identity)
    NurseAnonymised(nurse=Nurses.of(nurse)).record(nurse.ward)


def anonymise_outside_worker(worker: OutsideWorker) -> None:
    """Their bookings stay, under another name."""
    ward = worker.ward
    if worker.booked.filter(date__gte=ward.today()).exists():
        raise Refusal(_("%(name)s is booked for a shift that is still to come.") % {"name": worker})
    others = {str(other) for other in (*ward.outside_workers.exclude(pk=worker.pk), *ward.nurses.all())}
    alias = next(
        name
        for number in count(1)
        if (name := _("Former temporary worker %(number)d") % {"number": number}) not in others
    )
    # Their own lines of the history hold every name that they have had.
    events = [(event, action_of(event)) for event in ward.events.all()]
    names = {action.name for _event, action in events if isinstance(action, OfWorker) and action.worker == worker.pk}
    scrubber, name_of = (
        Scrubber({worker.name, *names, *filter(None, [worker.phone])}, others, alias),
        current_names(ward),
    )
    for event, action in events:
        if isinstance(action, OfWorker) and action.worker == worker.pk:
            action = action.model_copy(update={"name": alias})
            ward.events.filter(pk=event.pk).update(values=action.model_dump(mode="json"), text=action.words(name_of))
    for detail in CellDetail.objects.filter(nurse__ward=ward):
        _scrub(detail, scrubber, "note")
    for roster in ward.rosters.listed():
        _scrub(roster, scrubber, "reason")
    worker.name, worker.phone, worker.anonymised_at = alias, "", timezone.now()
    worker.save()
    OutsideWorkerAnonymised(name=alias).record(ward)


def _scrub_rosters_and_runs(ward: Ward, identity: Identity) -> None:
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


def _scrub_typed_text(nurse: Nurse, identity: Identity) -> None:
    """A name that a colleague has had too is left, except in a rule that is about this nurse."""
    ward, every_name = nurse.ward, identity.scrubber()
    unshared_names = identity.scrubber(namesakes=identity.colleagues)
    for rule in ward.rules.in_full():
        is_named = nurse in (*rule.nurses.all(), *rule.partners.all())
        _scrub(rule, every_name if is_named else unshared_names, "name")
    for request in LeaveRequest.objects.of(ward):
        _scrub(request, unshared_names, "note", "answer", "decided_by")
    for detail in CellDetail.objects.filter(nurse__ward=ward):
        _scrub(detail, unshared_names, "note", "lent_to")
    for swap in Swap.objects.of(ward):
        _scrub(swap, unshared_names, "answer", "decided_by")
    for change in LineChange.objects.filter(plan__ward=ward):
        _scrub(change, unshared_names, "created_by")
    for adjustment in Adjustment.objects.filter(nurse__ward=ward):
        _scrub(adjustment, unshared_names, "reason", "created_by")
    for recipient in Recipient.objects.filter(notice__ward=ward).exclude(before={}):
        _scrub(recipient, unshared_names, "before")
    for holiday in ward.holidays.all():
        _scrub(holiday, unshared_names, "name")
    _scrub(ward, unshared_names, "wall_title", "lines_to_sign")


def _scrub_history(nurse: Nurse, identity: Identity) -> None:
    """A name that a colleague has had too is taken to be this nurse's in lines from before the nurse was removed."""
    every_name, unshared_names = identity.scrubber(), identity.scrubber(namesakes=identity.colleagues)
    name_of, changed = current_names(nurse.ward), []
    for event in nurse.ward.events.all():
        is_later = nurse.removed_at and event.at > nurse.removed_at + REMOVAL_LINE_DELAY
        scrubber, before = unshared_names if is_later else every_name, (event.who, event.values, event.text)
        if event.nurse_id:
            event.who = name_of(event.nurse_id)
        else:
            event.who = scrubber.text(event.who, Event._meta.get_field("who").max_length)
        if action := action_of(event):
            action = with_text_changed(action, scrubber.text)
            event.values, event.text = action.model_dump(mode="json"), action.words(name_of)
        else:
            event.values, event.text = scrubber.json(event.values), scrubber.text(event.text)
        if (event.who, event.values, event.text) != before:
            changed.append(event)
    Event.objects.bulk_update(changed, ["who", "values", "text"], batch_size=200)


def _forget_reasons_for_leave(nurse: Nurse) -> None:
    """Only whether leave was paid and how it counts are kept, because hours and payroll depend on them."""
    Swap.objects.involving(nurse).update(answer="")
    nurse.requests.update(note="", answer="")
    nurse.cell_details.update(note="")
    nurse.adjustments.exclude(leave_type=None).delete()
    nurse.adjustments.update(reason="")
    for kind, booked in product(list(nurse.ward.leave_types.all()), (nurse.requests, nurse.cell_details)):
        if (leave := booked.filter(leave_type=kind)).exists():
            leave.update(leave_type=_type_with_no_reason(kind))


def _type_with_no_reason(like: LeaveType) -> LeaveType:
    ward, purpose = like.ward, LeavePurpose.PAID if like.paid else LeavePurpose.UNPAID
    counting: dict[str, Any] = {"paid": like.paid, "counts_as": like.counts_as, "day_hours": like.day_hours}
    if found := ward.leave_types.filter(purpose=purpose, **counting).first():
        return found
    taken = set(ward.leave_types.exclude(**counting).values_list("name", flat=True))
    names = (f"{purpose.label} {number}" if number > 1 else str(purpose.label) for number in count(1))
    name = next(name for name in names if name not in taken)
    return ward.leave_types.update_or_create(name=name, defaults={"purpose": purpose}, **counting)[0]


def _discard_imports(ward: Ward, identity: Identity) -> None:
    """A spreadsheet that awaits its import cannot be edited safely, so all of them go."""
    ward.uploads.all().delete()
    keys = [name_key(name) for name in identity.names - identity.colleagues]
    ward.sheet_words.filter(Q(meaning=identity.ref) | Q(is_name=True, key__in=keys)).delete()


def _scrub(row: models.Model, scrubber: Scrubber, *fields: str) -> None:
    changes: dict[str, Any] = {}
    for field in fields:
        old, limit = getattr(row, field), getattr(row._meta.get_field(field), "max_length", None)
        if (new := scrubber.text(old, limit) if isinstance(old, str) else scrubber.json(old)) != old:
            changes[field] = new
    if changes:
        type(row)._default_manager.filter(pk=row.pk).update(**changes)
