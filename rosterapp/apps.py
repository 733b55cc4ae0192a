from functools import lru_cache

from django.apps import AppConfig
from django.utils import translation

from rosterapp.planning.translation import use_translator


class RememberingTranslator:
    """A large scorecard asks for the same few phrases thousands of times, and Django searches several catalogues."""

    def gettext(self, message: str, /) -> str:
        return _translated(translation.get_language(), message)

    def ngettext(self, singular: str, plural: str, number: int, /) -> str:
        return _translated(translation.get_language(), singular, plural, number)


@lru_cache(maxsize=4096)
def _translated(_language: str | None, message: str, plural: str | None = None, number: int = 1) -> str:
    return translation.gettext(message) if plural is None else translation.ngettext(message, plural, number)


class RosterConfig(AppConfig):
    name = "rosterapp"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        use_translator(RememberingTranslator())
