"""A roster as an Excel workbook."""

from collections.abc import Sequence

from rosterapp.planning.scorecard import distances
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import pgettext
from rosterapp.sheets.account_sheets import Accounts, write_accounts, write_outside
from rosterapp.sheets.cycle_sheets import YearSheet, write_rotation
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.hours_sheet import Employee, HoursSheet
from rosterapp.sheets.marks_sheet import write_details
from rosterapp.sheets.roster_sheet import RosterSheet
from rosterapp.sheets.scorecard_sheets import write_scorecard, write_targets
from rosterapp.sheets.sheet import Book
from rosterapp.sheets.table_sheets import write_changes, write_shifts, write_totals


def build_workbook(
    document: RosterDocument, payroll: Sequence[Employee] = (), accounts: Accounts | None = None
) -> bytes:
    """The workbook is fit for the noticeboard unless `payroll`, one entry for each row, is given."""
    book, problem = Book(document), document.problem
    roster = RosterSheet(book.add_sheet(_("Master plan") if problem.cyclic else _("Roster")), document)
    if document.changes:
        write_changes(book.add_sheet(_("Changes")), document)
    if document.details:
        write_details(book.add_sheet(_("Details")), document)
    if problem.cyclic:
        write_rotation(book.add_sheet(_("Rotation")), document)
        YearSheet(book.add_sheet(_("Year")), roster).write()
    write_totals(book.add_sheet(_("Totals")), roster)
    hours = None if problem.cyclic else book.add_sheet(_("Hours"))
    account_sheet = book.add_sheet(pgettext("of hours", "Account")) if accounts else None
    if accounts and accounts.outside:
        write_outside(book.add_sheet(_("Outside staff")), document, accounts.outside)
    write_scorecard(book.add_sheet(_("Scorecard")), document)
    if problem.ward.method == "minmax" and (targets := distances(problem, document.rows)):
        write_targets(book.add_sheet(_("Targets")), document, targets)
    roster.write(code_list=write_shifts(book.add_sheet(_("Shifts")), document))
    if hours:
        hours_sheet = HoursSheet(hours, book.add_sheet(_("Workings")), roster, payroll)
        hours_sheet.write()
        if accounts and account_sheet:
            write_accounts(account_sheet, hours_sheet, accounts)
    return book.content()
