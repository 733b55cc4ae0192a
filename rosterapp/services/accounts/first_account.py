"""The first account, made through a link that only whoever starts the application sees."""

from django.contrib.auth.models import User
from django.db import connection, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from rosterapp.services.accounts.users import lock_users
from rosterapp.services.errors import Refusal


def is_needed() -> bool:
    return not User.objects.exists()


def link_key() -> str:
    """Derived from the secret key, so it survives a restart and every web server of an installation agrees on it.

    It also depends on when the database was made, so a used link does not come back to life with a new database.
    """
    first = MigrationRecorder(connection).applied_migrations().get(("auth", "0001_initial"))
    return salted_hmac("rosterapp.first-account", str(first and first.applied), algorithm="sha256").hexdigest()[:32]


def accepts(key: str) -> bool:
    return constant_time_compare(key, link_key())


@transaction.atomic
def create(user: User) -> None:
    """Save `user` as the administrator, unless someone else was first."""
    lock_users()
    if not is_needed():
        raise Refusal(_("The first account has already been created. Sign in with it."))
    user.is_superuser = user.is_staff = True
    user.save()
