"""What is laid over the cells, and the filling of open shifts. No sentence gives a note or a type of leave."""

from datetime import date

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses


class CellSaved(Action, key="overlays.cell_saved"):
    nurse: Nurses
    day: date
    sentence = _("Saved the details of %(nurse)s on %(day)s.")


class ChargeSet(Action, key="overlays.charge_set"):
    groups: list[str]
    sentence = _("One person is now marked in charge of each shift, from among: %(groups)s.")


class ChargeEnded(Action, key="overlays.charge_ended"):
    sentence = _("Nobody is marked in charge of shifts any more.")


class _OnShift(Action):
    shift: str
    day: date


class ShiftFilled(_OnShift, key="overlays.shift_filled"):
    nurse: Nurses
    sentence = _("Gave %(shift)s on %(day)s to %(nurse)s.")


class OfWorker(Action):
    """About somebody from the bank or an agency, by id and by the name that they had then."""

    worker: int
    name: str


class OutsideBooked(OfWorker, key="overlays.outside_booked"):
    shift: str
    day: date
    sentence = _("Booked %(name)s for %(shift)s on %(day)s.")


class OutsideCancelled(OfWorker, key="overlays.outside_cancelled"):
    day: date
    sentence = _("Cancelled the booking of %(name)s on %(day)s.")


class OutsideWorkerSaved(OfWorker, key="overlays.outside_saved"):
    sentence = _("Saved the details of %(name)s.")


class OutsideWorkerAnonymised(Action, key="overlays.outside_anonymised"):
    name: str
    sentence = _("Anonymised one of the bank and agency staff, who is now “%(name)s”.")


class ShiftOffered(_OnShift, key="overlays.offered"):
    sentence = _("Offered %(shift)s on %(day)s on the nurses' own pages.")


class OfferWithdrawn(_OnShift, key="overlays.offer_withdrawn"):
    sentence = _("Withdrew the offer of %(shift)s on %(day)s.")


class Volunteered(_OnShift, key="overlays.volunteered"):
    sentence = _("Volunteered for %(shift)s on %(day)s.")


class VolunteerWithdrew(_OnShift, key="overlays.volunteer_withdrew"):
    sentence = _("No longer volunteers for %(shift)s on %(day)s.")
