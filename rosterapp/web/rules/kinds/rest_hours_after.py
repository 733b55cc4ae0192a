from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.rest_hours_after import RestHoursAfterKind
from rosterapp.web.rules.fields import Cells, RestHours
from rosterapp.web.rules.form import RuleForm


class RestHoursAfterForm(RuleForm):
    kind = RestHoursAfterKind
    sentence = _("After {shifts} at least {hours} hours of rest")
    hint = _(
        "The rest runs from the end of the last of these shifts in a row to the start of the next shift. "
        "Two days off after a night can come to less than 48 hours."
    )
    miss = _("times (each short rest is 1)")

    shifts = Cells(label=_("Shifts"), shifts_only=True)
    hours = RestHours()
