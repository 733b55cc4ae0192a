from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, RuleSetting
from rosterapp.planning.fields import WORK
from rosterapp.planning.rules import Together
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Limit, OfShifts, OnDays, nurses_under
from rosterapp.services.rules.words import SettingWords


class TogetherKind(OfShifts, OnDays):
    """A nurse works `shifts` only with one of the setting's partners on the same shift."""

    key = "together"

    shifts: list[str] = [WORK]

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        names = [_("a mentor")]
        if setting.pk:
            names = [str(each) for each in (*setting.partner_groups.all(), *setting.partners.all())] or [_("nobody")]
        return Together.model_construct(**self.stored(), with_=names).sentence(words)

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """With no partner left on the ward, every such shift would be worked without one."""
        if usable := self.usable_in(frame, setting):
            nurses = nurses_under(setting, frame.nurses)
            if partners := self._partners(setting, frame.nurses):
                yield Limit(self.key, nurses, usable.stored(), partners)
            else:
                yield Limit("total", nurses, usable.stored() | {"shifts": usable.shifts, "max": 0})

    def caution(self, setting: RuleSetting, frame: Frame) -> str:
        if self._partners(setting, frame.nurses):
            return super().caution(setting, frame)
        return _("Nobody to work with is on the ward, so it allows none of these shifts.")

    @staticmethod
    def _partners(setting: RuleSetting, among: Sequence[Nurse]) -> list[Nurse]:
        groups, named = set(setting.partner_groups.all()), set(setting.partners.all())
        return [nurse for nurse in among if nurse in named or not groups.isdisjoint(nurse.groups)]
