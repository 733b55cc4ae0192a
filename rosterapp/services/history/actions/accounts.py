"""Who may open a ward."""

from django.utils.translation import gettext_lazy as _

from rosterapp.models import Access
from rosterapp.services.history.action import Action


class AccessGiven(Action, key="accounts.access_given"):
    user: str
    access: Access
    sentence = _("Gave %(user)s access as: %(access)s.")


class AccessTaken(Action, key="accounts.access_taken"):
    user: str
    sentence = _("Took away the access of %(user)s.")


class OwnerAppointed(Action, key="accounts.owner_appointed"):
    user: str
    ward: str
    sentence = _("Made %(user)s the owner of %(ward)s.")
