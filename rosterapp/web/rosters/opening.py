from datetime import date

from django.http import Http404
from django.shortcuts import get_object_or_404

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.models.rosters import RosterQuerySet
from rosterapp.services.rosters.names import under_present_names
from rosterapp.services.rosters.overlays import need_live
from rosterapp.services.rosters.versions import published_version
from rosterapp.web.forms import date_asked


def roster_to_show(rosters: RosterQuerySet, roster_id: int) -> Roster:
    """For a page that names the roster's nurses."""
    return under_present_names(get_object_or_404(rosters, pk=roster_id))


def live_roster_on(ward: Ward, roster_id: int, day: str) -> tuple[Roster, date]:
    """A draft or the version now in force, since a page may have been left open while another was published."""
    roster, when = get_object_or_404(ward.rosters.dated(), pk=roster_id), date_asked(day)
    if when is None or not roster.first_day <= when <= roster.last_day:
        raise Http404
    if roster.status == RosterStatus.REPLACED:
        roster = published_version(roster) or roster
    need_live(roster)
    return roster, when
