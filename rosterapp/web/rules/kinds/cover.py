from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.web.rules.parts import DaysForm


class CoverForm(DaysForm):
    kind = CoverKind
    sentence = _("At least {min} and at most {max} nurses on {shifts} each day")
    hint = _(
        "Leave a number empty for no limit on that side. Say below who counts. Several shifts are counted together, "
        "so for one on every shift, add a rule for each."
    )
    miss = _("nurses")
