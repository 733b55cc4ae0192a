from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.run import RunKind
from rosterapp.web.rules.fields import DayCount
from rosterapp.web.rules.parts import RangeForm


class RunForm(RangeForm):
    kind = RunKind
    sentence = _("At least {min} and at most {max} days in a row of {shifts}")

    min = DayCount(label=_("At least"), required=False)
    max = DayCount(label=_("At most"), required=False)
