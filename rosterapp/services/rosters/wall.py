"""The title, the columns beside the name and the lines to sign, which a ward sets once for all that it pins up."""

from collections.abc import Sequence

from rosterapp.models import Nurse, Roster, Ward
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.history.actions.wards import WallSheetSaved
from rosterapp.sheets.wall import Detail, Wall, WallColumn


def wall_of(roster: Roster, names: Sequence[str]) -> Wall:
    """`names` head the rows. A master plan's line may have passed to somebody else, whose details it then has."""
    ward, details = roster.ward, [detail for detail in Detail if detail in roster.ward.wall_columns]
    after_name = [detail for detail in details if detail != Detail.NUMBER]
    nurses: list[Nurse | None] = []
    if after_name and roster.is_master:
        by_name = {nurse.name: nurse for nurse in ward.nurses.current().select_related("role")}
        nurses = [by_name.get(name) for name in names]
    elif after_name:
        by_id = ward.nurses.select_related("role").in_bulk()
        nurses = [by_id.get(key or 0) for key in nurse_ids(roster)]
    columns = [WallColumn(one.heading, [_text(one, nurse) if nurse else "" for nurse in nurses]) for one in after_name]
    return Wall(ward.wall_title, Detail.NUMBER in details, columns, ward.lines_to_sign.splitlines())


def save_wall(ward: Ward) -> None:
    ward.save(update_fields=["wall_title", "wall_columns", "lines_to_sign"])
    WallSheetSaved().record(ward)


def _text(detail: Detail, nurse: Nurse) -> str:
    if detail == Detail.STAFF_NUMBER:
        return nurse.staff_number
    return nurse.grade or (nurse.role.name if nurse.role else "")
