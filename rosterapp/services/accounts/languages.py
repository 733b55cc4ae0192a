"""The languages on offer, and whose choice holds where."""

from django.conf import settings
from django.contrib.auth.models import User
from django.utils import translation

from rosterapp.models import Nurse, Preference, Ward


def language_names() -> dict[str, str]:
    """By code, each in its own language, so that it is found by someone who cannot read the page."""
    names = {}
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            # Translators: write the name of your own language here, not your word for English.
            names[code] = translation.pgettext("this language", "English")
    return names


def if_offered(language: str | None) -> str | None:
    """Empty stands for the browser's, and is always offered."""
    return language if language in ("", *language_names()) else None


def present_language() -> str:
    """That of the page being served."""
    return translation.get_language() or settings.LANGUAGE_CODE


def chosen_by(user: User) -> str:
    return Preference.objects.filter(user=user).values_list("language", flat=True).first() or ""


def choose_language(reader: User | Nurse, language: str) -> None:
    """An empty one follows the browser."""
    if isinstance(reader, Nurse):
        Nurse.objects.filter(pk=reader.pk).update(language=language)
    else:
        Preference.objects.update_or_create(user=reader, defaults={"language": language})


def written_for(reader: User | Nurse | None, ward: Ward) -> translation.override:
    """For mail and calendar feeds, where no browser says what the reader prefers."""
    chosen = reader.language if isinstance(reader, Nurse) else reader and chosen_by(reader)
    return translation.override(chosen or ward.language)
