from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, RuleSetting
from rosterapp.planning.words import listing
from rosterapp.services.rules.frame import Calendar, Frame
from rosterapp.services.rules.kind import Limit, OfShifts, nurses_named
from rosterapp.services.rules.words import SettingWords, names_in


class OnlyForKind(OfShifts):
    """Nobody works `shifts` but those whom the setting names. It binds everyone else, later joiners included."""

    key = "only_for"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("nobody else works %(shifts)s") % {"shifts": words.cells(self.shifts)}

    def sentence(self, setting: RuleSetting, words: SettingWords) -> str:
        if not setting.pk:
            return super().sentence(setting, words)
        blanks = {"who": listing(names_in(setting)), "shifts": words.cells(self.shifts)}
        return (_("Only %(who)s may work %(shifts)s") if blanks["who"] else _("Nobody may work %(shifts)s")) % blanks

    def bound(self, setting: RuleSetting, among: Iterable[Nurse]) -> list[Nurse]:
        others = (nurse for nurse in among if not (setting.everyone or nurses_named(setting, [nurse])))
        return [nurse for nurse in others if not nurse.weekly_pattern]

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        if usable := self.usable_in(frame, setting):
            yield Limit("total", self.bound(setting, frame.nurses), {"shifts": usable.shifts, "max": 0})

    @property
    def is_a_bar(self) -> bool:
        return True

    def bars_always(self, calendar: Calendar) -> set[str]:
        return calendar.codes(self.shifts)
