import json
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from datetime import date
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from rosterapp.management.standalone import BAD_INPUT, StandaloneCommand
from rosterapp.planning.limits import MAX_FILE_BYTES
from rosterapp.sheets.names import PLAIN_PUNCTUATION
from rosterapp.sheets.reading.codes import plain_cell
from rosterapp.sheets.reading.dates import ORDERS, AmbiguousDate
from rosterapp.sheets.reading.leave import read_leave
from rosterapp.sheets.reading.lists import Choices, Reading, at_row
from rosterapp.sheets.reading.pointing import Layout, Pointing
from rosterapp.sheets.reading.roster import RosterReading, read_roster
from rosterapp.sheets.reading.staff import read_staff
from rosterapp.sheets.reading.table import SheetError

READERS: dict[str, Callable[[bytes, Choices], Reading[Any]]] = {
    "staff": read_staff,
    "leave": read_leave,
    "roster": read_roster,
}


class Command(StandaloneCommand):
    help = "Print as JSON what an import would take from a spreadsheet (.xlsx, .xls, .ods or .csv)."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=READERS, help="what the spreadsheet lists")
        parser.add_argument("file", type=Path)
        parser.add_argument("--dates", choices=ORDERS, default="", help="how to read 03/04/2027")
        parser.add_argument("--encoding", default="", help="the code page of text that is not Unicode, such as cp1250")
        parser.add_argument("--sheet", default="", help="the sheet to read, where a workbook has several")
        parser.add_argument("--first-day", type=date.fromisoformat, help="of a roster that does not say: 2027-03-01")
        parser.add_argument("--master", action="store_true", help="the roster is a master plan, which has no dates")
        parser.add_argument(
            "--period", nargs=2, type=date.fromisoformat, metavar=("FIRST", "LAST"), help="read only these days"
        )
        parser.add_argument("--layout", choices=list(Layout), type=Layout, help="of a roster, where the guess is wrong")
        parser.add_argument(
            "--details", action="store_true", help="also print grades, hours, the key and double shifts"
        )

    def handle(self, *, kind: str, file: Path, dates: str, encoding: str, sheet: str, **options: Any) -> None:
        choices = Choices(encoding, dates, sheet, options["first_day"], options["master"])
        choices = replace(choices, period=options["period"], pointing=Pointing(options["layout"]))
        try:
            with file.open("rb") as source:
                reading = READERS[kind](source.read(MAX_FILE_BYTES + 1), choices)
        except OSError as error:
            raise _bad_input(file, f"cannot be read: {error.strerror}") from None
        except AmbiguousDate as error:
            raise _bad_input(file, f"{error} Add --dates day-first or --dates month-first.") from None
        except SheetError as error:
            raise _bad_input(file, str(error)) from None
        for warning in _warnings(reading, choices):
            self.stderr.write(f"Warning: {warning}", style_func=str)
        if reading.errors:
            raise _bad_input(file, "\n".join(["nothing can be imported.", *(at_row(*row) for row in reading.errors)]))
        if isinstance(reading, RosterReading):
            values: dict[str, Any] = {kind: _roster(file, reading) | (_details(reading) if options["details"] else {})}
        else:
            hidden = ("grade_title",) if options["details"] else ("grade_title", "grade", "hours", "wish", "starred")
            entries = map(asdict, reading.entries.values())
            values = {kind: [{name: entry[name] for name in entry if name not in hidden} for entry in entries]}
        # JSON is UTF-8, whatever the locale says.
        if hasattr(self.stdout, "reconfigure"):
            self.stdout.reconfigure(encoding="utf-8")
        self.stdout.write(json.dumps(values, indent=1, default=str, ensure_ascii=False))


def _roster(file: Path, reading: RosterReading) -> dict[str, Any]:
    if reading.unsettled:
        advice = "Add --first-day YYYY-MM-DD" + (", or --master for a master plan." if reading.counted else ".")
        raise _bad_input(file, f"{reading.unsettled} {advice}")
    rows = {
        line.name.translate(PLAIN_PUNCTUATION): [plain_cell(cell) for cell in line.cells]
        for line in reading.entries.values()
    }
    last = reading.dates[-1] if reading.first else None
    return {"first_day": reading.first, "last_day": last, "days": reading.days, "rows": rows}


def _details(reading: RosterReading) -> dict[str, Any]:
    fields = ("role", "grade", "staff_number", "hours", "share")
    people = {
        line.name.translate(PLAIN_PUNCTUATION): {name: getattr(line, name) for name in fields}
        for line in reading.entries.values()
    }
    doubles = {plain_cell(code): [plain_cell(half) for half in halves] for code, halves in reading.doubles.items()}
    return {"people": people, "key": [entry._asdict() for entry in reading.key.values()], "doubles": doubles}


def _bad_input(file: Path, message: str) -> CommandError:
    return CommandError(f"{file}: {message}", returncode=BAD_INPUT)


def _warnings(reading: Reading[Any], choices: Choices) -> Iterator[str]:
    if reading.spellings and not choices.encoding:
        used, *others = reading.spellings
        offered = "".join(f"\n  --encoding {other.encoding}: {other.sample}" for other in others[:6])
        yield f"The file does not name its encoding. It was read as {used.encoding}: {used.sample}{offered}"
    if len(reading.sheets) > 1 and not choices.sheet:
        yield f"Only the sheet “{reading.sheets[0]}” was read. --sheet chooses another: {', '.join(reading.sheets[1:])}"
    yield from reading.warnings
