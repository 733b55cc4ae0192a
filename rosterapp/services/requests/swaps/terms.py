"""What a swap exchanges, and whether the published roster still holds that."""

from datetime import date
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus, Swap, SwapStatus, Ward
from rosterapp.planning.words import day_and_month, listing
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.stored import StoredRoster
from rosterapp.services.errors import Refusal

Pairs = list[tuple[Duty, Duty]]
"""For each date of a swap, the asker's day and the colleague's."""


class Published:
    """A ward's published rosters from today on."""

    def __init__(self, ward: Ward) -> None:
        self.today = ward.today()
        rosters = ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, last_day__gte=self.today)
        shifts, zone = list(ward.shifts.all()), ZoneInfo(ward.time_zone)
        self._rosters = [StoredRoster(roster, shifts, zone) for roster in rosters]

    def roster_on(self, when: date) -> Roster | None:
        return next((each.roster for each in self._rosters if each.covers(when)), None)

    def pairs(self, swap: Swap) -> Pairs:
        """Empty unless one roster has both nurses on all of its dates."""
        for each in self._rosters:
            hers, theirs = each.of(swap.asker_id), each.of(swap.colleague_id)
            if all(when in days and days[when].on_staff for days in (hers, theirs) for when in swap.dates):
                return [(hers[when], theirs[when]) for when in swap.dates]
        return []

    def lapse_of(self, swap: Swap) -> SwapStatus | None:
        if swap.dates[0] < self.today:
            return SwapStatus.EXPIRED
        if swap.asker.removed_at or swap.colleague.removed_at or cells_of(self.pairs(swap)) != swap.cells:
            return SwapStatus.OVERTAKEN
        return None


def cells_of(pairs: Pairs) -> list[list[str]]:
    return [["/".join(day.substance) for day in pair] for pair in pairs]


def open_swaps(ward: Ward) -> list[Swap]:
    """Soonest first. Those that time or a newer version has overtaken are closed on the way."""
    swaps = list(Swap.objects.of(ward).open())
    if not swaps:
        return []
    published = Published(ward)
    for swap in swaps:
        if lapse := published.lapse_of(swap):
            swap.status = lapse
            Swap.objects.filter(pk=swap.pk).open().update(status=lapse)
    return sorted((swap for swap in swaps if swap.is_open), key=lambda swap: (swap.dates, swap.pk))


def need_status(swap: Swap, *statuses: SwapStatus) -> Roster:
    """The roster that the swap would change, provided that it is at one of these stages and has not lapsed."""
    swap.refresh_from_db(fields=["status"])
    published = Published(swap.asker.ward)
    status = SwapStatus((swap.is_open and published.lapse_of(swap)) or swap.status)
    roster = published.roster_on(swap.asker_day)
    if status not in statuses or roster is None:
        raise Refusal(_("Nothing was changed. This swap stands as “%(status)s”.") % {"status": status.label})
    return roster


def describe(swap: Swap) -> str:
    values = {"one": swap.asker.name, "other": swap.colleague.name, "days": listing([*map(day_and_month, swap.dates)])}
    return _("%(one)s and %(other)s on %(days)s") % values
