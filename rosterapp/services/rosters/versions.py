"""Drafts, numbered versions, and the differences between them."""

from copy import deepcopy
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.models.rosters import RosterQuerySet
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.primitives import Place
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.rosters import PublishedAgainstMust, RosterPublished, RosterWithdrawn
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.notices.changes import telling_of_publication, telling_of_withdrawal
from rosterapp.services.rosters.attention import lost_shifts
from rosterapp.services.rosters.freshness import rules_broken
from rosterapp.services.rosters.lines import copy_holders, keep_hand_overs
from rosterapp.services.rosters.overlays import settle_overlays


@dataclass(frozen=True)
class Change:
    nurse_id: int | None
    name: str
    when: date
    before: str | None
    """None where the nurse was not in that version."""
    after: str | None
    place: Place | None
    """In the later version."""


def versions_of(roster: Roster) -> RosterQuerySet:
    """Every draft and version of the same thing: the master plan, or one span of dates."""
    rosters = roster.ward.rosters
    return (
        rosters.masters()
        if roster.is_master
        else rosters.dated().filter(first_day=roster.first_day, last_day=roster.last_day)
    )


def previous_version(roster: Roster) -> Roster | None:
    numbered = versions_of(roster).exclude(version=None).order_by("-version")
    return (numbered if roster.version is None else numbered.filter(version__lt=roster.version)).first()


def published_version(roster: Roster) -> Roster | None:
    return _replaced_by(roster).last()


def _replaced_by(roster: Roster) -> RosterQuerySet:
    """A master plan leaves an earlier one in force until it begins, and a new version of one leaves the later ones."""
    published = versions_of(roster).filter(status=RosterStatus.PUBLISHED, first_day__gte=roster.first_day)
    same_start = published.filter(first_day=roster.first_day)
    return same_start if same_start.exists() else published


def overlapping(roster: Roster) -> Roster | None:
    """A published roster for other dates that shares a date with this one."""
    published = roster.ward.rosters.dated().filter(status=RosterStatus.PUBLISHED)
    sharing = published.filter(first_day__lte=roster.last_day, last_day__gte=roster.first_day)
    return None if roster.is_master else sharing.exclude(first_day=roster.first_day, last_day=roster.last_day).first()


def draft_from(roster: Roster, who: str) -> Roster:
    copied = ("is_master", "first_day", "last_day", "ward_file", "rows", "valid", "origin", "order", "locks")
    values = {name: deepcopy(getattr(roster, name)) for name in copied}
    parent = roster.parent if roster.status == RosterStatus.DRAFT else roster
    draft = Roster.objects.create(ward=roster.ward, parent=parent, created_by=who, **values)
    copy_holders(roster, draft)
    return draft


@transaction.atomic
def publish(roster: Roster, who: str, reason: str = "", *, accept_broken: bool = False) -> Roster:
    """Freeze a draft as the next version, in place of the one that was published for its dates."""
    Ward.objects.select_for_update().get(pk=roster.ward_id)
    if not Roster.objects.filter(pk=roster.pk, status=RosterStatus.DRAFT, revision=roster.revision).exists():
        raise Refusal(_("This draft has just been changed or published by someone else. Look at it again first."))
    if other := overlapping(roster):
        raise Refusal(
            _("%(roster)s is published and shares dates with this one. Withdraw it first.") % {"roster": other}
        )
    if lost := lost_shifts(roster):
        raise Refusal(_("%(reason)s Bring the draft up to date first.") % {"reason": lost[0].sentence})
    broken = rules_broken(roster)
    if broken and not accept_broken:
        raise Refusal(_("This roster breaks a must-rule. To publish it anyway, tick that you have seen the warning."))
    with telling_of_publication(roster, is_new=not _replaced_by(roster).exists()):
        settle_overlays(roster)
        if roster.is_master:
            keep_hand_overs(roster)
        _put_in_force(roster, who, reason, broken)
    action = PublishedAgainstMust if broken else RosterPublished
    action(roster=RosterTitle.of(roster), version=roster.version).record(roster.ward, who)
    return roster


def amend(published: Roster, ward_file: dict[str, Any], who: str, reason: str) -> Roster:
    """Publish the same cells under a changed ward file, as the next version. Drafts under way follow it."""
    version = draft_from(published, who)
    version.ward_file = ward_file
    version.valid = version.verdict().valid
    with telling_of_publication(version, is_new=False):
        _put_in_force(version, who, reason, published.published_against)
    for draft in published.ward.rosters.filter(parent=published, status=RosterStatus.DRAFT):
        draft.parent = version
        if draft.order.get("follows") == published.pk:
            draft.order["follows"] = version.pk
        draft.save(update_fields=["parent", "order"])
    return version


def _put_in_force(roster: Roster, who: str, reason: str, broken: list[str]) -> None:
    versions = versions_of(roster)
    roster.version = (versions.aggregate(last=Max("version"))["last"] or 0) + 1
    _replaced_by(roster).update(status=RosterStatus.REPLACED)
    roster.status, roster.published_by, roster.published_at = RosterStatus.PUBLISHED, who, timezone.now()
    roster.published_against, roster.reason = broken, reason
    roster.save()


def withdraw(roster: Roster) -> None:
    if (published := Roster.objects.filter(pk=roster.pk, status=RosterStatus.PUBLISHED)).exists():
        with telling_of_withdrawal(roster):
            published.update(status=RosterStatus.WITHDRAWN)
        RosterWithdrawn(roster=RosterTitle.of(roster)).record(roster.ward)


def differences(before: Roster, after: Roster) -> list[Change]:
    """On the days that both have. Nurses and shifts are matched through any renaming."""
    old, new = _rows(before), _rows(after)
    letters = {shift.get("ref"): shift["code"] for shift in after.ward_file["shifts"]}
    renamed = {
        shift["code"]: letters.get(shift["ref"], shift["code"])
        for shift in before.ward_file["shifts"]
        if shift.get("ref")
    }
    offset = 0 if after.is_master else (after.first_day - before.first_day).days
    days = [(day, when) for day, when in enumerate(after.dates) if 0 <= day + offset < before.days]
    changes = []
    for key in new | old:
        name, nurse_id = (new.get(key) or old[key])[1], key if isinstance(key, int) else None
        for day, when in days:
            was = before.rows[old[key][1]][day + offset] if key in old else None
            was, now = renamed.get(was, was), after.rows[name][day] if key in new else None
            # For a nurse who has joined or left, only shifts are news.
            if was != now and ((was and now) or (was or now) not in (OFF, LEAVE)):
                changes.append(Change(nurse_id, name, when, was, now, (new[key][0], day) if key in new else None))
    return changes


def changed_cells(changes: list[Change]) -> dict[Place, str]:
    return {change.place: change.before or OFF for change in changes if change.place}


def _rows(roster: Roster) -> dict[int | str, tuple[int, str]]:
    """Each row's number and name, by its nurse's id where it has one."""
    nurses = zip(nurse_ids(roster), roster.ward_file["nurses"], strict=True)
    return {nurse_id or nurse["name"]: (row, nurse["name"]) for row, (nurse_id, nurse) in enumerate(nurses)}
