"""A sick call and the repair that follows it. No sentence says that anyone was sick."""

from datetime import date

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Dates, Nurses, RosterTitle


class AbsenceBooked(Action, key="absences.booked"):
    nurse: Nurses
    dates: Dates
    sentence = _("Booked leave for %(nurse)s: %(dates)s.")


class ShiftGiven(Action, key="absences.shift_given"):
    nurse: Nurses
    shift: str
    day: date
    sentence = _("Gave %(shift)s on %(day)s to %(nurse)s, in a draft.")


class ShiftsLeftOpen(Action, key="absences.left_open"):
    roster: RosterTitle
    sentence = _("Put the leave on a draft: %(roster)s.")


class RepairDiscarded(Action, key="absences.repair_discarded"):
    roster: RosterTitle
    sentence = _("Discarded the changes that were not published: %(roster)s.")
