"""Reads a list of leave or wishes."""

import re
from dataclasses import dataclass
from datetime import date

from rosterapp.planning.limits import LONGEST_REQUEST_DAYS
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import gettext_noop
from rosterapp.sheets.reading.headings import PERSON, Vocabulary, heading_key
from rosterapp.sheets.reading.lists import Choices, ListKind, Reading, Row, read_list
from rosterapp.sheets.reading.table import quoted
from rosterapp.sheets.reading.wishes import STARS

HEADINGS = PERSON | {
    "first_day": "from, first day, start date, from date, date from, leave from, leave start, leave start date, "
    "absence start, absence start date, first day of leave, first date, start, starts, starting, begin, begins, "
    "date, leave date, von, desde, dari, du, tarikh, tanggal",
    "last_day": "to, last day, end date, to date, date to, leave to, leave end, leave end date, absence end, "
    "absence end date, last day of leave, last date, end, ends, ending, until, till, through, finish, finish date, "
    "bis, hasta, hingga, sampai, au",
    "days": "days, number of days, no of days, total days, duration",
    "type": "type, leave type, type of leave, absence type, kind, kind of leave, category, leave, absence, reason",
    "wish": "wish, wishes, wished for, wish for, preference, preferred shift, wunsch, permintaan",
    "star": "star, starred, matters most, most important",
    "note": "note, notes, comment, comments, remark, remarks",
    "status": "status, approval status, leave status, approval, approved",
}
APPROVED = {"approved", "yes", "y", "true", "ok", "agreed", "granted", "confirmed", "booked", "taken", "authorised"}
WAITING = {"pending", "waiting", "requested", "submitted", "applied", "awaitingapproval", "pendingapproval"}
REFUSED = {"declined", "rejected", "refused", "denied", "cancelled", "canceled", "withdrawn", "no", "n", "false"}
UNTICKED = {"no", "false", "0", "none"}
MAX_TYPE_LENGTH = 100
MAX_NOTE_LENGTH = 500


@dataclass(frozen=True)
class LeaveEntry:
    """One row of leave. It has a name, a staff number or both. The first and last day are both days of leave."""

    name: str | None
    staff_number: str | None
    first_day: date
    last_day: date
    type: str | None = None
    note: str | None = None
    # None where the file does not say.
    approved: bool | None = None
    # What a column of wishes says. Without one, the type may name a wish.
    wish: str | None = None
    starred: bool = False


def read_leave(content: bytes, choices: Choices) -> Reading[LeaveEntry]:
    return read_list(content, choices, LEAVE)


def _read_row(row: Row) -> LeaveEntry | None:
    status = row.text("status")
    answer = _in_english(status)
    if answer in REFUSED:
        row.warnings.append(_("This leave is marked %(text)s, so it is left out.") % {"text": quoted(status)})
        return None
    name, number = row.person() or None, row.staff_number() or None
    if not name and not number and not row.errors:
        row.errors.append(_("The name is missing. Fill it in, or delete the row."))
    if status and answer not in APPROVED | WAITING:
        row.fail("status", _("%(text)s is not known. Write Approved, Waiting or Declined.") % {"text": quoted(status)})
    kind, note = row.text("type", MAX_TYPE_LENGTH) or None, row.text("note", MAX_NOTE_LENGTH) or None
    span = _span(row)
    approved = answer in APPROVED if status else None
    wish, star = row.text("wish", MAX_TYPE_LENGTH), row.text("star")
    is_marked = any(sign in f"{kind}{wish}" for sign in STARS)
    starred = is_marked or (bool(star) and _in_english(star) not in UNTICKED)
    wish = "" if _in_english(wish) in UNTICKED else wish
    return LeaveEntry(name, number, *span, kind, note, approved, wish or None, starred) if span else None


def _in_english(text: str) -> str:
    """As a key. The messages ask for these words in the reader's language."""
    asked_for = {_("Approved"): "approved", _("Waiting"): "waiting", _("Declined"): "declined", _("No"): "no"}
    key = heading_key(text)
    return next((english for word, english in asked_for.items() if heading_key(word) == key), key)


def _span(row: Row) -> tuple[date, date] | None:
    errors = len(row.errors)
    first, last = row.date("first_day"), row.date("last_day")
    if len(row.errors) > errors:
        return None
    if first is None:
        row.fail("first_day", _("The first day is missing."))
        return None
    if last is None:
        # A number of days may or may not include days off, so the last day cannot be worked out from it.
        if not re.fullmatch(r"(1([.,]0+)?( day)?)?", row.text("days")):
            row.errors.append(_("The last day is missing. Give it in a column headed “To”."))
        elif not row.text("days") and (row.has("last_day") or heading_key(row.headings.of("first_day")) != "date"):
            row.warnings.append(_("There is no last day, so this is read as one day of leave."))
        return first, first
    if last < first:
        row.fail("last_day", _("The last day cannot be before the first."))
    elif (last - first).days >= LONGEST_REQUEST_DAYS:
        row.fail("last_day", _("This leave lasts more than three years. Check the year."))
    return first, last


def _has_enough(fields: set[str]) -> bool:
    return "first_day" in fields and bool(fields & {"name", "first_name", "surname", "staff_number"})


LEAVE = ListKind(
    vocabulary=Vocabulary(HEADINGS),
    has_enough=_has_enough,
    needs=gettext_noop(
        "No list of leave was found. It needs a row of headings with “Name” (or “Staff number”), “From” and “To”."
    ),
    date_fields=("first_day", "last_day"),
    read_row=_read_row,
)
