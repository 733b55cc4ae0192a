from functools import lru_cache
from typing import Any, TextIO

from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.db.models.signals import pre_migrate
from django.utils import translation

from rosterapp.planning.translation import use_translator
from rosterapp.sqlite import know_every_alphabet


class RememberingTranslator:
    """A large scorecard asks for the same few phrases thousands of times, and Django searches several catalogues."""

    def gettext(self, message: str, /) -> str:
        return _translated(translation.get_language(), message)

    def ngettext(self, singular: str, plural: str, number: int, /) -> str:
        return _translated(translation.get_language(), singular, plural, number)

    def pgettext(self, context: str, message: str, /) -> str:
        return translation.pgettext(context, message)


@lru_cache(maxsize=4096)
def _translated(_language: str | None, message: str, plural: str | None = None, number: int = 1) -> str:
    return translation.gettext(message) if plural is None else translation.ngettext(message, plural, number)


def _back_up_first(plan: list[Any], verbosity: int, stdout: TextIO, **details: Any) -> None:
    # These load the models, which are not ready when this module is.
    from rosterapp.management.backups import explained
    from rosterapp.services.backups.saving import back_up_before_update

    with explained("The database was not updated, because it could not be backed up first."):
        if plan and (path := back_up_before_update()) and verbosity:
            stdout.write(f"Backed up to {path}\n")


class RosterConfig(AppConfig):
    name = "rosterapp"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        use_translator(RememberingTranslator())
        pre_migrate.connect(_back_up_first, sender=self)
        connection_created.connect(know_every_alphabet)
