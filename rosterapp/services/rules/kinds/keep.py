from collections.abc import Iterator, Mapping, Sequence
from typing import Self

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, Nurse, RuleSetting
from rosterapp.planning.problem import Problem
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit, Recode
from rosterapp.services.rules.words import SettingWords


class KeepKind(Kind):
    """The rows that an uploaded ward file wants kept. It has no form."""

    key = "keep"

    rows: dict[str, list[str | None]]
    """By nurse id, from the first day of the ward's own plan."""

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("keep to the roster that came with the uploaded ward file")

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        is_own_plan = frame.cyclic == frame.ward.has_master_plan and frame.first == frame.ward.plan_start
        if is_own_plan and (usable := self.usable_in(frame, setting)):
            known = {int(key): row for key, row in usable.rows.items() if int(key) in frame.by_id}
            rows = {frame.by_id[key].name: row[: frame.days] for key, row in known.items()}
            yield Limit(self.key, None, {"rows": rows})

    def recoded(self, recode: Recode) -> Self:
        return self.but(rows={key: [cell and recode(cell) for cell in row] for key, row in self.rows.items()})

    def for_copied_nurses(self, new_ids: Mapping[int, int]) -> Self:
        return self.but(rows={str(new_ids[int(key)]): row for key, row in self.rows.items() if int(key) in new_ids})

    def uploaded(self, problem: Problem, nurses: Sequence[Nurse]) -> RuleSetting:
        by_id = self.but(rows={str(nurses[problem.number[name]].pk): row for name, row in self.rows.items()})
        return by_id.as_setting(applies_to=AppliesTo.MASTER if problem.cyclic else AppliesTo.BOTH)
