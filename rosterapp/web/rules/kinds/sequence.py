from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterapp.planning.limits import MAX_DAYS
from rosterapp.services.rules.kinds.sequence import SequenceKind
from rosterapp.web.rules.fields import Cells
from rosterapp.web.rules.form import RuleForm


class SequenceForm(RuleForm):
    """A blank for each day, and one to spare."""

    kind = SequenceKind
    hint = _("Each blank is one day. Fill in the last one to make the order longer.")
    # Translators: the unit in which a miss is counted: occasions, not times of day.
    miss = _("times (each time is 1)")

    @property
    def stored_pattern(self) -> list[list[str]]:
        return SequenceKind.model_validate(self.rule.values).pattern

    def initial_values(self) -> dict[str, Any]:
        return {f"step_{day}": cells for day, cells in enumerate(self.stored_pattern, 1)}

    def add_fields(self) -> None:
        sent = max((day for day in range(1, MAX_DAYS + 1) if f"step_{day}" in self.data), default=0)
        self.steps = [f"step_{day}" for day in range(1, max(sent, len(self.stored_pattern)) + 2)][:MAX_DAYS]
        for day, name in enumerate(self.steps, 1):
            self.fields[name] = Cells(label=gettext("Day %(number)d") % {"number": day}, required=day == 1)

    def blanks(self) -> Iterator[dict[str, Any]]:
        for day, name in enumerate(self.steps):
            text, empty = (_("then"), _("(nothing more)")) if day else (_("Never"), None)
            yield {"text": text, "field": self[name], "empty": empty, "grows": name == self.steps[-1]}

    def values(self) -> dict[str, Any]:
        return {"pattern": [cells for name in self.steps if (cells := self.cleaned_data[name])]}

    def check_values(self) -> None:
        for name in self.steps[: len(self.values()["pattern"])]:
            if not self.cleaned_data[name]:
                self.add_error(name, _("Tick something for this day, or clear the days after it."))
