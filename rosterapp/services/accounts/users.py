"""Accounts, as an administrator looks after them. None is ever deleted."""

from unicodedata import normalize

from axes.utils import reset
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.contrib.contenttypes.models import ContentType
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from rosterapp.services.errors import Refusal


def named(typed: str) -> list[User]:
    """Those whose username this is, in any case. Someone who has exactly this spelling is the only match.

    Not `iexact`, which knows only A to Z in a PostgreSQL database with the C locale.
    """
    names = list(User.objects.values_list("username", flat=True))
    matches = [typed] if typed in names else [name for name in names if _folded(name) == _folded(typed)]
    return list(User.objects.filter(username__in=matches))


def _folded(name: str) -> str:
    return normalize("NFKC", normalize("NFKC", name).casefold())


def lock_users() -> None:
    """Make changes to accounts take turns. The table may be empty, so the lock is on its ContentType row."""
    ContentType.objects.select_for_update().get(app_label="auth", model="user")


@transaction.atomic
def issue_link(user: User) -> str:
    """The address at which the user chooses a password. Their old password, sign-ins and links stop working."""
    _keep_an_administrator(user)
    user.is_active = True
    user.set_unusable_password()
    user.save()
    return f"{reverse('choose_password')}?key={user.pk}-{default_token_generator.make_token(user)}"


def holder_of(key: str, *, lock: bool = False) -> User | None:
    """The user whose link this is. The token is derived from the password's hash, so it works only once."""
    pk, _dash, token = key.partition("-")
    found = User.objects.select_for_update() if lock else User.objects.all()
    user = found.filter(pk=pk, is_active=True).first() if pk.isdecimal() and len(pk) < 10 else None
    return user if default_token_generator.check_token(user, token) else None


def unlock(user: User) -> None:
    reset(username=user.username)


@transaction.atomic
def deactivate(user: User) -> None:
    _keep_an_administrator(user)
    user.is_active = False
    # This ends their sessions, which would otherwise work again if the account were reactivated.
    user.set_unusable_password()
    user.save(update_fields=["is_active", "password"])


@transaction.atomic
def set_administrator(user: User, administrator: bool) -> None:
    if not administrator:
        _keep_an_administrator(user)
    user.is_superuser = user.is_staff = administrator
    user.save(update_fields=["is_superuser", "is_staff"])


@transaction.atomic
def rescue(user: User, password: str) -> None:
    user.set_password(password)
    user.is_active = user.is_superuser = user.is_staff = True
    user.save()
    unlock(user)


def _keep_an_administrator(leaving: User) -> None:
    """Refuse to lose the last administrator. One with no password yet does not count: the link may never be used."""
    lock_users()
    able = User.objects.filter(is_superuser=True, is_active=True).exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    if list(able.values_list("pk", flat=True)) == [leaving.pk]:
        raise Refusal(
            _("%(name)s is the only administrator who can sign in. Make someone else one first.") % {"name": leaving}
        )
