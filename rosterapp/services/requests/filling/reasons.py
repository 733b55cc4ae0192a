"""Why a cell is as it is, and who could take its shift instead. Each answer is a change tried on the scorer."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from rosterapp.models import Nurse
from rosterapp.models.refs import read_ref
from rosterapp.planning.explaining.wording import fixed_refs
from rosterapp.planning.fields import LEAVE, NOT_EMPLOYED, OFF
from rosterapp.planning.primitives import Place
from rosterapp.planning.rules.keep import Keep
from rosterapp.planning.rules.total import Total
from rosterapp.planning.scoring import Score
from rosterapp.planning.words import Words
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.problems import spec_of
from rosterapp.services.requests.sick.legality import effect_of, in_words, is_short_cover
from rosterapp.services.requests.sick.live_roster import LiveRoster


class Reason(NamedTuple):
    sentence: str
    ref: str | None = None
    """The setting behind it."""


@dataclass(frozen=True)
class Trial:
    """What a change would do."""

    label: str
    """The cell that would be given instead."""
    musts: list[str]
    """With any cover that it would leave short, be that a must or a goal."""
    goals: list[str]
    cost: Score


@dataclass(frozen=True)
class Exchange:
    """A colleague takes the shift, and gives up what they have that day."""

    nurse: Nurse
    trial: Trial


class CellReasons:
    def __init__(self, live: LiveRoster, nurse: Nurse, when: date, place: Place) -> None:
        self.live, self.nurse, self.when, self.place = live, nurse, when, place
        self.problem, self.words, self.cell = live.problem, Words(live.problem), live.cell(place)

    @classmethod
    def of(cls, live: LiveRoster, nurse: Nurse, when: date) -> "CellReasons | None":
        """None for somebody who is no longer on the ward's list."""
        place = live.place(nurse.pk, when)
        return cls(live, nurse, when, place) if place else None

    @cached_property
    def fixed_by(self) -> Reason | None:
        """What settles the cell, whatever the rules say."""
        day, values = self.place[1], {"name": self.nurse}
        if day < self.live.today or self.live.has_begun(self.cell, day):
            return Reason(_("This day is past, or its shift has begun."))
        if self.place not in self.problem.fixed:
            duty = self.live.duties.of(self.nurse)[self.when]
            is_held = duty.lent_to or duty.is_partial
            return Reason(_("The times or the loan entered here hold this shift.")) if is_held else None
        ref = fixed_refs(self.problem)[self.place]
        if ref == NOT_EMPLOYED:
            return Reason(_("%(name)s is not on the ward on this day.") % values, self.nurse.ref)
        if read_ref(ref).kind == "nurse":
            return Reason(_("This is the fixed pattern of %(name)s.") % values, ref)
        return Reason(_("Leave is booked.") if self.cell == LEAVE else _("This duty is booked."), ref)

    @property
    def reasons(self) -> list[Reason]:
        return [self.fixed_by] if self.fixed_by else [*self._lock(), *self._wishes(), *self._plan()]

    @cached_property
    def alternatives(self) -> list[Trial]:
        """Each other cell that the nurse could have that day."""
        others = [cell for cell in (OFF, *self.problem.shifts) if cell in self.problem.free_cells and cell != self.cell]
        return [] if self.fixed_by else [self._try(cell, {self.place: cell}) for cell in others]

    @property
    def can_be_taken(self) -> bool:
        return not self.fixed_by and self.cell != OFF

    @cached_property
    def _exchanges(self) -> list[Exchange]:
        found, day = [], self.place[1]
        for row, colleague in enumerate(self.live.nurses if self.can_be_taken else ()):
            if (theirs := self.live.cell((row, day))) != self.cell:
                found.append(Exchange(colleague, self._try(theirs, {(row, day): self.cell, self.place: theirs})))
        return sorted(found, key=lambda each: (len(each.trial.musts), each.trial.cost))

    @property
    def takers(self) -> list[Exchange]:
        """The least harm to the goals first."""
        return [each for each in self._exchanges if not each.trial.musts]

    @property
    def unable(self) -> list[Exchange]:
        return [each for each in self._exchanges if each.trial.musts]

    def _try(self, cell: str, change: dict[Place, str]) -> Trial:
        effect = effect_of(self.live, change)
        robbed = in_words(self.problem, (miss for miss in effect.harmed if is_short_cover(self.problem, miss)))
        goals = in_words(self.problem, (miss for miss in effect.harmed if not is_short_cover(self.problem, miss)))
        shift = self.problem.shifts.get(cell)
        return Trial(shift.name if shift else _("Day off"), [*effect.broken, *robbed], goals, effect.cost)

    def _lock(self) -> list[Reason]:
        roster = self.live.roster
        locked = {(nurse_ids(roster)[row], day) for row, day in roster.locks}
        return [Reason(_("It is locked in the editor."))] if (self.nurse.pk, self.place[1]) in locked else []

    def _wishes(self) -> list[Reason]:
        found, (row, day) = [], self.place
        for rule in self.problem.rules:
            is_wish = rule.goal and read_ref(rule.ref).kind == "request"
            if is_wish and isinstance(rule, Total) and row in rule.nurses(self.problem):
                if day not in rule.days(self.problem):
                    continue
                is_granted = (self.cell in self.problem.codes(rule.shifts)) == bool(rule.min)
                text = {
                    (True, True): _("%(name)s wished to be %(spent)s, and that is granted."),
                    (True, False): _("%(name)s wished to be %(spent)s, and that is not granted."),
                    (False, True): _("%(name)s wished not to be %(spent)s, and that is granted."),
                    (False, False): _("%(name)s wished not to be %(spent)s, and that is not granted."),
                }[bool(rule.min), is_granted]
                found.append(Reason(text % {"name": self.nurse, "spent": self.words.spent(rule.shifts)}, rule.ref))
        return found

    def _plan(self) -> list[Reason]:
        """By the roster's own ward file, which has the plan as it was when the roster was made."""
        roster = self.live.roster
        follows_plan = roster.ward.rosters.masters().filter(pk=spec_of(roster).follows or 0).exists()
        if not follows_plan or self.nurse.pk not in nurse_ids(roster):
            return []
        name = roster.problem.names[nurse_ids(roster).index(self.nurse.pk)]
        rows = next((rule.rows for rule in roster.problem.rules if isinstance(rule, Keep)), {})
        if name not in rows or not (planned := rows[name][self.place[1]]):
            return []
        values = {"name": self.nurse, "spent": Words(roster.problem).spent([planned])}
        if planned == roster.rows[name][self.place[1]]:
            return [Reason(_("The master plan has %(name)s %(spent)s.") % values)]
        return [Reason(_("This differs from the master plan, which has %(name)s %(spent)s.") % values)]
