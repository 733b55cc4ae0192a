from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.weekly_rest import WeeklyRestKind
from rosterapp.web.rules.fields import DayCount, RestHours
from rosterapp.web.rules.form import RuleForm


class WeeklyRestForm(RuleForm):
    kind = WeeklyRestKind
    sentence = _("An unbroken rest of at least {hours} hours in any {days} days")
    hint = _("The rest runs from the end of one shift to the start of the next, and holds a day with no shift.")
    miss = _("stretches of days without that rest")

    hours = RestHours()
    days = DayCount(label=_("Days in the stretch"), min_value=1)
