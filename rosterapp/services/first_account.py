"""The first account, made through a link that only whoever starts the application sees."""

from django.contrib.auth.models import User
from django.contrib.contenttypes.models import ContentType
from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from rosterapp.services.errors import Refusal


def is_needed() -> bool:
    return not User.objects.exists()


def link_key() -> str:
    """Derived from the secret key, so it survives a restart and every web server of an installation agrees on it."""
    return salted_hmac("rosterapp.first-account", "link", algorithm="sha256").hexdigest()[:32]


def accepts(key: str) -> bool:
    return constant_time_compare(key, link_key())


@transaction.atomic
def create(user: User) -> None:
    """Save `user` as the administrator, unless someone else was first."""
    # An empty table has no row to lock, so racing requests queue on the row that describes the table.
    ContentType.objects.select_for_update().get(app_label="auth", model="user")
    if not is_needed():
        raise Refusal(_("The first account has already been created. Sign in with it."))
    user.is_superuser = user.is_staff = True
    user.save()
