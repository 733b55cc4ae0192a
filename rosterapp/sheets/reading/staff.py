"""Reads a list of nurses."""

import re
from dataclasses import dataclass
from datetime import date

from rosterapp.planning.limits import MAX_NAME_LENGTH, MAX_NURSES
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import gettext_noop
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.headings import EMPLOYMENT, PERSON, Vocabulary, grade_title, heading_key, weekly_hours
from rosterapp.sheets.reading.lists import Choices, ListKind, Reading, Row, RowError, at_row, read_list
from rosterapp.sheets.reading.table import SheetError, quoted
from rosterapp.sheets.shares import parse_share

HEADINGS = (
    PERSON
    | EMPLOYMENT
    | {
        "skills": "skills, skill, competencies, competences, qualifications",
        "email": "email, email address, work email, mail, emel, correo",
        "joins_on": "first day, first day on the ward, start date, joining date, date joined, date of joining, "
        "join date, "
        "hire date, joins, joined, starts, start",
        "leaves_on": "last day, last day on the ward, leaving date, date of leaving, end date, termination date, end",
    }
)
EMAIL = re.compile(r"[^@\s,;<>]+@[^@\s,;<>.]+(?:\.[^@\s,;<>.]+)+")
EXPONENT = re.compile(r"\d(?:\.\d+)?[eE][+-]?\d\d?")
MAX_EMAIL_LENGTH = 254
MAX_SKILLS = 30


@dataclass(frozen=True)
class StaffEntry:
    """One row of the list. A field that the file does not give is None, or empty for skills."""

    name: str
    staff_number: str | None = None
    role: str | None = None
    share: float | None = None
    email: str | None = None
    skills: tuple[str, ...] = ()
    joins_on: date | None = None
    leaves_on: date | None = None
    # Where the list has no column of roles, the grade is the role too.
    grade: str | None = None
    # Contracted hours a week.
    hours: float | None = None
    # The grade in words that can stand alone, such as "Band 6".
    grade_title: str | None = None


def read_staff(content: bytes, choices: Choices) -> Reading[StaffEntry]:
    reading = read_list(content, choices, STAFF)
    if len(reading.entries) > MAX_NURSES:
        message = _("This file lists %(count)d nurses, and a ward can have at most %(most)d.")
        raise SheetError(message % {"count": len(reading.entries), "most": MAX_NURSES})
    _check_repeats(reading)
    bare = {row: entry.name for row, entry in reading.entries.items() if entry == StaffEntry(entry.name)}
    if len(bare) < len(reading.entries) / 2:
        message = _("%(name)s has no other details. If this is a heading or a note, delete the row.")
        reading.warnings += [at_row(row, message % {"name": quoted(name)}) for row, name in bare.items()]
    return reading


def _read_row(row: Row) -> StaffEntry:
    name = row.person()
    if not any(letter.isalpha() for letter in name) and not row.errors:
        row.errors.append(
            _("%(text)s is not a name.") % {"text": quoted(name)}
            if name
            else _("The name is missing. Fill it in, or delete the row.")
        )
    joins_on, leaves_on = row.date("joins_on"), row.date("leaves_on")
    if joins_on and leaves_on and leaves_on < joins_on:
        row.fail("leaves_on", _("The last day cannot be before the first."))
    number, grade = row.staff_number() or None, row.text("grade") or None
    role, hours = row.text("role") or None if row.has("role") else grade, _hours(row)
    share, title = _share(row, hours), grade_title(row.headings.of("grade"), grade) if grade else None
    return StaffEntry(name, number, role, share, _email(row), _skills(row), joins_on, leaves_on, grade, hours, title)


def _hours(row: Row) -> float | None:
    text = row.headings.table.cell(row.number, row.headings.columns["hours"]) if row.has("hours") else ""
    if weekly_hours(text) is None and any(map(str.isdigit, text)):
        row.warnings.append(_("%(text)s cannot be the hours of one week, so it is not used.") % {"text": quoted(text)})
    return weekly_hours(text)


def _share(row: Row, hours: float | None) -> float | None:
    if not (text := row.text("share")):
        if (row.has("share") or row.has("hours")) and not (hours or row.errors):
            row.warnings.append(_("No contract is given. Someone who is new to the ward is taken as full time."))
        return None
    if heading_key(text) == "fulltime":
        return 1.0
    heading = row.headings.of("share").casefold()
    number = f"{float(text):f}" if EXPONENT.fullmatch(text) else re.sub(r"(?i) ?[fw]te$", "", text)
    try:
        return parse_share(number, percent="%" in heading or "percent" in heading)
    except ValueError as error:
        row.fail("share", f"{_('%(text)s cannot be used.') % {'text': quoted(text)}} {error}")
        return None


def _email(row: Row) -> str | None:
    email = row.text("email", MAX_EMAIL_LENGTH).removeprefix("mailto:")
    if email and not EMAIL.fullmatch(email):
        row.fail("email", _("%(text)s is not an email address.") % {"text": quoted(email)})
    return email or None


def _skills(row: Row) -> tuple[str, ...]:
    listed = [part.strip() for part in re.split(r"[,;|]", row.text("skills", MAX_SKILLS * MAX_NAME_LENGTH))]
    skills = tuple({name_key(skill): skill for skill in listed if name_key(skill)}.values())
    if len(skills) > MAX_SKILLS or any(len(skill) > MAX_NAME_LENGTH for skill in skills):
        row.fail("skills", _("List at most %(most)d short skills, with commas between them.") % {"most": MAX_SKILLS})
    return skills


def _check_repeats(reading: Reading[StaffEntry]) -> None:
    names: dict[str, int] = {}
    numbers: dict[str, int] = {}
    for row, entry in list(reading.entries.items()):
        if (first := names.setdefault(name_key(entry.name), row)) != row:
            message = _(
                "Row %(number)d has the same name. Delete one row or, if they are two nurses, make the names differ."
            )
        elif entry.staff_number and (first := numbers.setdefault(entry.staff_number.casefold(), row)) != row:
            message = _("Row %(number)d has the same staff number. Each nurse needs their own.")
        else:
            continue
        reading.errors.append(RowError(row, message % {"number": first}))
        del reading.entries[row]
    reading.errors.sort(key=lambda error: error.row)


STAFF = ListKind(
    vocabulary=Vocabulary(HEADINGS),
    has_enough=lambda fields: bool(fields & {"name", "first_name", "surname"}),
    needs=gettext_noop("No column of names was found. Put the heading “Name” above the nurses' names."),
    date_fields=("joins_on", "leaves_on"),
    read_row=_read_row,
    may_repeat=("grade", "hours"),
)
