from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.planning.rules import Cover
from rosterapp.planning.words import between, listing
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Easing, Limit, OfShifts, OnDays, Ranged, nurses_named
from rosterapp.services.rules.words import SettingWords, names_in


class CoverKind(OfShifts, Ranged, OnDays):
    """The skill mix, and any other number of nurses on `shifts` that does not fit the cover grid."""

    key = "cover"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return Cover.model_construct(**self.stored()).sentence(words)

    def sentence(self, setting: RuleSetting, words: SettingWords) -> str:
        """Such as "Team leader: at least 1 nurse on Morning every day except Sunday"."""
        if not setting.pk:
            return super().sentence(setting, words)
        when = _("every day") if self.on is None else _("on %s") % words.days(self.on)
        if self.except_:
            when = _("%(when)s except %(days)s") % {"when": when, "days": words.days(self.except_)}
        return _("%(who)s: %(many)s on %(shifts)s %(when)s") % {
            "who": _("Anyone") if setting.everyone else listing(names_in(setting), either=True) or _("Nobody"),
            "many": between(self.min, self.max, "nurses"),
            "shifts": words.cells(self.shifts),
            "when": when,
        }

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """Nurses with a weekly pattern count too."""
        if usable := self.usable_in(frame, setting):
            nurses = frame.counted if setting.everyone else nurses_named(setting, frame.nurses)
            yield Limit(self.key, nurses, usable.stored())

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return self.range_easings("nurses")

    def split_off(self, dates: Sequence[str]) -> tuple["CoverKind", "CoverKind"]:
        """The same cover on all its other days, and on these dates alone."""
        return self.but(except_=[*self.except_, *dates]), self.but(on=list(dates), except_=None)
