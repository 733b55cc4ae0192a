"""The one reader of duties: what each nurse has on each date, why they are away, and cover against need."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from zoneinfo import ZoneInfo

from rosterapp.models import Charge, Nurse, RequestKind, Roster, RosterStatus, ShiftType, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.rotation import dates_between
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.charge import ShiftOnDate, able_in, may_take_charge, share_out, stored_choice
from rosterapp.services.duties.duty import Duty, Source
from rosterapp.services.duties.master_plan import planned_days, published_plan
from rosterapp.services.duties.overlays import Overlays
from rosterapp.services.duties.stored import StoredRoster
from rosterapp.services.duties.teams import Cover, Person, Team
from rosterapp.services.duties.times import Span, shared_by
from rosterapp.services.rules.demand import Demand
from rosterapp.services.rules.requirement import Requirement
from rosterapp.services.staff.availability import Away, Bookings, off_staff


class Duties:
    """A ward between two dates. Each part is read when first asked for, in queries that do not grow with the ward.

    Later layers win: the master `plan` if one is given, fixed duties, imported history, published rosters.
    Absences are laid over all of them, and then the `overlays`. A published roster is the whole truth of its dates:
    a nurse who has no row in it works nothing then, and a duty that was booked since waits for its next version.
    """

    def __init__(
        self,
        ward: Ward,
        first: date,
        last: date,
        *,
        plan: Roster | None = None,
        rosters: Sequence[Roster] | None = None,
        bookings: Bookings | None = None,
    ) -> None:
        """`rosters` and `bookings` stand in for those in force, to see what others would come to."""
        self.ward, self.first, self.last, self.plan = ward, first, last, plan
        self._rosters, self._bookings, self._zone = rosters, bookings, ZoneInfo(ward.time_zone)
        self._by_nurse: dict[int, dict[date, Duty]] = {}
        self._given: dict[date, list[Person]] = {}
        self._cover: dict[date, list[Cover]] = {}
        self.overlays = Overlays(ward, first, last)

    @classmethod
    def of_roster(cls, roster: Roster) -> "Duties":
        """One dated roster, which may be a draft or an old version, with today's absences and needs."""
        return cls(roster.ward, roster.first_day, roster.last_day, rosters=[roster])

    @cached_property
    def dates(self) -> list[date]:
        return dates_between(self.first, self.last)

    @cached_property
    def nurses(self) -> list[Nurse]:
        """In the ward's order, those who have left or been removed included."""
        return list(self.ward.nurses.in_full())

    @cached_property
    def shifts(self) -> list[ShiftType]:
        return list(self.ward.shifts.all())

    @cached_property
    def bookings(self) -> Bookings:
        return self._bookings or Bookings.approved(self.ward, self.first, self.last)

    @cached_property
    def stored(self) -> list[StoredRoster]:
        """Where two cover a date, the later in the list counts."""
        rosters = _rosters_in_force(self.ward, self.first, self.last) if self._rosters is None else self._rosters
        return [StoredRoster(roster, self.shifts, self._zone) for roster in rosters]

    def roster_on(self, when: date) -> Roster | None:
        stored = self._stored_on(when)
        return stored.roster if stored else None

    def source_on(self, when: date) -> Source | None:
        """What the ward as a whole goes by on that date. None where nothing is rostered or planned."""
        if stored := self._stored_on(when):
            return stored.source
        return Source.MASTER_PLAN if self.plan and when >= self.plan.first_day else None

    def of(self, nurse: Nurse) -> dict[date, Duty]:
        """In date order. A date is left out where nothing is rostered, planned or booked for the nurse."""
        if nurse.pk not in self._by_nurse:
            found = dict(self._unrostered(nurse))
            for stored in self.stored:
                row = stored.of(nurse.pk, self.first, self.last)
                if not row and stored.source != Source.HISTORY:
                    found = {when: duty for when, duty in found.items() if not stored.covers(when)}
                found |= row
            self._lay_absences(nurse, found)
            self.overlays.lay_over(nurse, found)
            self._by_nurse[nurse.pk] = dict(sorted(found.items()))
        return self._by_nurse[nurse.pk]

    def people_on(self, when: date) -> list[Person]:
        """Everyone who has a duty, be it a day off or an absence."""
        people = [
            Person(nurse.name, nurse, duty) for nurse, days in self._everyones.values() if (duty := days.get(when))
        ]
        if stored := self._stored_on(when):
            others = (name for nurse_id, name in stored.rows if nurse_id not in self._everyones)
            people += [Person(name, None, stored.of_row(name, when, when)[when]) for name in others]
        return people

    @property
    def outside(self) -> list[Person]:
        """One for each shift that bank or agency staff are booked for, in order of time."""
        return self.overlays.outside

    def given_shifts_on(self, when: date) -> list[Person]:
        """One for each shift that somebody was given, so with second shifts and outside staff, and no days off."""
        if when not in self._given:
            people = self.people_on(when)
            given = [person for person in people if person.duty.rostered]
            given += [replace(person, duty=person.duty.second) for person in people if person.duty.second]
            self._given[when] = given + [person for person in self.outside if person.duty.when == when]
        return self._given[when]

    def cover_on(self, when: date) -> list[Cover]:
        """Against today's needs. Empty where nothing is rostered or planned, and for imported history."""
        if self.source_on(when) in (None, Source.HISTORY):
            return []
        if when not in self._cover:
            self._cover[when] = [self.cover_of(need, when) for need in self._demand.on(when)]
        return self._cover[when]

    def cover_of(self, need: Requirement, when: date) -> Cover:
        given = (person for person in self.given_shifts_on(when) if person.duty.rostered_cell in need.shifts)
        counted = [person for person in given if person.counts_as and need.counts(person.counts_as)]
        by_the_hour = len(need.stretches) > 1 or any(person.duty.is_partial for person in counted)
        return Cover.of(when, need, counted, self._span_of(need, when) if by_the_hour else None)

    def in_charge(self, when: date, cell: str) -> Nurse | None:
        """Of the shift with that letter today. None where nobody on it may be, or the ward marks nobody."""
        if not self.marks_charge or (source := self.source_on(when)) not in (Source.DRAFT, Source.PUBLISHED):
            return None
        if source == Source.DRAFT:
            return self.charge_shared_out.get((when, cell))
        if cell not in self._led_shifts:
            return None
        # Publishing stored the choice. A stand-in goes by the date alone, so that every page names the same one.
        team = [person for person in self.given_shifts_on(when) if person.duty.rostered_cell == cell]
        if chosen := stored_choice(team, self.charges.get((when, cell))):
            return chosen
        able = able_in(team, self._leaders)
        return able[when.toordinal() % len(able)] if able else None

    @property
    def marks_charge(self) -> bool:
        return bool(self._leaders)

    @cached_property
    def _leaders(self) -> set[int]:
        """The ids of those who may take charge."""
        return {nurse.pk for nurse in self.nurses if may_take_charge(nurse)}

    @cached_property
    def charges(self) -> dict[ShiftOnDate, Charge]:
        """As stored. Ask `in_charge` for those that hold."""
        rows = Charge.objects.filter(shift__ward=self.ward, date__range=(self.first, self.last))
        return {(charge.date, charge.shift.code): charge for charge in rows.select_related("shift")}

    @cached_property
    def charge_shared_out(self) -> dict[ShiftOnDate, Nurse]:
        """Evenly over all the dates."""
        teams: dict[ShiftOnDate, list[Person]] = {}
        for person in (person for when in self.dates for person in self.given_shifts_on(when)):
            if person.duty.rostered_cell in self._led_shifts:
                teams.setdefault((person.duty.when, person.duty.rostered_cell), []).append(person)
        return share_out(teams, self.charges, self._leaders)

    def shortfalls(self) -> list[Cover]:
        """Every need that is not met, in date order."""
        return [cover for when in self.dates for cover in self.cover_on(when) if cover.short]

    def teams_on(self, when: date) -> list[Team]:
        """The shifts that begin on the date, in order of time. One that is neither worked nor usual is left out."""
        if self.source_on(when) is None:
            return []
        people, cover, teams = self.given_shifts_on(when), self.cover_on(when), []
        for slot in self._slots_on(when, cover):
            assert slot.shift
            assert slot.time
            team = [person for person in people if _same_shift(person.duty.rostered, slot.shift)]
            its_cover = [each for each in cover if slot.cell in each.need.shifts]
            if team or not slot.shift.fixed_only or any(each.short for each in its_cover):
                teams.append(Team(when, slot.shift, slot.time, team, its_cover, self.in_charge(when, slot.cell)))
        return sorted(teams, key=lambda team: team.shift.begins)

    def _span_of(self, need: Requirement, when: date) -> Span | None:
        """The need's own time of day, or else the one that all the shifts which it names share."""
        if need.hours:
            return Span(*need.hours)
        stored = self._stored_on(when)
        shifts = {code: shift.on(when) for code, shift in self._todays_shifts.items()}
        shifts |= {slot.cell: slot.shift for slot in (stored.shifts_on(when) if stored else ()) if slot.shift}
        span = shared_by(Span.of(shifts[code]) for code in frozenset.intersection(*need.stretches))
        return span if span.minutes else None

    def _slots_on(self, when: date, cover: list[Cover]) -> list[Duty]:
        """A duty for each shift of the date: the roster's own, and any that has been added and is needed now."""
        todays = [self._todays(when, code, Source.MASTER_PLAN) for code in self._todays_shifts]
        if (stored := self._stored_on(when)) is None:
            return todays
        own = stored.shifts_on(when)
        added = {code for each in cover if each.short for code in each.need.shifts} - {slot.cell for slot in own}
        return [*own, *(slot for slot in todays if slot.cell in added)]

    def _stored_on(self, when: date) -> StoredRoster | None:
        return next((stored for stored in reversed(self.stored) if stored.covers(when)), None)

    def _unrostered(self, nurse: Nurse) -> Iterator[tuple[date, Duty]]:
        """The nurse's line of the master plan, and then fixed duties."""
        for when, cell in self._planned.get(nurse.pk, {}).items():
            yield when, self._todays(when, cell, Source.MASTER_PLAN)
        for when, request in self.bookings.of(nurse.pk).items():
            if request.kind == RequestKind.DUTY:
                yield when, self._todays(when, request.cell, Source.BOOKING)

    def _lay_absences(self, nurse: Nurse, found: dict[date, Duty]) -> None:
        for when, request in self.bookings.of(nurse.pk).items():
            if request.kind == RequestKind.LEAVE:
                duty = found.get(when) or Duty(when, Source.BOOKING, self._zone, rostered_cell=LEAVE)
                found[when] = duty if duty.away == Away.LEAVE else replace(duty, away=Away.LEAVE)
        if nurse.joins_on or nurse.leaves_on or nurse.removed_at:
            for when, duty in found.items():
                if reason := off_staff(self.ward, nurse, when):
                    found[when] = replace(duty, away=reason)

    def _todays(self, when: date, cell: str, source: Source) -> Duty:
        """With today's shifts, since the roster that is still to be made will have those."""
        shift = self._todays_shifts.get(cell)
        return Duty(when, source, self._zone, shift and shift.on(when), cell if shift else OFF)

    @cached_property
    def _everyones(self) -> dict[int, tuple[Nurse, dict[date, Duty]]]:
        return {nurse.pk: (nurse, self.of(nurse)) for nurse in self.nurses}

    @cached_property
    def _todays_shifts(self) -> dict[str, Shift]:
        return {shift.code: shift.dated() for shift in self.shifts}

    @cached_property
    def _led_shifts(self) -> set[str]:
        """Nobody is in charge of a shift that is worked only when booked, such as a study day."""
        return {shift.code for shift in self.shifts if not shift.fixed_only}

    @cached_property
    def _planned(self) -> dict[int, dict[date, str]]:
        if self.plan is None or self.last < self.plan.first_day:
            return {}
        return planned_days(self.plan, max(self.first, self.plan.first_day), self.last)

    @cached_property
    def _demand(self) -> Demand:
        return Demand(self.ward, self.first, self.last)


def schedule_of(nurse: Nurse, first: date, last: date) -> dict[date, Duty]:
    """What a nurse may see: published rosters, and beyond them the published master plan, while on the staff."""
    duties = Duties(nurse.ward, first, last, plan=published_plan(nurse.ward))
    days = {when: duty for when, duty in duties.of(nurse).items() if duty.on_staff}
    for when, duty in days.items():
        if duty.roster and duty.shift and duties.in_charge(when, duty.cell) == nurse:
            days[when] = replace(duty, in_charge=True)
    return days


def _rosters_in_force(ward: Ward, first: date, last: date) -> list[Roster]:
    in_force = ward.rosters.dated().filter(status__in=[RosterStatus.HISTORY, RosterStatus.PUBLISHED])
    found = in_force.filter(first_day__lte=last, last_day__gte=first)
    return sorted(found, key=lambda roster: (roster.status == RosterStatus.PUBLISHED, roster.pk))


def _same_shift(one: Shift | None, other: Shift) -> bool:
    return one is not None and (one.ref or one.code) == (other.ref or other.code)
