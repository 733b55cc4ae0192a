"""Sends the mail that is due. Rows are marked as being sent before the server is called, so none goes twice."""

import logging
from collections.abc import Callable
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks_db.models import DBTaskResult

from rosterapp.models import Access, MailFault, MailStatus, Notice, Recipient, Ward
from rosterapp.services.notices import smtp
from rosterapp.services.notices.topic import TOPICS
from rosterapp.services.notices.wording import message_for

logger = logging.getLogger(__name__)

QUEUE = "mail"
# The queue stores a task by this name.
TASK = "rosterapp.tasks.send_mail"
RETRY_AFTER = [timedelta(minutes=minutes) for minutes in (1, 5, 15, 60, 180)]
# Far longer than a server can take within EMAIL_TIMEOUT for each step.
LONGEST_SENDING = timedelta(minutes=10)
KEEP_NOTICES = timedelta(days=30)


def has_mail_server() -> bool:
    return bool(settings.EMAIL_HOST)


def sends_mail(ward: Ward) -> bool:
    return has_mail_server() and ward.sends_mail and not ward.archived_at


def wake_worker(when: datetime) -> None:
    """The queue is a table, so the task commits with the action or not at all. A spare task finds nothing to send."""
    import_string(TASK).using(queue_name=QUEUE, run_after=when).enqueue()


def has_task() -> bool:
    return bool(DBTaskResult.objects.ready().filter(queue_name=QUEUE).exists())


def send_due(should_stop: Callable[[], bool] = lambda: False) -> None:
    while not should_stop() and (first := _due().select_related("notice").first()):
        if rows := _claim(first):
            _send(rows)


def recover_mail() -> None:
    """After a worker has died. Takes the write lock only when there is something to recover."""
    cut_off = Recipient.objects.filter(status=MailStatus.SENDING, mail_at__lt=timezone.now() - LONGEST_SENDING)
    if cut_off.exists():
        _give_up(cut_off)
    if _due().exists() and not has_task():
        wake_worker(timezone.now())


def hold_restored_mail() -> None:
    """What waited when a backup was made may have gone since."""
    _give_up(Recipient.objects.filter(status__in=[MailStatus.WAITING, MailStatus.SENDING]))


def prune_notices() -> None:
    before = timezone.now() - KEEP_NOTICES
    Notice.objects.filter(created_at__lt=before, last_day__lt=before.date()).delete()


def _due() -> QuerySet[Recipient]:
    return Recipient.objects.filter(status=MailStatus.WAITING, mail_at__lte=timezone.now())


def _give_up(rows: QuerySet[Recipient]) -> None:
    rows.update(status=MailStatus.FAILED, fault=MailFault.UNSURE, fault_detail="")


@transaction.atomic
def _claim(first: Recipient) -> list[Recipient]:
    """All that waits for this reader in this ward, due or not. Empty if another worker was quicker."""
    # Under the ward's lock, an action is either wholly in the message or not at all.
    Ward.objects.select_for_update().filter(pk=first.notice.ward_id).first()
    if not _due().filter(pk=first.pk).exists():
        return []
    ids = [first.pk]
    if first.notice.topic not in (alone := [key for key, topic in TOPICS.items() if topic.goes_alone]):
        theirs = Recipient.objects.filter(notice__ward=first.notice.ward_id, nurse=first.nurse_id, user=first.user_id)
        waiting = theirs.filter(status=MailStatus.WAITING).exclude(notice__topic__in=alone)
        ids = list(waiting.values_list("pk", flat=True))
    rows = Recipient.objects.filter(pk__in=ids)
    rows.update(status=MailStatus.SENDING, mail_at=timezone.now(), attempts=F("attempts") + 1)
    return list(rows.select_related("notice__ward", "nurse", "user"))


def _send(rows: list[Recipient]) -> None:
    claimed = Recipient.objects.filter(pk__in=[row.pk for row in rows])
    try:
        message = message_for(rows) if _is_still_wanted(rows[0]) else None
    except Exception:
        logger.exception("A message could not be written.")
        claimed.update(status=MailStatus.FAILED, fault=MailFault.UNWRITTEN, fault_detail="")
        return
    if message is None or (failure := smtp.send(message, rows[0].address)) is None:
        claimed.update(status=MailStatus.SENT if message else MailStatus.NONE, fault="", fault_detail="")
        return
    # Without the server's words, which may hold the address.
    logger.warning("A message was not sent: %s", failure.fault.label)
    why, tried = {"fault": failure.fault, "fault_detail": failure.detail[:300]}, min(row.attempts for row in rows)
    if failure.may_pass and tried <= len(RETRY_AFTER):
        due = timezone.now() + RETRY_AFTER[tried - 1]
        claimed.update(status=MailStatus.WAITING, mail_at=due, **why)
        wake_worker(due)
    else:
        claimed.update(status=MailStatus.FAILED, **why)


def _is_still_wanted(row: Recipient) -> bool:
    ward = row.notice.ward
    belongs = row.nurse is not None or ward.memberships.filter(user=row.user, access__gte=Access.EDITOR).exists()
    return sends_mail(ward) and belongs and bool(row.address)
