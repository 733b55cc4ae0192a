from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.free_weekend import FreeWeekendKind
from rosterapp.web.rules.fields import Cells
from rosterapp.web.rules.form import RuleForm


class FreeWeekendForm(RuleForm):
    kind = FreeWeekendKind
    sentence = _("No {shifts} on the day before a weekend off")
    hint = _("A weekend that begins at the end of a night is not really free. Tick the late shift too if you like.")
    miss = _("weekends")

    shifts = Cells(label=_("Shifts"))
