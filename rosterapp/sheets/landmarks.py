"""Named ranges on an exported roster's sheet, by which the import finds its parts whatever language it is in."""

from contextlib import suppress
from typing import Any

from openpyxl.utils import absolute_coordinate, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange

# The heading over the totals to the right of the days. Its name also tells the two kinds of roster apart.
DATED_TOTALS, MASTER_PLAN_TOTALS = "RosterTotals", "MasterPlanTotals"
# The rows under the nurses that count who is on duty.
COVER_ROWS = "RosterCover"
# The heading over the names, which may have other columns on both sides.
NAMES = "RosterNames"


def put_landmark(worksheet: Any, name: str, cells: str) -> None:
    reference = f"{quote_sheetname(worksheet.title)}!{absolute_coordinate(cells)}"
    worksheet.defined_names.add(DefinedName(name, attr_text=reference))


def read_landmarks(worksheet: Any) -> dict[str, CellRange]:
    found = {}
    for name in worksheet.defined_names.keys() & {DATED_TOTALS, MASTER_PLAN_TOTALS, COVER_ROWS, NAMES}:
        # Deleting its cells in Excel leaves #REF! in place of the range.
        with suppress(ValueError, TypeError):
            found[name] = CellRange(worksheet.defined_names[name].value.rpartition("!")[2])
    return found
