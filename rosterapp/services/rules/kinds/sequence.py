from typing import Self

from rosterapp.models import RuleSetting
from rosterapp.planning.rules import Sequence
from rosterapp.services.rules.kind import OnDays, Recode, recoded_cells
from rosterapp.services.rules.words import SettingWords


class SequenceKind(OnDays):
    """An order of cells, one list of them a day, that never occurs."""

    key = "sequence"

    pattern: list[list[str]]

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return Sequence.model_construct(**self.stored()).sentence(words)

    def recoded(self, recode: Recode) -> Self:
        return self.but(pattern=[recoded_cells(step, recode) for step in self.pattern])

    @property
    def names_no_cell(self) -> bool:
        return not all(self.pattern)
