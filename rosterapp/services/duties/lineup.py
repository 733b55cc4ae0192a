"""A stored roster's rows by role, and its cover as the one reader has it, for the grid, print and the workbook."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import groupby

from django.utils.translation import gettext as _

from rosterapp.models import Group, Nurse, Roster, RosterStatus
from rosterapp.planning.lineup import CoverDay, CoverRow, Lineup, Section
from rosterapp.planning.time_of_day import Stretches
from rosterapp.services.duties.codes import codes_of
from rosterapp.services.duties.marks import marks_of
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import nurse_ids, present_codes
from rosterapp.services.duties.teams import Cover
from rosterapp.services.rules.requirement import Requirement


def lineup_of(roster: Roster, duties: Duties | None = None, *, private: bool = False) -> Lineup:
    """A master plan has no dates and imported history had other needs, so those go by their own ward file.

    `duties` is `Duties.of_roster(roster)`, where the caller has it already. `private` is for the ward's editors.
    """
    duties = duties or Duties.of_roster(roster)
    by_id = {nurse.pk: nurse for nurse in duties.nurses}
    nurses = [by_id.get(key or 0) for key in nurse_ids(roster)]
    sections = _sections([nurse.role if nurse else None for nurse in nurses], in_place=roster.is_master)
    codes = codes_of(roster, duties, nurses, private=private)
    if roster.is_master or roster.status == RosterStatus.HISTORY:
        return replace(Lineup.of_file(roster.problem, roster.rows), sections=sections, codes=codes)
    cover = list(_DatedCover(roster, duties, nurses).rows())
    return Lineup(sections, cover, marks_of(duties, nurses, private=private), codes)


def _sections(roles: Sequence[Group | None], *, in_place: bool) -> list[Section]:
    """A master plan's lines are worked in turn, so they stay `in_place`, and are grouped only if they lie so."""
    rows = list(range(len(roles)))
    if not in_place:
        rows.sort(key=lambda row: role.pk if (role := roles[row]) else float("inf"))
    found = [Section(str(role or _("No role")), list(its)) for role, its in groupby(rows, lambda row: roles[row])]
    return found if len(found) == len(set(roles)) > 1 else [Section("", rows)]


class _DatedCover:
    def __init__(self, roster: Roster, duties: Duties, nurses: Sequence[Nurse | None]) -> None:
        self.duties, self.nurses = duties, nurses
        self.own_codes = {today: own for own, today in present_codes(roster, duties.shifts).items()}
        self.by_subject: dict[Hashable, dict[date, Cover]] = defaultdict(dict)
        for when in duties.dates:
            for cover in duties.cover_on(when):
                self.by_subject[cover.need.subject][when] = cover

    def rows(self) -> Iterator[CoverRow]:
        """In the order of the shifts, the largest need first. A shift that has no need is still counted."""
        needs = [
            (need, by_date)
            for by_date in self.by_subject.values()
            for need in [max((cover.need for cover in by_date.values()), key=lambda need: need.least)]
            if need.least or need.ideal or need.is_head_count
        ]
        counted = {code for need, _by_date in needs for code in need.shifts}
        for shift in self.duties.shifts:
            own = [pair for pair in needs if pair[0].main_shift == shift.code]
            if shift.code not in counted and shift.code in self.own_codes and not shift.fixed_only:
                own = [(Requirement(shift.name, shift.name, shift.code, (frozenset([shift.code]),), 0, None, True), {})]
            for need, by_date in sorted(own, key=lambda pair: (not pair[0].is_head_count, -pair[0].least)):
                unneeded = replace(need, least=0, most=None, ideal=None, is_counted=lambda nurse: True)
                covers = [by_date.get(when) or self.duties.cover_of(unneeded, when) for when in self.duties.dates]
                days = [self._day(cover) for cover in covers]
                yield CoverRow(need.title, need.who.label, days, partial(self._counted, covers), need.main_shift)

    def _day(self, cover: Cover) -> CoverDay:
        need, away = cover.need, [person.name for person in cover.away]
        during = str(cover.short_during or "")
        return CoverDay(
            cover.count, self._in_own_codes(need.stretches), need.least, need.most, need.ideal, away, during
        )

    def _in_own_codes(self, stretches: Stretches) -> Stretches:
        return tuple(frozenset(self.own_codes[code] for code in codes if code in self.own_codes) for codes in stretches)

    def _counted(self, covers: Sequence[Cover], day: int) -> list[int]:
        cover = covers[day]
        away = {person.nurse.pk for person in cover.away if person.nurse}
        nurses = enumerate(self.nurses)
        return [row for row, nurse in nurses if nurse and nurse.pk not in away and cover.need.counts(nurse)]
