from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.only_for import OnlyForKind
from rosterapp.web.rules.fields import Cells
from rosterapp.web.rules.form import RuleForm


class OnlyForForm(RuleForm):
    kind = OnlyForKind
    sentence = _("Nobody else works {shifts}")
    hint = _(
        "Say below who may. Anyone who joins later is kept off it, unless they have a role or skill that you tick."
    )
    miss = _("shifts")

    shifts = Cells(label=_("Shifts"))
