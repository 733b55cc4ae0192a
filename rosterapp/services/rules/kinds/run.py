from collections.abc import Collection, Iterable

from rosterapp.models import RuleSetting
from rosterapp.planning.rules import Run
from rosterapp.services.rules.kind import Easing, OfShifts, Ranged
from rosterapp.services.rules.words import SettingWords


class RunKind(OfShifts, Ranged):
    """How many days in a row are spent on `shifts`."""

    key = "run"

    min: int | None = None
    max: int | None = None

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return Run.model_construct(**self.stored()).sentence(words)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return self.range_easings("days", floor=1)


def block_lengths(settings: Iterable[RuleSetting], codes: Collection[str]) -> tuple[int, int | None]:
    """The fewest and the most of these shifts that the settings want in a row."""
    runs = [RunKind.model_validate(setting.values) for setting in settings if setting.kind == RunKind.key]
    runs = [run for run in runs if set(run.shifts) <= set(codes)]
    return max((run.min or 1 for run in runs), default=1), min((run.max for run in runs if run.max), default=None)
