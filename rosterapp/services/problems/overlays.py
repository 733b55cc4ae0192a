"""What a search must know of the things that are laid over the cells: who else covers, and the rest that they cost."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Roster, RosterStatus, Ward
from rosterapp.planning.fields import IDEAL, LEAVE, MINUTES_A_DAY, OFF
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules import Cover as CoverRule
from rosterapp.planning.rules import Gap
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.duty import Duty, Source
from rosterapp.services.duties.overlays import Overlays, with_detail
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.teams import Cover, Person
from rosterapp.services.duties.times import Span, shared_by
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.demand import Demand
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import PendingRule
from rosterapp.services.rules.requirement import Requirement

OVERLAID = ":overlaid"
"""Ends the ref of a rule that is there only for what is laid over the cells."""

_ONE = Requirement("", "", "", (), least=1, most=None, is_goal=False)
"""For counting people over a stretch of time, whichever need they count toward."""


def held_cells(duties: Duties) -> list[tuple[int, int, str]]:
    """Nurse id, day and cell of each cell that has something laid over it, which a search must leave as it is."""
    held = []
    picked = {(one.nurse_id, *key) for key, one in duties.charges.items() if one.by_hand}
    for nurse in duties.nurses:
        for when, duty in duties.of(nurse).items():
            if duty.roster and not duty.away and (duty.has_overlay or (nurse.pk, when, duty.cell) in picked):
                held.append((nurse.pk, (when - duties.first).days, duty.cell))
    return held


def holding_overlays(ward: Ward, spec: ProblemSpec, draft: Roster | None = None) -> ProblemSpec:
    """With the `held_cells` locked, of that draft or else of the newest roster for each date."""
    if spec.first is None:
        return spec
    first, last = spec.first, spec.first + timedelta(spec.days - 1)
    if draft:
        rosters = [draft]
    else:
        live = ward.rosters.dated().filter(status__in=[RosterStatus.DRAFT, RosterStatus.PUBLISHED])
        rosters = list(live.filter(first_day__lte=last, last_day__gte=first).order_by("pk"))
    held = held_cells(Duties(ward, first, last, rosters=rosters))
    return replace(spec, locked=[*spec.locked, *(cell for cell in held if cell not in spec.locked)])


def overlaid_dates(problem: Problem) -> set[object]:
    """As the ward file writes them: those on which what is laid over the cells has changed a need."""
    rules = [rule for rule in problem.rules if isinstance(rule, CoverRule) and (rule.ref or "").endswith(OVERLAID)]
    return {str(day) for rule in rules for day in rule.on or ()}


def with_overlays(frame: Frame, rules: list[PendingRule]) -> list[PendingRule]:
    if frame.cyclic:
        return rules
    overlays = Overlays(frame.ward, frame.first - timedelta(1), frame.last + timedelta(1))
    altered, seconds = list(_altered_shifts(frame, overlays)), list(_second_duties(frame, overlays))
    given: dict[date, list[Person]] = defaultdict(list)
    for person in (*overlays.outside, *(person for person, on_call in seconds if not on_call), *altered):
        if frame.first <= person.duty.when <= frame.last:
            given[person.duty.when].append(person)
    rest = [*_rest_around_changed_times(frame, rules, altered), *_rest_around_seconds(frame, rules, seconds, altered)]
    if given:
        demand = Demand(frame.ward, frame.first, frame.last)
        needs = {when: demand.on(when) for when in given}
        rules = [part for rule in rules for part in _split(frame, rule, given, needs)]
    return [*rules, *rest]


def _altered_shifts(frame: Frame, overlays: Overlays) -> Iterator[Person]:
    """Each shift that has details, as it will be if the nurse has it."""
    shifts, zone = {shift.ref: shift for shift in frame.calendar.shifts}, ZoneInfo(frame.ward.time_zone)
    for nurse in frame.nurses:
        for when, detail in overlays.details.get(nurse.pk, {}).items():
            shift = shifts.get(detail.shift_ref)
            if shift and detail.changes_shift and not frame.on_leave(nurse, frame.day_of(when)):
                duty = Duty(when, Source.DRAFT, zone, shift.on(when), shift.code)
                yield Person(nurse.name, nurse, with_detail(duty, detail))


def _second_duties(frame: Frame, overlays: Overlays) -> Iterator[tuple[Person, bool]]:
    for nurse in frame.nurses:
        for when, second in overlays.second_duties.get(nurse.pk, {}).items():
            if not frame.on_leave(nurse, frame.day_of(when)):
                yield Person(nurse.name, nurse, overlays.duty_for(second)), second.on_call


def _split(
    frame: Frame, rule: PendingRule, given: dict[date, list[Person]], needs: dict[date, list[Requirement]]
) -> Iterator[PendingRule]:
    """On each date that differs, a rule of its own asks for those who are still needed, of those who can be there."""
    cover = rule.read_as(CoverRule)
    if cover is None or not cover.min or not rule.nurses or rule.ref == IDEAL or {OFF, LEAVE} & set(cover.shifts):
        yield rule
        return
    codes, own_dates = frame.calendar.codes(cover.shifts), []
    for day in frame.days_named(cover.on, cover.except_):
        when = frame.dates[day]
        people = [person for person in given.get(when, ()) if person.duty.rostered_cell in codes]
        if not people or not rule.holds_on(when):
            continue
        shared = shared_by(Span.of(shift.on(when)) for shift in frame.calendar.shifts if shift.code in codes)
        span = shared if shared.minutes else None
        in_cells = [person for person in people if person.duty.source == Source.DRAFT]
        missing = [one for one in in_cells if one.nurse in rule.nurses and Cover.of(when, _ONE, [one], span).short]
        extras = [one for one in people if one not in in_cells and _counts(frame, rule, one, needs[when])]
        nurses = [nurse for nurse in rule.nurses if all(nurse != one.nurse for one in missing)]
        if (missing or extras) and nurses:
            there = Cover.of(when, _ONE, [*missing, *extras], span).count
            bounds = {key: max(rule.values[key] - there, 0) for key in ("min", "max") if rule.values.get(key)}
            own_dates.append(when.isoformat())
            values = {"shifts": cover.shifts, "on": own_dates[-1:], **bounds}
            yield replace(rule, nurses=nurses, values=values, ref=_overlaid(rule.ref))
    yield replace(rule, values={**rule.values, "except": [*cover.except_, *own_dates]}) if own_dates else rule


def _overlaid(ref: str) -> str:
    """A ref has up to three parts, and `read_ref` passes over a fourth."""
    return ref + ":" * (2 - ref.count(":")) + OVERLAID


def _counts(frame: Frame, rule: PendingRule, person: Person, needs: Sequence[Requirement]) -> bool:
    """A rule names only nurses of the ward. For anyone else, ask the need that counts just those nurses."""
    if person.nurse or person.counts_as is None:
        return person.nurse in (rule.nurses or ())
    on_shift = (need for need in needs if person.duty.rostered_cell in need.shifts)
    alike = [need for need in on_shift if set(filter(need.counts, frame.nurses)) == set(rule.nurses or ())]
    alike = [need for need in alike if need.name == rule.name] or alike
    return bool(alike) and all(need.counts(person.counts_as) for need in alike)


def _rest_around_changed_times(frame: Frame, rules: list[PendingRule], people: list[Person]) -> Iterator[PendingRule]:
    """As sequences, so that they hold only while the nurse has the shift whose times were changed."""
    for nurse, duty in ((person.nurse, person.duty) for person in people):
        if nurse and duty.changed and duty.rostered:
            rest = _rest_minutes(rules, nurse, duty.when)
            for step in (-1, 1):
                barred = _too_close(frame, duty.when, duty.changed, step, rest)
                barred -= _too_close(frame, duty.when, duty.rostered, step, rest)
                first = min(duty.when, duty.when + timedelta(step))
                if barred and first >= frame.first and _is_free(frame, nurse, duty.when + timedelta(step)):
                    values = {"pattern": [[duty.cell], sorted(barred)][::step], "on": [first.isoformat()]}
                    yield PendingRule(_("Rest around changed times"), "sequence", [nurse], values, OVERLAID)


def _rest_around_seconds(
    frame: Frame, rules: list[PendingRule], seconds: list[tuple[Person, bool]], altered: list[Person]
) -> Iterator[PendingRule]:
    """Time on call needs no rest around it, but no shift may overlap it."""
    for person, on_call in seconds:
        nurse, duty = person.nurse, person.duty
        assert nurse
        assert duty.shift
        name = _("No shift while on call") if on_call else _("Rest around a second shift")
        for step in (-1, 0, 1):
            rest = 0 if on_call or not step else _rest_minutes(rules, nurse, duty.when)
            when, barred = duty.when + timedelta(step), _too_close(frame, duty.when, duty.shift, step, rest)
            # A shift with times of its own is not judged by its usual ones.
            barred -= {one.duty.cell for one in altered if (one.nurse, one.duty.when) == (nurse, when)}
            if barred and _is_free(frame, nurse, when):
                values = {"shifts": sorted(barred), "on": [when.isoformat()], "max": 0}
                yield PendingRule(name, "total", [nurse], values, OVERLAID)


def _is_free(frame: Frame, nurse: Nurse, when: date) -> bool:
    """A rule against a cell that is fixed could only make the search fail. `duties.rest` warns of those."""
    return frame.first <= when <= frame.last and (nurse.pk, frame.day_of(when)) not in frame.fixed


def _rest_minutes(rules: list[PendingRule], nurse: Nurse, when: date) -> float:
    musts = (rule for rule in rules if not rule.goal and rule.holds_on(when) and nurse in (rule.nurses or ()))
    return 60 * max((gap.hours for rule in musts if (gap := rule.read_as(Gap))), default=0)


def _too_close(frame: Frame, when: date, worked: Shift, step: int, rest: float) -> set[str]:
    """The shifts that, `step` days later, would leave less than `rest` minutes between them and `worked`."""
    later, shifts = step * MINUTES_A_DAY, (shift.on(when + timedelta(step)) for shift in frame.calendar.shifts)
    return {s.code for s in shifts if max(later + s.begins - worked.ends, worked.begins - later - s.ends) < rest}
