from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.off_in_a_year import OffInAYearKind
from rosterapp.web.rules.fields import weekday_field
from rosterapp.web.rules.form import RuleForm


class OffInAYearForm(RuleForm):
    kind = OffInAYearKind
    sentence = _("Off on {weekday} at least {min} times in each calendar year")
    hint = _(
        "It counts the published rosters, so it holds in dated rosters only, never in a master plan. Each roster keeps "
        "a nurse on pace for the year. Leave counts as off. Someone who joins in July is due half as many."
    )

    weekday = weekday_field(_("Day of the week"))
    min = forms.IntegerField(label=_("At least"), min_value=1, max_value=52)
