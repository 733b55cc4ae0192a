from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.rest_after import RestAfterKind
from rosterapp.web.rules.fields import Cells, DayCount
from rosterapp.web.rules.form import RuleForm


class RestAfterForm(RuleForm):
    kind = RestAfterKind
    sentence = _("After {shifts} at least {days} days off")
    hint = _("The days off follow the last of these shifts in a row. Leave counts as a day off.")

    shifts = Cells(label=_("Shifts"))
    days = DayCount(label=_("Days off"))
