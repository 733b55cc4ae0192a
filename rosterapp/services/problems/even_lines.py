"""Builds "Share evenly" for a master plan: every line gets nearly the same nights, weekends and hours.

A long rotation comes round only after years. With even lines, any twelve months of it are about even too.
"""

from collections import defaultdict
from collections.abc import Iterator
from math import ceil, floor

from rosterapp.models import Nurse, RuleSetting
from rosterapp.services.balances.measures import Sharers, occasions
from rosterapp.services.problems.fair_shares import ROUNDING, USUAL_BLOCK
from rosterapp.services.problems.share_goals import ShareGoal
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import nurses_under
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.run import block_lengths
from rosterapp.services.rules.kinds.share import Measure, ShareKind
from rosterapp.services.rules.loads import Loads
from rosterapp.services.rules.pending import PendingRule
from rosterapp.services.staff.contracts import full_time_hours

Range = tuple[float | None, float | None]


def even_line_rules(frame: Frame, settings: list[RuleSetting]) -> Iterator[PendingRule]:
    for setting, kind in of_kind(ShareKind, settings) if frame.cyclic else ():
        lines = _Lines(frame, settings)
        ranges = {Measure.NIGHTS: lines.nights, Measure.WEEKENDS: lines.weekends, Measure.HOURS: lines.hours}
        for measure in filter(ranges.__contains__, kind.shared):
            by_nurse, alike = ranges[measure](), defaultdict(list)
            for nurse in filter(by_nurse.__contains__, nurses_under(setting, frame.nurses)):
                alike[by_nurse[nurse]].append(nurse)
            for (least, most), nurses in alike.items():
                yield from ShareGoal(frame, setting, measure, lines.sharers.nights).rules(nurses, least, most)


class _Lines:
    """What each nurse's line should hold."""

    def __init__(self, frame: Frame, settings: list[RuleSetting]) -> None:
        self.frame, self.sharers = frame, Sharers(frame.ward, ())
        self.loads = Loads.of(frame)
        self.shortest_block = block_lengths(settings, self.sharers.nights)[0]

    def nights(self) -> dict[Nurse, Range]:
        """A line whose share is less than a block of nights has one block or none."""
        return {
            nurse: (floor(due + ROUNDING), ceil(due - ROUNDING))
            if due >= self.shortest_block
            else (None, max(self.shortest_block, USUAL_BLOCK))
            for nurse, due in self._due(Measure.NIGHTS).items()
        }

    def weekends(self) -> dict[Nurse, Range]:
        if self.frame.days % 7:
            return {}
        return {
            nurse: (
                floor(due + ROUNDING) or None,
                most if (most := ceil(due + ROUNDING)) < self.frame.days // 7 else None,
            )
            for nurse, due in self._due(Measure.WEEKENDS).items()
        }

    def hours(self) -> dict[Nurse, Range]:
        """Within half of the shortest shift, which is as near as whole shifts are sure to come."""
        frame = self.frame
        leeway = min((shift.as_shift().minutes for shift in frame.shifts if not shift.fixed_only), default=0) / 120
        due = {nurse: float(full_time_hours(frame.ward, frame.days)) * nurse.share for nurse in frame.nurses}
        return {nurse: (max(round(hours - leeway, 1), 0), round(hours + leeway, 1)) for nurse, hours in due.items()}

    def _due(self, measure: Measure) -> dict[Nurse, float]:
        frame, codes = self.frame, self.sharers.codes(measure)
        listed, due = occasions(measure, frame.dates, frame.ward, ()), defaultdict[Nurse, float](float)
        parts = {nurse: self.sharers.parts(nurse, measure, listed, set(frame.dates)) for nurse in frame.nurses}
        for number, occasion in enumerate(listed):
            taking = {nurse: parts[nurse][number] for nurse in frame.nurses if parts[nurse][number]}
            by_date = [self.loads.on(when, codes, taking) for when in occasion]
            for nurse, part in taking.items():
                due[nurse] += part * max(loads[nurse] for loads in by_date)
        return {nurse: amount for nurse, amount in due.items() if amount}
