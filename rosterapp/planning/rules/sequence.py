from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from rosterapp.planning.fields import Cells, Many
from rosterapp.planning.layout import Layout
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.planning.primitives import Miss, Pattern
from rosterapp.planning.rules.base import OnDaysRule
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words


class Sequence(OnDaysRule):
    """The pattern of cells, one list a day, never occurs, or never begins on the days in `on`."""

    kind: Literal["sequence"]
    pattern: Annotated[Many[Cells], Field(min_length=1, max_length=MAX_DAYS)]

    @property
    def reach(self) -> int:
        return len(self.pattern) - 1

    def primitives(self, layout: Layout) -> Iterator[Pattern]:
        nurses, steps = self.nurses(layout), tuple(layout.codes(step, "pattern") for step in self.pattern)
        yield Pattern(nurses, steps, opens=self.chosen_opens(layout, len(steps)))

    def sentence(self, words: Words) -> str:
        # Translators: a rule, such as "never Night, then Morning".
        return self.for_whom(words, self.beginning(_("never %(steps)s") % {"steps": self._steps(words)}, words))

    def describe(self, miss: Miss, words: Words) -> str:
        return f"{words.stretch(miss)}: {self._steps(words)}"

    def _steps(self, words: Words) -> str:
        return _(", then ").join(words.spent(step) for step in self.pattern)
