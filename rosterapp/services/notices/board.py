"""For the head nurse: each change, its text for a chat, and who has heard of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import F, Prefetch, Q, QuerySet
from django.utils import timezone

from rosterapp.models import MailStatus, Notice, Nurse, Recipient, Ward
from rosterapp.services.notices.topic import Facts, topic_of
from rosterapp.services.notices.topics.access import OwnLink, Trial
from rosterapp.services.notices.topics.shifts import ShiftsChanged
from rosterapp.services.notices.wording import before_of, message_for

# A failure stays in sight this long, even where the day that it was about has passed.
FAILURES_SHOWN = timedelta(days=2)


@dataclass(frozen=True)
class Reader:
    row: Recipient
    text: str
    has_page: bool
    opened_at: datetime | None
    """When they last opened their own page, if that was after the notice."""


@dataclass(frozen=True)
class Entry:
    notice: Notice
    title: str
    group_text: str
    readers: list[Reader]

    @property
    def opened(self) -> int:
        return sum(reader.opened_at is not None for reader in self.readers)

    @property
    def emailed(self) -> int:
        return sum(reader.row.status == MailStatus.SENT for reader in self.readers)

    @property
    def is_settled(self) -> bool:
        """Nobody is left who has something to hear and may not have heard it."""
        unheard = (one for one in self.readers if not one.opened_at and one.row.status != MailStatus.SENT)
        return self.notice.is_told or not any(one.text for one in unheard)


@dataclass(frozen=True)
class Attention:
    failed: int
    """People whose mail has failed."""
    unaware: list[Nurse]
    """Nurses with a changed shift ahead, who have had no mail and have not opened their page since."""

    def __bool__(self) -> bool:
        return bool(self.failed or self.unaware)


def attention(ward: Ward) -> Attention:
    changes = _unheard(ward).filter(notice__topic=ShiftsChanged.key, notice__last_day__gte=ward.today())
    rows = changes.filter(status=MailStatus.NONE, attempts=0).select_related("nurse")
    today = ward.today().isoformat()
    unaware = dict.fromkeys(row.nurse for row in rows if row.nurse and max(row.before) >= today)
    return Attention(len(set(failed_mail(ward).values_list("nurse", "user"))), list(unaware))


def failed_mail(ward: Ward) -> QuerySet[Recipient]:
    """As long as it matters: a nurse who has opened their page since has had the news."""
    ahead = Q(nurse__isnull=False, notice__last_day__gte=ward.today())
    current = ahead | Q(mail_at__gte=timezone.now() - FAILURES_SHOWN)
    return _unheard(ward).filter(current, status=MailStatus.FAILED)


def delayed_mail(ward: Ward) -> QuerySet[Recipient]:
    return Recipient.objects.filter(notice__ward=ward, status=MailStatus.WAITING).exclude(fault="")


def last_trial(ward: Ward, user_id: int) -> Recipient | None:
    return Recipient.objects.filter(notice__ward=ward, notice__topic=Trial.key, user=user_id).last()


def nurses_notices(ward: Ward) -> QuerySet[Notice]:
    """Newest first."""
    rows = Recipient.objects.filter(nurse__isnull=False)
    notices = ward.notices.filter(pk__in=rows.values("notice"))
    return notices.prefetch_related(Prefetch("recipients", rows.select_related("nurse")))


def entries(ward: Ward, notices: Sequence[Notice]) -> list[Entry]:
    topics = [topic_of(notice) for notice in notices]
    facts, found = Facts(ward, topics), []
    for notice, topic in zip(notices, topics, strict=True):
        rows = list(notice.recipients.all())
        group = topic.for_the_group(facts, {row.nurse: before_of(row) for row in rows if row.nurse})
        readers = [_reader(row, facts) for row in rows]
        found.append(Entry(notice, topic.title(facts), f"{ward.name}\n{group}" if group else "", readers))
    return found


def _reader(row: Recipient, facts: Facts) -> Reader:
    # The page of links is the one place that shows a link.
    message = None if row.notice.topic == OwnLink.key else message_for([row], facts)
    link = facts.links.get(row.nurse_id or 0)
    opened_at = link.opened_at if link and link.opened_at and link.opened_at > row.notice.created_at else None
    return Reader(row, message.text if message else "", link is not None, opened_at)


def _unheard(ward: Ward) -> QuerySet[Recipient]:
    rows = Recipient.objects.filter(notice__ward=ward, notice__is_told=False, nurse__removed_at=None)
    return rows.filter(Q(nurse__link__opened_at=None) | Q(nurse__link__opened_at__lte=F("notice__created_at")))
