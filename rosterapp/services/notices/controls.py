"""What an owner or an editor does about notices."""

from collections.abc import Iterable

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import MailStatus, Notice, Nurse, Recipient, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.notices import LinksEmailed, MailOff, MailOn, MailRetried, NursesTold, TrialSent
from rosterapp.services.history.values import Nurses
from rosterapp.services.notices.board import failed_mail
from rosterapp.services.notices.outbox import has_mail_server, sends_mail, wake_worker
from rosterapp.services.notices.telling import give_notice
from rosterapp.services.notices.topics.access import OwnLink, Trial


def switch_mail(ward: Ward, *, on: bool) -> None:
    """Turning it on sends nothing about the past, and turning it off stops what is waiting."""
    if on and not has_mail_server():
        raise Refusal(_("No mail server is set up yet. Ask whoever looks after Ward Roster."))
    if ward.sends_mail != on:
        ward.sends_mail = on
        ward.save(update_fields=["sends_mail"])
        Recipient.objects.filter(notice__ward=ward, status=MailStatus.WAITING).update(status=MailStatus.NONE, fault="")
        (MailOn() if on else MailOff()).record(ward)


def email_links(ward: Ward, nurses: Iterable[Nurse], origin: str) -> None:
    """To those who have both an address and a link. A second press while the first waits sends no second."""
    _need_mail(ward)
    if not (able := [nurse for nurse in nurses if nurse.email]):
        raise Refusal(_("Nobody to send it to. A nurse needs both an email address and a link."))
    under_way = Recipient.objects.filter(notice__ward=ward, notice__topic=OwnLink.key, status=MailStatus.WAITING)
    waiting = set(under_way.values_list("nurse", flat=True))
    rows = [Recipient(nurse=nurse) for nurse in able if nurse.pk not in waiting]
    give_notice(ward, OwnLink(origin=origin), rows, ward.today())
    LinksEmailed(nurses=Nurses.of(*able)).record(ward)


def send_trial(ward: Ward, user: User) -> None:
    _need_mail(ward)
    if not user.email:
        raise Refusal(_("Add your email address first."))
    give_notice(ward, Trial(), [Recipient(user=user)], ward.today())
    TrialSent().record(ward)


def retry_failed(ward: Ward) -> None:
    """To the address that each reader has now."""
    _need_mail(ward)
    if failed_mail(ward).update(status=MailStatus.WAITING, mail_at=timezone.now(), attempts=0, fault=""):
        wake_worker(timezone.now())
        MailRetried().record(ward)


def mark_told(notice: Notice) -> None:
    if not notice.is_told:
        notice.is_told = True
        notice.save(update_fields=["is_told"])
        NursesTold().record(notice.ward)


def _need_mail(ward: Ward) -> None:
    if not sends_mail(ward):
        raise Refusal(_("Email is off for this ward. An owner can turn it on under Notices."))
