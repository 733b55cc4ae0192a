"""The fixes that decline or move as few leave requests as will do."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import combinations
from math import comb

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import LeaveRequest, RequestKind, Ward
from rosterapp.models.refs import read_ref
from rosterapp.planning.clash import Clash
from rosterapp.planning.explaining.wording import fixed_refs
from rosterapp.planning.problem import Problem
from rosterapp.planning.words import listing, span_of_dates
from rosterapp.services.balances.holiday_turns import last_holiday
from rosterapp.services.rosters.open_shifts import Shortfall
from rosterapp.services.runs.fixes.ideas import Fix, Ladder

MOST_REQUESTS = 12
MOST_SETS_TRIED = 3000
WEEKS_MOVED = (1, -1, 2, -2, 3, -3, 4, -4)


class LeaveIdeas:
    """Each step of a ladder takes one more request, so the search finds how many are needed."""

    def __init__(self, ward: Ward, problem: Problem, clash: Clash, gaps: Sequence[Shortfall]) -> None:
        """`gaps` are those of the roster with open shifts, scored under this problem."""
        self.ward, self.problem, self.gaps = ward, problem, gaps
        self.rows = {read_ref(nurse.ref).pk: row for row, nurse in enumerate(problem.ward.nurses)}
        self.troubled = {gap.when for gap in gaps} | {problem.dates[day] for day in clash.site.days}
        refs = fixed_refs(problem)
        self.named = {ref.pk for place in clash.site.fixed if (ref := read_ref(refs[place])).kind == "request"}
        booked = LeaveRequest.objects.of(ward).standing().filter(kind=RequestKind.LEAVE)
        self.leave = list(booked.touching(problem.dates[0] - timedelta(28), problem.dates[-1] + timedelta(28)))

    def __iter__(self) -> Iterator[list[Ladder]]:
        requests = [] if self.problem.cyclic else self._most_useful_first()[:MOST_REQUESTS]
        moves: dict[LeaveRequest, int] = {}
        for request in requests:
            if days := self._days_to_move(request, moves):
                moves[request] = days
        moved = list(moves.items())
        yield [Ladder([_move(moved[:count]) for count in range(1, len(moved) + 1)], steady=False)]
        yield [Ladder([_decline(requests[:count]) for count in range(1, len(requests) + 1)])]

    def _most_useful_first(self) -> list[LeaveRequest]:
        """First the smallest set that brings back enough people, and then the others that bear on those days."""
        left = self._candidates()
        fewest, ordered = self._fewest(left), list[LeaveRequest]()
        while left:
            best = min(left, key=lambda request: (request not in fewest, self._still_open([*ordered, request])))
            ordered.append(best)
            left.remove(best)
        return ordered

    def _candidates(self) -> list[LeaveRequest]:
        """Whoever worked the last holiday comes last. Then short leave comes before long, and late before early."""
        today, near = self.ward.today(), {when + timedelta(step) for when in self.troubled for step in (-1, 0, 1)}
        counted = {row for gap in self.gaps for row in gap.nurses}
        found = [
            request
            for request in self.leave
            if not request.is_waiting
            and request.first_day > today
            and not request.is_unavoidable
            and (request.pk in self.named or (self.rows.get(request.nurse_id) in counted and near & {*request.dates()}))
        ]
        holiday = last_holiday(self.ward, min(near), max(near)) if found and near else None
        worked = holiday.worked if holiday else {}
        return sorted(found, key=lambda each: (worked.get(each.nurse_id, 0), each.last_day - each.first_day, -each.pk))

    def _fewest(self, requests: list[LeaveRequest]) -> Sequence[LeaveRequest]:
        """Empty where there are too many sets to try."""
        least = self._still_open(requests)
        for size in range(len(requests)):
            if comb(len(requests), size) > MOST_SETS_TRIED:
                break
            for chosen in combinations(requests, size):
                if self._still_open(chosen) == least:
                    return chosen
        return ()

    def _still_open(self, back: Sequence[LeaveRequest]) -> int:
        """A nurse who comes back fills one of a date's shifts, but every need of that shift which counts them."""
        free = [(self.rows.get(request.nurse_id), request.first_day, request.last_day) for request in back]
        placed: dict[tuple[int | None, date], frozenset[str]] = {}
        missing = 0
        for gap in sorted(self.gaps, key=lambda gap: len(gap.nurses)):
            short = gap.short
            for row, first, last in free:
                if short and row in gap.nurses and first <= gap.when <= last:
                    short -= bool(placed.setdefault((row, gap.when), gap.cells) & gap.cells)
            missing += short
        return missing

    def _days_to_move(self, request: LeaveRequest, moves: dict[LeaveRequest, int]) -> int | None:
        """By whole weeks, to the quietest free dates. They lie within this roster, so that the search checks them."""
        spans = [(other, {when + timedelta(moves.get(other, 0)) for when in other.dates()}) for other in self.leave]
        own = request.nurse.requests.standing().exclude(pk=request.pk)
        first_free, away = max(self.problem.dates[0], self.ward.today() + timedelta(1)), {}
        for days in (7 * weeks for weeks in WEEKS_MOVED):
            dates = [when + timedelta(days) for when in request.dates()]
            others = [other for other, span in spans if other != request and not span.isdisjoint(dates)]
            is_within = first_free <= dates[0] and dates[-1] <= self.problem.dates[-1]
            is_free = request.nurse_id not in {other.nurse_id for other in others} and self.troubled.isdisjoint(dates)
            is_employed = request.nurse.employed_on(dates[0]) and request.nurse.employed_on(dates[-1])
            if is_within and is_free and is_employed and not own.touching(dates[0], dates[-1]).exists():
                away[days] = len(others)
        return min(away, key=away.__getitem__, default=None)


def _decline(requests: Sequence[LeaveRequest]) -> Fix:
    values = {"count": len(requests), "names": _names(requests)}
    text = ngettext(
        "Decline %(count)d leave request: %(names)s", "Decline %(count)d leave requests: %(names)s", len(requests)
    )
    cost = [
        _("%(name)s loses the leave of %(dates)s") % {"name": each.nurse.name, "dates": _dates(each)}
        for each in requests
    ]
    note = _("They will see it as declined on their own page.")
    return Fix(text % values, note, [{"do": "decline", "requests": [each.pk for each in requests]}], cost)


def _move(moves: Sequence[tuple[LeaveRequest, int]]) -> Fix:
    values = {"count": len(moves), "names": _names([request for request, _days in moves])}
    text = ngettext("Move %(count)d leave request: %(names)s", "Move %(count)d leave requests: %(names)s", len(moves))
    cost = [
        _("%(name)s is away %(new)s, not %(old)s")
        % {"name": request.nurse.name, "new": _dates(request, days), "old": _dates(request)}
        for request, days in moves
    ]
    note = _("Ask them first. The leave stays approved on its new dates.")
    return Fix(text % values, note, [{"do": "move", "request": each.pk, "days": days} for each, days in moves], cost)


def _names(requests: Sequence[LeaveRequest]) -> str:
    return listing(list(dict.fromkeys(request.nurse.name for request in requests)))


def _dates(request: LeaveRequest, later: int = 0) -> str:
    return span_of_dates(request.first_day + timedelta(later), request.last_day + timedelta(later))
