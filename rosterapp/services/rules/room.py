"""How many rules a ward's settings can hold."""

from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.planning.limits import MAX_RULE_SETTINGS
from rosterapp.services.errors import Refusal


def need_room_for_rules(ward: Ward, more: int = 1) -> None:
    if (total := ward.rules.count() + more) > MAX_RULE_SETTINGS:
        text = _("A ward can have at most %(most)d rules, and this would make %(total)d.")
        raise Refusal(text % {"most": MAX_RULE_SETTINGS, "total": total})
