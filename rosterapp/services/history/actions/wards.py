"""A ward's life, its details, shifts, holidays and plan."""

from datetime import date

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses, RosterTitle


class WardStarted(Action, key="wards.started"):
    sentence = _("Started the ward.")


class WallSheetSaved(Action, key="wards.wall_sheet_saved"):
    sentence = _("Saved the title, columns and lines to sign.")


class WardDetailsSaved(Action, key="wards.details_saved"):
    sentence = _("Saved the ward's details.")


class WardArchived(Action, key="wards.archived"):
    sentence = _("Archived the ward.")


class WardBroughtBack(Action, key="wards.brought_back"):
    sentence = _("Brought the ward back from the archive.")


class PlanSaved(Action, key="wards.plan_saved"):
    sentence = _("Saved the kind and length of plan.")


class PlanLengthChosen(Action, key="wards.plan_length_chosen"):
    days: int
    sentence = ngettext_lazy(
        "The master plan now lasts %(days)d day.", "The master plan now lasts %(days)d days.", "days"
    )


class ShiftPresetAdded(Action, key="wards.shift_preset_added"):
    sentence = _("Added the shifts. Check their times and breaks.")


class ShiftSaved(Action, key="wards.shift_saved"):
    shift: str
    sentence = _("Saved the shift %(shift)s.")


class ShiftTimesChanged(Action, key="wards.shift_times_changed"):
    shift: str
    day: date
    sentence = _("Saved the shift %(shift)s, with new times from %(day)s.")


class RosterRetimed(Action, key="wards.roster_retimed"):
    roster: RosterTitle
    sentence = _("Published the set-up's shift times from today: %(roster)s.")


class ShiftDeleted(Action, key="wards.shift_deleted"):
    shift: str
    sentence = _("Deleted the shift %(shift)s.")


class HolidaySet(Action, key="wards.holiday_set"):
    day: date
    sentence = _("%(day)s is a public holiday.")


class HolidayRemoved(Action, key="wards.holiday_removed"):
    day: date
    sentence = _("%(day)s is an ordinary day.")


class NurseAnonymised(Action, key="wards.nurse_anonymised"):
    nurse: Nurses
    sentence = _("Anonymised a nurse who has left. They now appear as %(nurse)s.")
