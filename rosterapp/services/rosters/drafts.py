"""Making a draft from another roster, and deleting one."""

from rosterapp.models import Roster
from rosterapp.services.history.actions.rosters import DraftMade, RosterDeleted, UpToDateDraftMade
from rosterapp.services.history.values import RosterTitle, RosterVersion
from rosterapp.services.rosters.freshness import bring_up_to_date
from rosterapp.services.rosters.versions import draft_from


def make_draft(source: Roster, who: str) -> Roster:
    DraftMade(source=RosterVersion.of(source)).record(source.ward, who)
    return draft_from(source, who)


def make_up_to_date_draft(source: Roster, who: str) -> Roster:
    """The same shifts, under today's set-up and leave."""
    draft = draft_from(source, who)
    bring_up_to_date(draft)
    UpToDateDraftMade(roster=RosterTitle.of(source)).record(source.ward, who)
    return draft


def delete_roster(roster: Roster) -> None:
    RosterDeleted(roster=RosterVersion.of(roster)).record(roster.ward)
    roster.delete()
