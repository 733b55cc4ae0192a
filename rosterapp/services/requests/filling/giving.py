"""Gives an open shift to a colleague."""

from datetime import date, time

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Roster, RosterStatus, SecondDuty, ShiftType
from rosterapp.planning.words import day_and_month
from rosterapp.services.duties.stored import nurse_ids, present_codes
from rosterapp.services.duties.times import Span, break_within
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name, unrecorded
from rosterapp.services.history.actions.overlays import ShiftFilled
from rosterapp.services.history.values import Nurses
from rosterapp.services.notices.changes import telling_of_changes
from rosterapp.services.requests.filling.offers import close_if_filled
from rosterapp.services.requests.filling.reasons import CellReasons
from rosterapp.services.requests.sick.candidates import Vacancy
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import arrange, draft_under_way, need_candidate
from rosterapp.services.rosters.editing import Change, Editor
from rosterapp.services.rosters.freshness import rules_broken
from rosterapp.services.rosters.overlays import need_live, refresh_drafts
from rosterapp.services.rosters.versions import publish


def live_roster_of(roster: Roster) -> LiveRoster:
    """A draft by itself, or a published roster with the changes that a sick call has arranged."""
    need_live(roster)
    return LiveRoster(roster, draft_under_way(roster) if roster.status == RosterStatus.PUBLISHED else None)


def give(roster: Roster, when: date, shift: ShiftType, nurse: Nurse, user: User) -> Roster:
    """Returns the roster that shows it. For a published one that is the next version, published at once.

    Where absences are still to be published, it joins their draft instead. A part of a shift changes no cell.
    """
    live = live_roster_of(roster)
    vacancy = Vacancy(live, when, shift.code)
    if not vacancy.short or live.has_ended(shift.code, vacancy.day):
        raise Refusal(_("That shift is no longer open."))
    need_candidate(vacancy, nurse)
    with unrecorded():
        if vacancy.part:
            with telling_of_changes(roster.ward, when, when):
                SecondDuty.objects.create(nurse=nurse, date=when, shift=shift, **times_of(vacancy))
            refresh_drafts(roster.ward, when)
        elif roster.status == RosterStatus.DRAFT:
            _write(roster, when, shift, nurse, user)
        else:
            roster = _next_version(vacancy, nurse, display_name(user))
    close_if_filled(shift, when)
    ShiftFilled(nurse=Nurses.of(nurse), shift=shift.name, day=when).record(roster.ward, display_name(user))
    return roster


def exchange(draft: Roster, when: date, nurse: Nurse, colleague: Nurse, user: User) -> str:
    """Swaps what the two have that day, as a step of the editor. Returns what it did, in words."""
    editor, ids, day = Editor(draft, user), nurse_ids(draft), (when - draft.first_day).days
    if nurse.pk not in ids or colleague.pk not in ids:
        raise Refusal(_("This draft was made before that nurse or shift was added. Bring it up to date first."))
    reasons = CellReasons.of(live_roster_of(draft), nurse, when)
    if reasons is None or colleague not in [each.nurse for each in reasons.takers]:
        raise Refusal(_("%(name)s can no longer take that shift.") % {"name": colleague})
    rows = ids.index(nurse.pk), ids.index(colleague.pk)
    one, other = ((row, day, draft.rows[draft.problem.names[row]][day]) for row in rows)
    done = editor.swap([(one, other)])
    editor.save()
    return done


def times_of(vacancy: Vacancy) -> dict[str, time | int]:
    """The fields of a booking for the hours that are short, with their share of the break."""
    span = vacancy.part or Span.of(vacancy.shift)
    unpaid = break_within(vacancy.shift, span)
    return {"start": time.fromisoformat(span.start), "end": time.fromisoformat(span.end), "break_minutes": unpaid}


def _write(draft: Roster, when: date, shift: ShiftType, nurse: Nurse, user: User) -> None:
    """As a step of the editor, so that it can be undone there, and locked, so that generating again keeps it."""
    letters = {today: its for its, today in present_codes(draft, draft.ward.shifts.all()).items()}
    if nurse.pk not in nurse_ids(draft) or shift.code not in letters:
        raise Refusal(_("This draft was made before that nurse or shift was added. Bring it up to date first."))
    editor, row, day = Editor(draft, user), nurse_ids(draft).index(nurse.pk), (when - draft.first_day).days
    editor.write([Change(row, day, draft.rows[draft.problem.names[row]][day], letters[shift.code])])
    editor.lock([(row, day)], locked=True)
    editor.save()


def _next_version(vacancy: Vacancy, nurse: Nurse, who: str) -> Roster:
    live = vacancy.live
    draft = arrange(vacancy, nurse, who)
    if not live.is_as_published:
        return draft
    values = {"name": nurse.name, "shift": vacancy.shift.name, "day": day_and_month(vacancy.when)}
    # It breaks nothing but a pattern that was shown. Of the rest, only what was accepted before counts as seen.
    unseen = set(rules_broken(live.roster)) - set(live.roster.published_against)
    version = publish(draft, who, (_("%(name)s takes %(shift)s on %(day)s.") % values)[:500], accept_broken=True)
    version.published_against = [text for text in version.published_against if text not in unseen]
    version.save(update_fields=["published_against"])
    return version
