"""Bank and agency staff, and the shifts that they are booked for."""

from datetime import timedelta

from django.utils.translation import gettext as _

from rosterapp.models import OutsideShift, OutsideWorker
from rosterapp.planning.words import day_and_month
from rosterapp.services.duties.overlays import Overlays
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.overlays import OutsideBooked, OutsideCancelled, OutsideWorkerSaved
from rosterapp.services.requests.filling.offers import close_if_filled
from rosterapp.services.rosters.overlays import refresh_drafts


def book(booking: OutsideShift) -> None:
    worker, when, shift = booking.worker, booking.date, booking.shift
    assert shift
    overlays = Overlays(worker.ward, when - timedelta(1), when + timedelta(1))
    new = overlays.duty_for(booking).time
    for person in overlays.outside:
        held = person.duty.time
        is_theirs = person.outside and person.outside.worker == worker
        if is_theirs and new and held and held.start < new.end and new.start < held.end:
            values = {"name": worker, "shift": person.duty.label, "day": day_and_month(person.duty.when)}
            raise Refusal(_("%(name)s is already booked for %(shift)s on %(day)s.") % values)
    booking.save()
    refresh_drafts(worker.ward, when)
    close_if_filled(shift, when)
    OutsideBooked(worker=worker.pk, name=worker.name, shift=shift.name, day=when).record(worker.ward)


def cancel(booking: OutsideShift) -> None:
    booking.delete()
    refresh_drafts(booking.worker.ward, booking.date)
    OutsideCancelled(worker=booking.worker_id, name=booking.worker.name, day=booking.date).record(booking.worker.ward)


def worker_saved(worker: OutsideWorker) -> None:
    """Call it once their form has stored them."""
    OutsideWorkerSaved(worker=worker.pk, name=worker.name).record(worker.ward)
