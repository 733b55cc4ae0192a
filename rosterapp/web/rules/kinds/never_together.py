from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.never_together import NeverTogetherKind
from rosterapp.web.rules.parts import NamedNursesForm


class NeverTogetherForm(NamedNursesForm):
    kind = NeverTogetherKind
    sentence = _("{nurses} are never on the same shift")
    hint = _(
        "It holds for every shift. They may work different shifts on the same day. In a rotating master plan they "
        "rotate apart from the others, unless you use it in the monthly rosters only."
    )
    miss = _("shifts together")
    fewest_nurses = 2
