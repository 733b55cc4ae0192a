from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.calendar_week import CalendarWeekKind
from rosterapp.web.rules.fields import unit_field, weekday_field
from rosterapp.web.rules.parts import RangeForm


class CalendarWeekForm(RangeForm):
    kind = CalendarWeekKind
    sentence = _("At least {min} and at most {max} {unit} of {shifts} in each week that begins on {begins}")
    hint = _(
        "Leave a number empty for no limit on that side. A week that lies in two rosters counts what is published. "
        "In a week with leave, the least shrinks with the days that are left."
    )
    miss = _("days or hours, as in the sentence")

    unit = unit_field()
    begins = weekday_field(_("First day of the week"))
