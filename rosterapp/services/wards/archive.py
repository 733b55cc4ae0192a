"""Puts a ward away, brings it back, or erases it. Callers hold the ward's lock."""

from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.wards import WardArchived, WardBroughtBack


def need_no_search(ward: Ward) -> None:
    if ward.runs.active().exists():
        raise Refusal(_("A roster is being worked on. Wait for it, or cancel it, and try again."))


def archive(ward: Ward) -> None:
    need_no_search(ward)
    ward.archived_at = ward.archived_at or timezone.now()
    ward.save(update_fields=["archived_at"])
    WardArchived().record(ward)


def bring_back(ward: Ward) -> None:
    ward.archived_at = None
    ward.save(update_fields=["archived_at"])
    WardBroughtBack().record(ward)


def need_archived(ward: Ward) -> None:
    if not ward.archived_at:
        raise Refusal(_("Archive the ward before you erase it."))


def erase(ward: Ward) -> None:
    need_archived(ward)
    ward.delete()
