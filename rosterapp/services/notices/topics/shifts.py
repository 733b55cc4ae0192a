"""Publications and changes. A nurse is told only of their own shifts."""

from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Nurse
from rosterapp.planning.words import span_of_dates
from rosterapp.services.notices.days import Day, date_in_words
from rosterapp.services.notices.topic import Before, Facts, Passage, Topic


class OfDates(Topic):
    first: date
    last: date

    def dates_read(self) -> tuple[date, ...]:
        return self.first, self.last

    def _blanks(self) -> dict[str, str]:
        return {"dates": span_of_dates(self.first, self.last), "first": date_in_words(self.first)}

    def _worked(self, facts: Facts, nurse: Nurse | None) -> list[str]:
        days = facts.days(nurse, self.first, self.last) if nurse else {}
        return [f"{date_in_words(when)}: {day.words()}" for when, day in days.items() if not day.is_free]

    def _is_published(self, facts: Facts) -> bool:
        return facts.is_published(self.first, self.last)


class RosterOut(OfDates, key="roster_out"):
    def title(self, facts: Facts) -> str:
        return _("The roster for %(dates)s is published") % self._blanks()

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        if not self._is_published(facts):
            return None
        if not (lines := self._worked(facts, nurse)):
            return Passage(_("The roster for %(dates)s is published. You have no shifts in it.") % self._blanks())
        return Passage(_("The roster for %(dates)s is published. You work on these days:") % self._blanks(), lines)

    def for_the_group(self, facts: Facts, befores: dict[Nurse, Before]) -> Passage | None:
        text = _("The roster for %(dates)s is published. Please check your shifts.")
        return Passage(text % self._blanks()) if self._is_published(facts) else None


class RosterTakenBack(OfDates, key="roster_taken_back"):
    def title(self, facts: Facts) -> str:
        return _("The roster for %(dates)s is withdrawn") % self._blanks()

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        return self.for_the_group(facts, {})

    def for_the_group(self, facts: Facts, befores: dict[Nurse, Before]) -> Passage | None:
        if self._is_published(facts) or self.last < facts.today:
            return None
        text = _("The roster for %(dates)s is withdrawn. Ask your head nurse about your shifts until there is another.")
        return Passage(text % self._blanks())


class PlanChanged(OfDates, key="plan_changed"):
    """The dates are the first weeks in which it makes a difference."""

    def title(self, facts: Facts) -> str:
        return _("The master plan changes from %(first)s") % self._blanks()

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        if self.last < facts.today:
            return None
        if not (lines := self._worked(facts, nurse)):
            return Passage(_("The master plan has changed. It gives you no shifts for %(dates)s.") % self._blanks())
        text = _("Your days in the master plan have changed. They are provisional until each roster is published:")
        return Passage(text, lines)

    def for_the_group(self, facts: Facts, befores: dict[Nurse, Before]) -> Passage | None:
        return Passage(_("The master plan changes from %(first)s. Please check your shifts.") % self._blanks())


class ShiftsChanged(OfDates, key="shifts_changed"):
    def title(self, facts: Facts) -> str:
        return _("Shifts changed: %(dates)s") % self._blanks()

    def subject(self, facts: Facts) -> str:
        return _("Your shifts have changed")

    def passage(self, facts: Facts, nurse: Nurse | None, before: Before) -> Passage | None:
        if not (nurse and (lines := _changes(facts, nurse, before))):
            return None
        text = ngettext("%(count)d of your days has changed:", "%(count)d of your days have changed:", len(lines))
        return Passage(text % {"count": len(lines)}, lines)

    def for_the_group(self, facts: Facts, befores: dict[Nurse, Before]) -> Passage | None:
        lines = [
            _("%(name)s, %(change)s") % {"name": nurse.name, "change": line}
            for nurse, before in befores.items()
            for line in _changes(facts, nurse, before)
        ]
        return Passage(_("The roster has changed:"), lines) if lines else None


def _changes(facts: Facts, nurse: Nurse, before: Before) -> list[str]:
    """A day that has passed, has been changed back or is no longer published is left out."""
    now = facts.days(nurse, min(before), max(before)) if before else {}
    return [
        _("%(date)s: %(now)s (was %(before)s)")
        % {"date": date_in_words(when), "now": day.words(), "before": was.words()}
        for when, was in sorted(before.items())
        if when >= facts.today and facts.is_rostered(when) and (day := now.get(when, Day())).differs_from(was)
    ]
