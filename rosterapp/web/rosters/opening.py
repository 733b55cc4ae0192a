from django.shortcuts import get_object_or_404

from rosterapp.models import Roster
from rosterapp.models.rosters import RosterQuerySet
from rosterapp.services.rosters.names import under_present_names


def roster_to_show(rosters: RosterQuerySet, roster_id: int) -> Roster:
    """For a page that names the roster's nurses."""
    return under_present_names(get_object_or_404(rosters, pk=roster_id))
