from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.average_hours import AverageHoursKind
from rosterapp.web.rules.fields import Amount
from rosterapp.web.rules.form import RuleForm


class AverageHoursForm(RuleForm):
    kind = AverageHoursKind
    sentence = _("At most {max} hours a week, averaged over any {weeks} weeks")
    hint = _(
        "Four months are 17 weeks. Published rosters count, and days of leave are left out. With fewer weeks "
        "published, the average is over those that there are. In a master plan, each line keeps the average."
    )
    miss = _("hours")

    max = Amount(label=_("Hours a week"))
    weeks = forms.IntegerField(label=_("Weeks"), min_value=1, max_value=52)
