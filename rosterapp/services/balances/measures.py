"""The things that are shared, the occasions on which they are, and how large a part of each falls to whom."""

from collections.abc import Container, Iterable, Sequence
from datetime import date

from rosterapp.models import Nurse, Ward
from rosterapp.services.dates.weekends import weekends_among
from rosterapp.services.rules.kinds.share import Measure
from rosterapp.services.staff.availability import Availability


def occasions(measure: Measure, dates: Iterable[date], ward: Ward, holidays: Container[date]) -> list[list[date]]:
    """A weekend's dates are one occasion. Every other occasion is one date."""
    if measure != Measure.WEEKENDS:
        return [[when] for when in dates if measure != Measure.HOLIDAYS or when in holidays]
    return weekends_among(ward, dates)


class Sharers:
    """Who takes part in what is shared: nobody has a part in what they never work."""

    def __init__(self, ward: Ward, holidays: Container[date]) -> None:
        self.availability = Availability(ward, holidays)
        self.nights = self.availability.nights
        self._shifts = list(ward.shifts.values_list("code", flat=True))

    def codes(self, measure: Measure) -> list[str]:
        """The shifts that count toward it."""
        return self.nights if measure == Measure.NIGHTS else self._shifts

    def parts(
        self, nurse: Nurse, measure: Measure, listed: Sequence[Sequence[date]], present: set[date]
    ) -> list[float]:
        """For each occasion: 1 for a full-time nurse who could have been given all of it, 0 for one who has no part."""
        if nurse.weekly_pattern or (measure == Measure.NIGHTS and not self.availability.can_work_nights(nurse)):
            return [0] * len(listed)
        # The hours that a nurse cannot work on one day of the week are worked on the others.
        if measure != Measure.HOURS:
            dates = (when for occasion in listed for when in occasion if when in present)
            can_work = self.availability.can_work_nights if measure == Measure.NIGHTS else self.availability.can_work_on
            present = {when for when in dates if can_work(nurse, when)}
        changes = bool(nurse.earlier_contracts)
        shares = [float(nurse.share_on(occasion[0])) if changes else nurse.share for occasion in listed]
        if measure != Measure.WEEKENDS:
            return [share if when in present else 0 for share, (when,) in zip(shares, listed, strict=True)]
        return [share * len(present.intersection(days)) / len(days) for share, days in zip(shares, listed, strict=True)]
