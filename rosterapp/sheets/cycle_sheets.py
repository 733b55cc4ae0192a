"""A master plan laid on dates: the rotation table, and the year month by month."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from rosterapp.planning.fields import OFF
from rosterapp.planning.holders import Track, lines_text
from rosterapp.planning.rotation import Period, dates_between
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import about_how_long
from rosterapp.sheets import looks, printing
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.grid import Painter, date_column, day_width, month_name, put_day_headings, put_legend
from rosterapp.sheets.looks import Look
from rosterapp.sheets.roster_sheet import RosterSheet
from rosterapp.sheets.sheet import Formula, Sheet, width_for
from rosterapp.sheets.wall import quiet

MOST_PERIODS_ON_A_PAGE = 20
LONGEST_MONTH = 31


def write_rotation(sheet: Sheet, document: RosterDocument) -> None:
    problem, holders = document.problem, document.line_holders
    rotation = holders.rotation
    periods = rotation.periods(document.year)
    tracks = holders.tracks(dates_between(periods[0].first, periods[-1].last))
    parts = printing.even_parts(len(periods), MOST_PERIODS_ON_A_PAGE)
    rings = problem.ward.plan.rings
    ring_of = {nurse: ring for ring in rings for nurse in problem.who([ring])}
    labels = [_with_rings(track, ring_of) for track in tracks]
    sheet.set_widths([width_for(labels), *[7.5] * max(map(len, parts))])
    note = _("The line of the master plan that each nurse works in each period.")
    values = {"time": about_how_long(rotation.days_to_work_every_line)}
    note += " " + _("Everyone has worked every line after %(time)s.") % values
    if holders.exchanges or holders.vacancies:
        note += " " + _("An arrow is a change within the period, and – is no line.")
    sheet.put_title(document, note)
    sheet.freeze(0, 1)
    printing.set_up_page(sheet, document, "1:3")
    # Shading the first line of each ring shows the rotation as a diagonal.
    leading = {line.nurses[0] for line in problem.lines if len(line.nurses) > 1}
    shaded = Look(fill=looks.WEEKEND_FILL, bold=True)
    pages = printing.Blocks(sheet, head=3, extra_rows=5, nurses=len(labels))
    for part in parts:
        shown = periods[part.start : part.stop]
        for row, nurses in pages.place():
            _period_headings(sheet, row, shown)
            for at, nurse in enumerate(nurses, row + 4):
                sheet.put(at, 1, labels[nurse], looks.LABEL)
                for column, period in enumerate(shown, 2):
                    lines = holders.lines_in(tracks[nurse], period)
                    if len(lines) == 1 and lines[0]:
                        sheet.put(at, column, lines[0], shaded if lines[0] - 1 in leading else looks.PLAIN)
                    else:
                        sheet.put(at, column, lines_text(lines), replace(looks.PLAIN, fit="shrink"))


def _with_rings(track: Track, ring_of: dict[int, str]) -> str:
    rings = dict.fromkeys(ring_of[seat] for seat in track.seats.values() if seat in ring_of)
    return f"{track.name} ({', '.join(rings)})" if rings else track.name


def _period_headings(sheet: Sheet, row: int, periods: Sequence[Period]) -> None:
    for at, label in enumerate((_("Period"), _("Year"), _("From"), _("To")), row):
        sheet.put(at, 1, label, looks.LABEL_HEADING)
    plain = Look(fill=looks.HEADING_FILL)
    for column, period in enumerate(periods, 2):
        sheet.put(row, column, period.number + 1, looks.HEADING)
        sheet.put(row + 1, column, period.first.year, plain)
        sheet.put(row + 2, column, period.first, replace(plain, number_format="d mmm"))
        sheet.put(row + 3, column, period.last, replace(plain, number_format="d mmm"))


class YearSheet:
    """A year of the master plan. Each cell refers to its cell on the plan's sheet, so it follows edits there."""

    def __init__(self, sheet: Sheet, plan: RosterSheet) -> None:
        self.sheet, self.plan, self.problem = sheet, plan, plan.problem
        self.holders, self.painter = plan.document.line_holders, Painter(plan.problem)
        self.rotation, self.holidays = self.holders.rotation, plan.document.holidays

    def write(self) -> None:
        sheet, problem, months = self.sheet, self.problem, self.rotation.months(self.plan.document.year)
        tracks = self.holders.tracks(when for month in months for when in month)
        sheet.set_widths(
            [width_for([track.name for track in tracks], least=16, most=26), *[day_width(problem)] * LONGEST_MONTH]
        )
        sheet.put_title(self.plan.document, _("The year month by month. It follows any change to the master plan."))
        keys = self.painter.legend([date_column(problem, when, self.holidays) for month in months for when in month])
        head = put_legend(sheet, 4, 2, 1 + LONGEST_MONTH, keys)
        sheet.freeze(0, 1)
        printing.set_up_page(sheet, self.plan.document, f"1:{head}")
        pages = printing.Blocks(sheet, head, extra_rows=3, nurses=len(tracks))
        for month in months:
            for row, nurses in pages.place():
                self._month(row, month, tracks[nurses.start : nurses.stop])

    def _month(self, row: int, month: Sequence[date], tracks: Sequence[Track]) -> None:
        sheet, left = self.sheet, 2
        days = [date_column(self.problem, when, self.holidays) for when in month]
        sheet.put(row, 1, month_name(month[0]), replace(looks.SECTION, fit="shrink"))
        sheet.put(row + 1, 1, _("Nurse"), looks.LABEL_HEADING)
        put_day_headings(sheet, row, left, days)
        for line, track in enumerate(tracks, row + 2):
            sheet.put(line, 1, track.name, looks.LABEL)
            for column, (when, heading) in enumerate(zip(month, days, strict=True), left):
                if (seat := track.seats.get(when)) is None:
                    sheet.put(line, column, "", self.painter.look(OFF, heading.shade, heading.edge))
                    continue
                if self.holders.is_on_holiday(track, when, self.holidays):
                    off = self.painter.look(OFF, heading.shade, heading.edge)
                    sheet.put(line, column, quiet(self.problem, OFF), off)
                    continue
                period, day = divmod((when - self.rotation.start).days, self.problem.days)
                source = self.plan.reference(self.rotation.line_in(seat, period), self.plan.left + day)
                code = self.rotation.cell_on(seat, when)
                # Without &"", a cell that has been cleared would show as 0.
                cell = Formula(f'{source}&""', quiet(self.problem, code))
                sheet.put(line, column, cell, self.painter.look(code, heading.shade, heading.edge))
        self.painter.follow_edits(sheet, row + 2, row + 1 + len(tracks), left, days)
