"""What the ward's must-rules bar each nurse from."""

from collections.abc import Container
from datetime import date

from django.db.models import prefetch_related_objects

from rosterapp.models import AppliesTo, Nurse, RuleSetting, Ward
from rosterapp.services.rules.frame import Calendar
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds import kind_of


class Bars:
    """For dated rosters. What a nurse's own details say is not included. Fetch the nurses `in_full`."""

    def __init__(self, ward: Ward, holidays: Container[date] = ()) -> None:
        self._calendar = Calendar(ward, [shift.dated() for shift in ward.shifts.all()], holidays)
        musts = ward.rules.filter(enabled=True, is_goal=False).exclude(applies_to=AppliesTo.MASTER)
        self._musts = [(setting, kind) for setting in musts if (kind := kind_of(setting)).is_a_bar]
        prefetch_related_objects([setting for setting, _kind in self._musts], "groups", "nurses")
        self._all_count = not any(kind.bars_from_cover for _setting, kind in self._musts)
        self._musts_by_nurse: dict[int, list[tuple[RuleSetting, Kind]]] = {}

    def always(self, nurse: Nurse) -> frozenset[str]:
        """The codes of the shifts that the nurse may not work on any date."""
        musts = [kind for setting, kind in self._musts_for(nurse) if not setting.has_dates]
        return frozenset().union(*(kind.bars_always(self._calendar) for kind in musts))

    def on(self, nurse: Nurse, when: date) -> frozenset[str]:
        """The codes of the shifts that the nurse may not begin on this date."""
        return frozenset().union(*(kind.bars_on(when, self._calendar) for kind in self._musts_on(nurse, when)))

    def is_counted(self, nurse: Nurse, when: date) -> bool:
        """False while a rule keeps the nurse out of the cover count. Whether their role counts is another matter."""
        return self._all_count or not any(kind.bars_from_cover for kind in self._musts_on(nurse, when))

    def _musts_on(self, nurse: Nurse, when: date) -> list[Kind]:
        return [kind for setting, kind in self._musts_for(nurse) if setting.holds_between(when, when)]

    def _musts_for(self, nurse: Nurse) -> list[tuple[RuleSetting, Kind]]:
        if nurse.pk not in self._musts_by_nurse:
            self._musts_by_nurse[nurse.pk] = [(rule, kind) for rule, kind in self._musts if kind.bound(rule, [nurse])]
        return self._musts_by_nurse[nurse.pk]
