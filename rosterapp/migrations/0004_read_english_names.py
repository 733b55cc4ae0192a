"""Turns into data what release 1.0 kept only in its English wording: former names, and the usual types of leave."""

from collections import defaultdict
from typing import Any

from django.db import migrations

RENAMED, BETWEEN = "Saved the details of ", ", who was called "
LEAVE_PURPOSES = {
    "annual leave": "annual",
    "sick leave": "sick",
    "maternity leave": "maternity",
    "study leave": "study",
    "unpaid leave": "unpaid",
    "paid leave": "paid",
}


def recover_former_names(apps: Any, schema_editor: Any) -> None:
    for ward in apps.get_model("rosterapp", "Ward").objects.all():
        nurses = list(ward.nurses.filter(anonymised_at=None).order_by("pk"))
        filed = _names_in_ward_files(ward)
        renamed = _names_in_history(ward, nurses, filed)
        for nurse in nurses:
            names = dict.fromkeys([*reversed(renamed[nurse.pk]), *filed[f"nurse:{nurse.pk}"]])
            if former := [name for name in names if name != nurse.name]:
                ward.nurses.filter(pk=nurse.pk).update(former_names=former)


def _names_in_ward_files(ward: Any) -> dict[str, list[str]]:
    """By each nurse's ref. A change of name by import wrote no line, so it shows only here."""
    names: dict[str, list[str]] = defaultdict(list)
    for rows in (ward.rosters, ward.runs):
        for entries in rows.order_by("pk").values_list("ward_file__nurses", flat=True).iterator():
            for entry in entries or ():
                if entry["name"] not in names[entry.get("ref")]:
                    names[entry.get("ref")].append(entry["name"])
    return names


def _names_in_history(ward: Any, nurses: list[Any], filed: dict[str, list[str]]) -> dict[int, list[str]]:
    """By each nurse's id, newest first. Reads the history backwards, giving each renaming to one nurse."""
    found: dict[int, list[str]] = defaultdict(list)
    for at, text in ward.events.filter(text__startswith=RENAMED).order_by("-pk").values_list("at", "text"):
        present = [nurse for nurse in nurses if nurse.removed_at is None or at <= nurse.removed_at]
        # Where two have had the new name, one who is known to have given it up since had it first.
        candidates = [
            *((nurse, found[nurse.pk][-1]) for nurse in present if found[nurse.pk]),
            *((nurse, nurse.name) for nurse in present if not found[nurse.pk]),
            *((nurse, name) for nurse in present for name in filed[f"nurse:{nurse.pk}"]),
        ]
        for nurse, name in candidates:
            if text.startswith(start := f"{RENAMED}{name}{BETWEEN}"):
                found[nurse.pk].append(text.removeprefix(start).removesuffix("."))
                break
    return found


def mark_leave_purposes(apps: Any, schema_editor: Any) -> None:
    types = apps.get_model("rosterapp", "LeaveType").objects
    for name, purpose in LEAVE_PURPOSES.items():
        types.filter(name__iexact=name).update(purpose=purpose)


class Migration(migrations.Migration):
    dependencies = [("rosterapp", "0003_history_as_data")]

    operations = [
        migrations.RunPython(recover_former_names, migrations.RunPython.noop),
        migrations.RunPython(mark_leave_purposes, migrations.RunPython.noop),
    ]
