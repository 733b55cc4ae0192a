"""Mail that is asked for by a button, and so goes at once and by itself."""

from datetime import timedelta

from django.urls import reverse
from django.utils.translation import gettext as _

from rosterapp.models import Nurse
from rosterapp.services.notices.topic import Before, Facts, Passage, Topic


class OwnLink(Topic, key="own_link"):
    """The only message that holds a private link. The link itself is not stored, so a revoked one never goes."""

    origin: str
    gathering = timedelta(0)
    goes_alone = True

    def title(self, facts: Facts) -> str:
        return _("Private links sent by email")

    def subject(self, facts: Facts) -> str:
        return _("Your own page")

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        if nurse is None or (link := facts.links.get(nurse.pk)) is None:
            return None
        address = self.origin + reverse("own:home", args=[link.token])
        caution = _("Keep it to yourself, and do not forward this message: whoever has the link can act in your name.")
        return Passage(_("This link opens your own page, with your shifts, leave and swaps:"), [address, "", caution])


class Trial(Topic, key="trial"):
    gathering = timedelta(0)
    goes_alone = True

    def title(self, facts: Facts) -> str:
        return _("Test message")

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        return Passage(_("Email from Ward Roster reaches you."))
