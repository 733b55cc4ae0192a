"""Who holds each place in a master plan's rotation, date by date.

A seat is the place that starts on a row of the plan. It moves down the lines with the rotation, whoever holds it.
"""

from bisect import bisect_right
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from itertools import groupby

from rosterapp.planning.fields import OFF
from rosterapp.planning.rotation import Period, Rotation
from rosterapp.planning.translation import gettext as _

NO_LINE = "–"


@dataclass(frozen=True)
class Person:
    key: int
    name: str
    first: date = date.min
    last: date = date.max
    removed: bool = False
    rests_on_holidays: bool = False

    def present(self, when: date) -> bool:
        return not self.removed and self.first <= when <= self.last

    def label(self, when: date) -> str:
        """What to call the line that is in her name."""
        if self.present(when):
            return self.name
        return (_("Open (was %(name)s)") if self.removed or when > self.last else _("Open (for %(name)s)")) % {
            "name": self.name
        }


@dataclass(frozen=True)
class Exchange:
    first: date
    takes: Mapping[int, int]
    """Who takes whose seat, by key."""


@dataclass(frozen=True)
class Vacancy:
    seat: int
    first: date
    last: date
    """date.max where nobody is to come."""
    person: Person
    """In whose name the seat stands."""


@dataclass(frozen=True)
class Track:
    """One row of a table on dates: a nurse, or the open shifts of one seat."""

    name: str
    key: int | None
    seats: dict[date, int]


@dataclass(frozen=True)
class Holders:
    rotation: Rotation
    people: Mapping[int, Person]
    starters: Sequence[int]
    exchanges: Sequence[Exchange] = ()

    @classmethod
    def as_drawn(cls, rotation: Rotation) -> "Holders":
        people = {row: Person(row, name) for row, name in enumerate(rotation.layout.names)}
        return cls(rotation, people, list(people))

    def after(self, exchange: Exchange) -> "Holders":
        return replace(self, exchanges=[*self.exchanges, exchange])

    def named(self, when: date) -> list[Person]:
        """In whose name each seat stands, whether or not she is on the ward that day."""
        dates, states = self._timeline
        return states[bisect_right(dates, max(when, self.rotation.start))]

    def seat_of(self, key: int, when: date) -> int | None:
        return next((seat for seat, person in enumerate(self.named(when)) if person.key == key), None)

    def cell_of(self, key: int, when: date) -> str | None:
        seat = self.seat_of(key, when)
        return None if seat is None or not self.people[key].present(when) else self.rotation.cell_on(seat, when)

    def is_on_holiday(self, track: Track, when: date, holidays: Container[date]) -> bool:
        """The plan has no dates, so a public holiday off is laid over it."""
        return track.key is not None and self.people[track.key].rests_on_holidays and when in holidays

    def cells_of(self, track: Track, holidays: Container[date]) -> dict[date, str]:
        return {
            when: OFF if self.is_on_holiday(track, when, holidays) else self.rotation.cell_on(seat, when)
            for when, seat in track.seats.items()
        }

    def tracks(self, dates: Iterable[date]) -> list[Track]:
        """Each nurse who holds a seat on any of the dates, and then each seat that is ever empty."""
        held: dict[int, dict[date, int]] = {key: {} for key in (*self.starters, *self.people)}
        empty: dict[int, dict[date, int]] = {}
        for when in dates:
            for seat, person in enumerate(self.named(when)):
                (held[person.key] if person.present(when) else empty.setdefault(seat, {}))[when] = seat
        nurses = [Track(self.people[key].name, key, seats) for key, seats in held.items() if seats]
        return nurses + [Track(_("Open shifts"), None, empty[seat]) for seat in sorted(empty)]

    def lines_in(self, track: Track, period: Period) -> list[int | None]:
        """The line numbers that it is on in turn. None stands for days with no line."""
        seats = (seat for seat, _days in groupby(map(track.seats.get, period.dates)))
        return [None if seat is None else self.rotation.line_in(seat, period.number) + 1 for seat in seats]

    @cached_property
    def vacancies(self) -> list[Vacancy]:
        people, start = self.people.values(), self.rotation.start
        turns = {start, *self._timeline[0], *(person.first for person in people)}
        turns |= {person.last + timedelta(1) for person in people if person.last < date.max}
        firsts = sorted(when for when in turns if when >= start)
        spans = list(zip(firsts, [*(when - timedelta(1) for when in firsts[1:]), date.max], strict=True))
        found = []
        for seat in range(len(self.starters)):
            for absent, run in groupby(spans, lambda span, seat=seat: self._absent(seat, span[0])):  # type: ignore[misc]
                if absent:
                    alike = list(run)
                    found.append(Vacancy(seat, alike[0][0], alike[-1][1], absent))
        return sorted(found, key=lambda vacancy: vacancy.first)

    def _absent(self, seat: int, when: date) -> Person | None:
        person = self.named(when)[seat]
        return None if person.present(when) else person

    @cached_property
    def _timeline(self) -> tuple[list[date], list[list[Person]]]:
        exchanges = sorted(self.exchanges, key=lambda exchange: exchange.first)
        states = [[self.people[key] for key in self.starters]]
        for exchange in exchanges:
            taker = {giver: taker for taker, giver in exchange.takes.items()}
            states.append([self.people[taker.get(person.key, person.key)] for person in states[-1]])
        return [exchange.first for exchange in exchanges], states


def lines_text(lines: Sequence[int | None]) -> str:
    return "→".join(NO_LINE if line is None else str(line) for line in lines)
