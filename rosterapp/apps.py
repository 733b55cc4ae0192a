from django.apps import AppConfig
from django.utils import translation

from rosterapp.planning.translation import use_translator


class RosterConfig(AppConfig):
    name = "rosterapp"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        use_translator(translation)
