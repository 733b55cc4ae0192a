from django.utils.translation import gettext_lazy as _

from rosterapp.services.rules.kinds.whole_weekends import WholeWeekendsKind
from rosterapp.web.rules.form import RuleForm


class WholeWeekendsForm(RuleForm):
    kind = WholeWeekendsKind
    sentence = _("A weekend is worked whole, or is off whole")
    hint = _("The weekend is the days that the ward's details give. A weekend that is partly leave is not split.")
    miss = _("split weekends")
