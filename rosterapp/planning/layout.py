"""A ward's nurses, days and cells, with the ward file's shorthands resolved."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from rosterapp.planning.fields import HOLIDAY, LEAVE, OFF, WEEKDAYS, WORK, WardFileError
from rosterapp.planning.primitives import Place, SlidingTally, Stretch
from rosterapp.planning.wardfile import Shift, WardWithoutRules


def weekend_of(when: date, weekend: Sequence[str]) -> date:
    """The date on which the weekend that holds `when` begins."""
    return when - timedelta((when.weekday() - WEEKDAYS.index(weekend[0])) % 7)


@dataclass(frozen=True, slots=True)
class Line:
    """Rows as they are lived, one after another: one nurse's row, or the whole chain of a ring."""

    nurses: tuple[int, ...]
    days: int
    cyclic: bool
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()

    def starts(self, stretch: Stretch) -> Sequence[int]:
        """The positions from which a stretch counts, in order. Position 0 is the first day of the plan."""
        width, opens = stretch.width, stretch.opens
        if self.cyclic:
            every = range(len(self.nurses) * self.days)
            return every if opens is None else [start for start in every if start % self.days in opens]
        starts: Sequence[int]
        if isinstance(stretch, SlidingTally) and (stretch.spans or stretch.partial):
            starts = [at for at in range(1 - width, self.days) if opens is None or at in opens]
            return [start for start in starts if self._counts_from(start, stretch)]
        starts = range(-min(len(self.before), width - 1), min(self.days, self.days + len(self.after) - width + 1))
        return starts if opens is None else [start for start in starts if start in opens]

    def _counts_from(self, start: int, tally: SlidingTally) -> bool:
        spans = [[start + offset for offset in span] for span in tally.offsets]
        is_known = tally.partial or all(any(map(self.knows, span)) for span in spans)
        return is_known and any(0 <= day < self.days for span in spans for day in span)

    def knows(self, position: int) -> bool:
        return self.cyclic or -len(self.before) <= position < self.days + len(self.after)

    def terms(self, tally: SlidingTally, start: int) -> list[list[Place | str]]:
        """What is known of each span of the stretch that begins at `start`."""
        spans = ([self.at(start + offset) for offset in span if self.knows(start + offset)] for span in tally.offsets)
        return [span for span in spans if span]

    def cells(self, positions: range, cell_at: Callable[[Place | str], str]) -> list[str | None]:
        """None where nothing is known."""
        return [cell_at(self.at(position)) if self.knows(position) else None for position in positions]

    def at(self, position: int) -> Place | str:
        """The place in the roster, or the known cell just before or after a dated plan."""
        if self.cyclic:
            row, day = divmod(position, self.days)
            return self.nurses[row % len(self.nurses)], day
        if position < 0:
            return self.before[position]
        return (self.nurses[0], position) if position < self.days else self.after[position - self.days]


class Layout:
    def __init__(self, ward: WardWithoutRules) -> None:
        self.ward = ward
        self.days = ward.plan.days
        self.cyclic = ward.plan.kind != "dated"
        self.dates = [ward.plan.start + timedelta(day) for day in range(self.days)]
        self.names = [nurse.name for nurse in ward.nurses]
        self.number = {name: number for number, name in enumerate(self.names)}
        self.everyone = tuple(range(len(self.names)))
        self.shifts = {shift.code: shift for shift in ward.shifts}
        self.work = frozenset(self.shifts)
        self.cells = (*self.shifts, OFF, LEAVE)
        self.free_cells = frozenset([OFF, *(shift.code for shift in ward.shifts if not shift.fixed_only)])

    def who(self, listed: Sequence[str] | None, field: str = "who") -> tuple[int, ...]:
        if listed is None:
            return self.everyone
        for word in listed:
            if word not in self._members:
                raise WardFileError(field, f"there is no nurse or group called {word!r}")
        return tuple(sorted({number for word in set(listed) for number in self._members[word]}))

    def nurse(self, name: str, field: str) -> int:
        if name not in self.number:
            raise WardFileError(field, f"there is no nurse called {name!r}")
        return self.number[name]

    def cell(self, code: str, field: str) -> str:
        if code not in self.cells:
            raise WardFileError(field, f"{code!r} is not one of {', '.join(self.cells)}")
        return code

    def codes(self, listed: Iterable[str], field: str = "shifts") -> frozenset[str]:
        return frozenset(code for word in listed for code in (self.work if word == WORK else [self.cell(word, field)]))

    def on(self, listed: Sequence[int | str] | None, but: Sequence[int | str] = ()) -> list[int]:
        days = range(self.days) if listed is None else self._named_days(listed, "on")
        return sorted(set(days) - self._named_days(but, "except"))

    def on_or_before(self, listed: Sequence[int | str] | None, but: Sequence[int | str], lead: int) -> list[int]:
        """As `on`, and among the `lead` days before a dated plan too. A date may then lie outside the plan."""
        if self.cyclic:
            return self.on(listed, but)
        for field, words in (("on", listed or ()), ("except", but)):
            self._named_days([word for word in words if isinstance(word, int)], field)
        holidays, wanted, barred, found = set(self.ward.holidays), set(listed or ()), set(but), []
        for day in range(-lead, self.days):
            when = self.dates[0] + timedelta(day)
            names = {day + 1, when.isoformat(), WEEKDAYS[when.weekday()], *[HOLIDAY] * (when in holidays)}
            if (listed is None or names & wanted) and not names & barred:
                found.append(day)
        return found

    def minutes(self, cell: str) -> int:
        return self.shifts[cell].minutes if cell in self.shifts else 0

    def shifts_on(self, day: int) -> dict[str, Shift]:
        """With the times that they have on that day, which may lie in the history or the future."""
        return {code: shift.on(self.dates[0] + timedelta(day)) for code, shift in self.shifts.items()}

    @cached_property
    def times_change(self) -> bool:
        return any(shift.other_times for shift in self.shifts.values())

    def allowed(self, place: Place) -> frozenset[str]:
        return frozenset([self.fixed[place]]) if place in self.fixed else self.free_cells

    def lines_of(self, nurses: Iterable[int]) -> list[Line]:
        return [self._line_from[nurse] for nurse in nurses if nurse in self._line_from]

    def is_weekend(self, when: date) -> bool:
        return WEEKDAYS[when.weekday()] in self.ward.weekend

    @cached_property
    def weekends(self) -> tuple[tuple[int, ...], ...]:
        found = defaultdict(list)
        for day, when in enumerate(self.dates):
            if self.is_weekend(when):
                found[weekend_of(when, self.ward.weekend)].append(day)
        return tuple(map(tuple, found.values()))

    @cached_property
    def fixed(self) -> dict[Place, str]:
        found: dict[Place, str] = {}
        for index, entry in enumerate(self.ward.fixed):
            try:
                nurse, code = self.nurse(entry.nurse, "nurse"), self.cell(entry.code, "code")
                for day in self.on(entry.on):
                    if (earlier := found.setdefault((nurse, day), code)) != code:
                        raise WardFileError("on", f"{entry.nurse} already has {earlier} fixed on day {day + 1}")
            except WardFileError as error:
                raise error.inside(f"fixed[{index}]") from None
        return found

    @cached_property
    def lines(self) -> list[Line]:
        ward = self.ward
        if ward.plan.kind == "rotating":
            rings = [self.who([group], "plan.rings") for group in ward.plan.rings] or [self.everyone]
            return [Line(ring, self.days, cyclic=True) for ring in rings]
        return [
            Line((number,), self.days, self.cyclic, tuple(ward.history.get(name, ())), tuple(ward.future.get(name, ())))
            for number, name in enumerate(self.names)
        ]

    @cached_property
    def _line_from(self) -> dict[int, Line]:
        return {line.nurses[0]: line for line in self.lines}

    @cached_property
    def _members(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for number, nurse in enumerate(self.ward.nurses):
            for word in {nurse.name, *nurse.groups}:
                found[word].append(number)
        return dict(found)

    @cached_property
    def _days_by_word(self) -> dict[int | str, list[int]]:
        found: dict[int | str, list[int]] = {word: [] for word in (*WEEKDAYS, HOLIDAY)}
        holidays = set(self.ward.holidays)
        for day, when in enumerate(self.dates):
            found[day + 1] = found[when.isoformat()] = [day]
            found[WEEKDAYS[when.weekday()]].append(day)
            if when in holidays:
                found[HOLIDAY].append(day)
        return found

    def _named_days(self, listed: Sequence[int | str], field: str) -> set[int]:
        for word in listed:
            if self.cyclic and word in WEEKDAYS and self.days % 7:
                raise WardFileError(field, f"{word} needs a cycle of whole weeks, but plan.days is {self.days}")
            if self.cyclic and isinstance(word, str) and word not in (*WEEKDAYS, HOLIDAY):
                raise WardFileError(field, f"a {self.ward.plan.kind} plan names no dates, but {word} is one")
            if word not in self._days_by_word:
                raise WardFileError(field, f"{word} is outside the plan's {self.days} days from {self.dates[0]}")
        return {day for word in set(listed) for day in self._days_by_word[word]}
