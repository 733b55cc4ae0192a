"""How a service gives notice of what it has done. A fault here is logged, and never undoes the action."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date

from django.db import transaction
from django.utils import timezone

from rosterapp.models import Access, LeaveRequest, MailStatus, Nurse, Recipient, Ward
from rosterapp.services.notices.outbox import sends_mail, wake_worker
from rosterapp.services.notices.topic import Topic
from rosterapp.services.notices.topics.answers import RequestAnswered

logger = logging.getLogger(__name__)


@contextmanager
def harmless() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except Exception:
        logger.exception("A notice could not be made. The action itself stands.")


@harmless()
def tell_nurses(ward: Ward, topic: Topic, nurses: Iterable[Nurse], last_day: date) -> None:
    """`last_day` is the last date that it concerns. Nobody is told of the past."""
    give_notice(ward, topic, [Recipient(nurse=nurse) for nurse in nurses], last_day)


@harmless()
def tell_editors(ward: Ward, topic: Topic, last_day: date) -> None:
    """Only by mail: on the pages, editors see what waits in any case."""
    if sends_mail(ward):
        editors = ward.memberships.filter(access__gte=Access.EDITOR).select_related("user")
        rows = [Recipient(user=member.user) for member in editors]
        give_notice(ward, topic, [row for row in rows if row.address], last_day)


def tell_of_answer(request: LeaveRequest) -> None:
    nurse = request.nurse
    tell_nurses(nurse.ward, RequestAnswered(request=request.pk, nurse=nurse.pk), [nurse], request.last_day)


def give_notice(ward: Ward, topic: Topic, rows: Sequence[Recipient], last_day: date) -> None:
    rows = [row for row in rows if not (row.nurse and row.nurse.removed_at)]
    if not rows or last_day < ward.today():
        return
    notice = ward.notices.create(topic=topic.key, values=topic.model_dump(mode="json"), last_day=last_day)
    due = timezone.now() + topic.gathering
    for row in rows:
        row.notice = notice
        if sends_mail(ward) and row.address:
            row.status, row.mail_at = MailStatus.WAITING, due
    Recipient.objects.bulk_create(rows)
    if any(row.mail_at for row in rows):
        wake_worker(due)
