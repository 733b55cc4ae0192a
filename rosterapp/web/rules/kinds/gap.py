from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.web.rules.fields import Amount
from rosterapp.web.rules.form import RuleForm


class GapForm(RuleForm):
    kind = GapKind
    sentence = _("At least {hours} hours between shifts")
    # Translators: the unit in which a miss is counted: occasions, not times of day.
    miss = _("times (each short rest is 1)")

    hours = Amount(label=_("Hours"))
