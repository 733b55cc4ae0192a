"""The payroll workbook's own sheets: each nurse's hours account, and the shifts of outside staff."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from rosterapp.planning.fields import exact
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets import looks
from rosterapp.sheets.document import RosterDocument, long_date
from rosterapp.sheets.hours_sheet import HOURS, HoursSheet
from rosterapp.sheets.sheet import Formula, Sheet, address, area, width_for
from rosterapp.sheets.table_sheets import FIRST_ROW, HEADING_ROW, finish_table, start_table

TOTAL = replace(HOURS, bold=True, fill=looks.HEADING_FILL)


@dataclass(frozen=True)
class AccountRow:
    """In hours, for the dates of one roster."""

    brought_forward: float = 0
    worked: float = 0
    paid_leave: float = 0
    contract: float = 0
    unpaid_leave: float = 0
    corrections: float = 0
    on_call: float = 0
    leave: Mapping[str, float] = field(default_factory=dict)
    """By the name of its type."""


class OutsideRow(NamedTuple):
    name: str
    employer: str
    role: str
    when: date
    shift: str
    hours: float


@dataclass(frozen=True)
class Accounts:
    rows: Sequence[AccountRow | None]
    """For each row of the roster. None where it is no nurse's."""
    outside: Sequence[OutsideRow] = ()


def write_accounts(sheet: Sheet, hours: HoursSheet, accounts: Accounts) -> None:
    document, names = hours.document, hours.document.row_names
    listed = [(nurse, account) for nurse, account in enumerate(accounts.rows) if account]
    types = list(dict.fromkeys(name for _nurse, account in listed for name in account.leave))
    headings = [
        *(_("Brought forward"), _("Worked"), _("Paid leave"), _("Contract"), _("Unpaid leave"), _("Over or under")),
        *(
            _("Corrections"),
            _("Carried forward"),
            _("On call"),
            *(_("Leave: %(name)s") % {"name": name} for name in types),
        ),
    ]
    note = _("In hours. Above 0 a nurse is in credit. Time on call is not counted. For payroll only.")
    start_table(sheet, document, note, [(_("Nurse"), width_for(names, 22)), *((heading, 13) for heading in headings)])
    sheet.set_height(HEADING_ROW, 44)
    table = []
    for row, (nurse, account) in enumerate(listed, FIRST_ROW):
        cells = _figures(row, account, hours.hours_cell(nurse))
        table.append([*cells, *(exact(account.leave.get(name, 0)) for name in types)])
        sheet.put_row(row, [(names[nurse], looks.LABEL), *((cell, HOURS) for cell in table[-1])])
    below = FIRST_ROW + len(table)
    sheet.put(below, 1, _("Whole ward"), looks.LABEL_HEADING)
    for column, figures in enumerate(zip(*table, strict=True), 2):
        total = sum(Fraction(cell.value) if isinstance(cell, Formula) else cell for cell in figures)
        sheet.put(below, column, Formula(f"SUM({area(FIRST_ROW, column, below - 1, column)})", total), TOTAL)
    finish_table(sheet, document)


def _figures(row: int, account: AccountRow, worked_cell: str) -> list[Fraction | Formula]:
    brought, corrections = exact(account.brought_forward), exact(account.corrections)
    worked, paid, contract, unpaid = map(
        exact, (account.worked, account.paid_leave, account.contract, account.unpaid_leave)
    )
    over = worked + paid - contract + unpaid
    return [
        *(brought, Formula(f"ROUND({worked_cell},2)", worked), paid, contract, unpaid),
        Formula(f"{address(row, 3)}+{address(row, 4)}-{address(row, 5)}+{address(row, 6)}", over),
        corrections,
        Formula(f"{address(row, 2)}+{address(row, 7)}+{address(row, 8)}", brought + over + corrections),
        exact(account.on_call),
    ]


def write_outside(sheet: Sheet, document: RosterDocument, shifts: Sequence[OutsideRow]) -> None:
    columns = [(_("Name"), 26), (_("From"), 22), (_("Role"), 20), (_("Date"), 20), (_("Shift"), 28), (_("Hours"), 10)]
    start_table(sheet, document, _("Each shift that bank or agency staff are booked for."), [*columns])
    for row, shift in enumerate(shifts, FIRST_ROW):
        texts = shift.name, shift.employer, shift.role, long_date(shift.when), shift.shift
        sheet.put_row(row, [*((text, looks.LABEL) for text in texts), (exact(shift.hours), HOURS)])
    below, last = FIRST_ROW + len(shifts), len(columns)
    sheet.put_across(below, 1, last - 1, _("In all"), looks.LABEL_HEADING)
    total = sum((exact(shift.hours) for shift in shifts), Fraction(0))
    sheet.put(below, last, Formula(f"SUM({area(FIRST_ROW, last, below - 1, last)})", total), TOTAL)
    finish_table(sheet, document)
