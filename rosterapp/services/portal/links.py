"""Issues, finds and revokes nurses' private links."""

import re
import secrets

from django.db.models import QuerySet
from django.utils import timezone

from rosterapp.models import Nurse, NurseLink, Ward
from rosterapp.services.history.actions.portal import LinkMade, LinkRenewed, LinkRevoked, LinksMade
from rosterapp.services.history.values import Nurses

TOKEN_BYTES = 24
TOKEN = re.compile(r"[\w-]{32}", re.ASCII)


def working_links() -> QuerySet[NurseLink]:
    found = NurseLink.objects.filter(token__isnull=False, nurse__removed_at=None, nurse__ward__archived_at=None)
    return found.select_related("nurse__ward").defer("events")


def links_of(ward: Ward) -> dict[int, NurseLink]:
    return {link.nurse_id: link for link in working_links().filter(nurse__ward=ward)}


def page_link(token: str) -> NurseLink | None:
    return working_links().filter(token=token).first() if TOKEN.fullmatch(token) else None


def feed_link(token: str) -> NurseLink | None:
    return working_links().filter(feed_token=token).first() if TOKEN.fullmatch(token) else None


def issue(nurse: Nurse) -> NurseLink:
    """New links for her page and her calendar. Any that she had stop working."""
    had_one = working_links().filter(nurse=nurse).exists()
    link = _new_tokens(nurse)
    (LinkRenewed if had_one else LinkMade)(nurse=Nurses.of(nurse)).record(nurse.ward)
    return link


def issue_missing(ward: Ward) -> int:
    """For nurses who have never had a link and have not left. One that was revoked stays revoked."""
    nurses = ward.nurses.current().filter(link=None).exclude(leaves_on__lt=ward.today())
    if count := len([_new_tokens(nurse) for nurse in nurses]):
        LinksMade(count=count).record(ward)
    return count


def revoke(nurse: Nurse) -> None:
    NurseLink.objects.filter(nurse=nurse).update(token=None, feed_token=None)
    LinkRevoked(nurse=Nurses.of(nurse)).record(nurse.ward)


def note_opened(link: NurseLink) -> None:
    """So that the head nurse can see who has looked since a change."""
    NurseLink.objects.filter(pk=link.pk).update(opened_at=timezone.now())


def _new_tokens(nurse: Nurse) -> NurseLink:
    tokens = {name: secrets.token_urlsafe(TOKEN_BYTES) for name in ("token", "feed_token")}
    return NurseLink.objects.update_or_create(nurse=nurse, defaults={**tokens, "issued_at": timezone.now()})[0]
