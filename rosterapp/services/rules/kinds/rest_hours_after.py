from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import LEAVE, MINUTES_A_DAY, OFF, exact
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import quantity
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import (
    Easing,
    Limit,
    Number,
    OfShifts,
    nurses_under,
)
from rosterapp.services.rules.words import SettingWords


class RestHoursAfterKind(OfShifts):
    """From the end of a run of `shifts` to the start of the next shift there are `hours`."""

    key = "rest_hours_after"

    hours: Number

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        values = {"shifts": words.cells(self.shifts), "hours": quantity(self.hours, "hours")}
        return _("after %(shifts)s, at least %(hours)s of rest") % values

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        nurses, run = nurses_under(setting, frame.nurses), frame.calendar.codes(self.shifts)
        for shifts, days in frame.shift_times():
            for pattern, days_early in self._short_rests(run, shifts):
                yield Limit("sequence", nurses, {"pattern": pattern, **days}, severity=days_early, restated=True)

    def _short_rests(self, run: set[str], shifts: Sequence[Shift]) -> Iterator[tuple[list[list[str]], int]]:
        """Each order of a last shift, days off and a shift that begins too soon, with how many days too soon."""
        lasts = defaultdict(list)
        for last in shifts:
            returns = self._early_returns(last, shifts) if last.code in run else []
            for days_off, codes in enumerate(returns):
                # On the very next day, one of the same shifts goes on with the run.
                if too_soon := tuple(code for code in codes if days_off or code not in run):
                    lasts[days_off, too_soon, len(returns) - days_off].append(last.code)
        for (days_off, too_soon, days_early), codes in lasts.items():
            yield [codes, *[[OFF, LEAVE]] * days_off, list(too_soon)], days_early

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("hours", "hours", floor=1)]

    def _early_returns(self, last: Shift, shifts: Sequence[Shift]) -> list[list[str]]:
        """The shifts that begin too soon after `last`: on the next day, after one day off, and so on."""
        rested, returns = last.ends + exact(self.hours) * 60, list[list[str]]()
        while codes := [s.code for s in shifts if (len(returns) + 1) * MINUTES_A_DAY + s.begins < rested]:
            returns.append(codes)
        return returns
