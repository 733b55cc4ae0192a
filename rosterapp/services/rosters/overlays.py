"""Changes what is laid over a roster's cells. It holds for every version of those dates, and needs no publishing."""

from contextlib import suppress
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import CellDetail, Charge, Roster, RosterStatus, SecondDuty, ShiftType, Ward
from rosterapp.planning.scoring import score_roster
from rosterapp.services.duties.reader import Duties
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.overlays import CellSaved
from rosterapp.services.history.values import Nurses
from rosterapp.services.notices.changes import telling_of_changes
from rosterapp.services.problems import build, spec_of
from rosterapp.services.rosters.charge import settle_charge
from rosterapp.services.rosters.freshness import changed_since

LIVE = (RosterStatus.DRAFT, RosterStatus.PUBLISHED)


def need_live(roster: Roster) -> None:
    if roster.is_master or roster.status not in LIVE:
        raise Refusal(_("This can be done only on a draft or on the published roster."))


def save_cell(
    roster: Roster, detail: CellDetail, second: SecondDuty | None, shift: ShiftType | None, *, in_charge: bool | None
) -> None:
    """Replace all that the cell had. `shift` is the one that it holds, and `in_charge` None leaves that as it is."""
    need_live(roster)
    nurse, when = detail.nurse, detail.date
    with telling_of_changes(roster.ward, when, when):
        nurse.cell_details.filter(date=when).delete()
        nurse.second_duties.filter(date=when).delete()
        if detail.changes_shift or detail.note:
            detail.save()
        if second:
            second.save()
    if shift and in_charge:
        Charge.objects.update_or_create(shift=shift, date=when, defaults={"nurse": nurse, "by_hand": True})
    elif in_charge is not None:
        nurse.charges.filter(date=when).delete()
    refresh_drafts(roster.ward, when)
    CellSaved(nurse=Nurses.of(nurse), day=when).record(roster.ward)


def settle_overlays(roster: Roster) -> None:
    """For a roster that is being published. Details of shifts that it no longer gives go, or they would come back."""
    if roster.is_master:
        return
    duties = Duties.of_roster(roster)
    for nurse in duties.nurses:
        for when, detail in duties.overlays.details.get(nurse.pk, {}).items():
            duty = duties.of(nurse).get(when)
            if duty and not duty.away and detail.changes_shift and not (duty.is_partial or duty.lent_to):
                detail.delete()
                if detail.note:
                    nurse.cell_details.create(date=when, note=detail.note)
    settle_charge(duties)


def refresh_drafts(ward: Ward, when: date) -> None:
    """Give the newest draft of that date the rules that now follow, so that its own verdict agrees with its cover.

    One that is out of date in other ways stays as it is, and says so itself.
    """
    draft = ward.rosters.dated().filter(status=RosterStatus.DRAFT, first_day__lte=when, last_day__gte=when).first()
    if draft is None or changed_since(draft):
        return
    with suppress(Refusal):
        problem = build(ward, spec_of(draft))
        ward_file = problem.ward.as_json()
        if problem.names == draft.problem.names and ward_file != draft.ward_file:
            draft.ward_file, draft.valid = ward_file, score_roster(problem, draft.rows).valid
            draft.revision += 1
            draft.save(update_fields=["ward_file", "valid", "revision"])
