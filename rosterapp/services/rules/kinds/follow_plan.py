from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit
from rosterapp.services.rules.words import SettingWords


class FollowPlanKind(Kind):
    """Gives "Keep to the master plan" a rank among her goals. In a ward with no such setting it comes last."""

    key = "follow_plan"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("each month changes as few cells of the master plan as it can")

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """It needs the plan's rows, so problems/following.py builds it."""
        return iter(())
