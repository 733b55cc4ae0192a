from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.night_spacing import NightSpacingKind
from rosterapp.web.rules.fields import DayCount
from rosterapp.web.rules.form import RuleForm


class NightSpacingForm(RuleForm):
    kind = NightSpacingKind
    sentence = _("At least {days} days between one block of nights and the next")
    hint = _("Days off and day shifts both count. It does not apply to someone who works only nights.")

    days = DayCount(label=_("Days"), min_value=1)
