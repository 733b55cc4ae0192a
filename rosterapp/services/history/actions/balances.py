"""Hours accounts and entitlements. Viewers read the history, so these hold no reason and no type of leave."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses


class HoursOpened(Action, key="balances.hours_opened"):
    nurses: Nurses
    sentence = _("Set the opening balance of %(nurses)s.")


class HoursCorrected(Action, key="balances.hours_corrected"):
    nurse: Nurses
    hours: str
    sentence = _("Corrected the hours of %(nurse)s by %(hours)s.")


class HoursEntryDeleted(Action, key="balances.hours_entry_deleted"):
    nurse: Nurses
    hours: str
    sentence = _("Deleted an entry of %(hours)s from the hours of %(nurse)s.")


class EntitlementChanged(Action, key="balances.entitlement_changed"):
    nurse: Nurses
    sentence = _("Changed the entitlement to leave of %(nurse)s.")


class LeaveSettingsSaved(Action, key="balances.leave_settings_saved"):
    sentence = _("Saved the leave year and its settings.")


class EarnedDaysBooked(Action, key="balances.earned_days_booked"):
    nurses: Nurses
    count: int
    sentence = ngettext_lazy(
        "Booked %(count)d day off that was owed, for %(nurses)s.",
        "Booked %(count)d days off that were owed, for %(nurses)s.",
        "count",
    )
