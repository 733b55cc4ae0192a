"""A ward's record of who changed what."""

from django.contrib.auth.models import User

from rosterapp.models import Event, Ward


def display_name(user: User) -> str:
    return user.get_full_name() or user.get_username()


def record(ward: Ward, who: str, text: str) -> None:
    """Viewers read this too, so the text gives no reason for leave."""
    Event.objects.create(ward=ward, who=who, text=text)
