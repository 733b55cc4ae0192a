from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.window import WindowKind
from rosterapp.web.rules.fields import DayCount, unit_field
from rosterapp.web.rules.parts import RangeForm


class WindowForm(RangeForm):
    kind = WindowKind
    sentence = _("At least {min} and at most {max} {unit} of {shifts} in any {days} days")
    miss = _("days or hours, as in the sentence")

    unit = unit_field()
    days = DayCount(label=_("Days in the stretch"), min_value=1)
