"""Copies a ward's set-up and leave, to try changes on or to start a sister ward from. Rosters stay behind."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any, TypeVar

from django.contrib.auth.models import User
from django.db import models, transaction

from rosterapp.models import Adjustment, CoverNeed, LeaveRequest, Ward
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.wards.starting import create_ward

Row = TypeVar("Row", bound=models.Model)
# A copy has the same nurses, who must get no mail about what is only tried out.
NOT_COPIED = ("id", "name", "created_at", "archived_at", "sends_mail")


@transaction.atomic
def copy_ward(source: Ward, owner: User, name: str) -> Ward:
    settings = {field.name: deepcopy(getattr(source, field.name)) for field in Ward._meta.concrete_fields}
    ward = create_ward(owner, name=name, **{key: value for key, value in settings.items() if key not in NOT_COPIED})
    ward.leave_types.all().delete()
    copier = _Copier(source, ward)
    for rows in (source.shifts, source.groups, source.leave_types, source.holidays):
        copier.copy(rows.all())
    copier.copy(source.day_off_codes.all())
    copier.copy(source.wish_rounds.all())
    copier.copy(source.nurses.current())
    copier.copy(source.outside_workers.filter(anonymised_at=None))
    copier.copy(CoverNeed.objects.filter(shift__ward=source))
    copier.copy(LeaveRequest.objects.filter(nurse__in=source.nurses.current()))
    copier.copy(Adjustment.objects.filter(nurse__in=source.nurses.current()))
    for rule in copier.copy(source.rules.all()):
        if (values := kind_of(rule).for_copied_nurses(copier.new_ids["nurse"]).stored()) != rule.values:
            rule.values = values
            rule.save()
    for known in filter(None, (ward.from_file.get("history"), ward.from_file.get("future"))):
        known["rows"] = copier.by_new_nurse(known["rows"])
    if fixed := ward.from_file.get("fixed"):
        nurses = copier.new_ids["nurse"]
        ward.from_file["fixed"] = [(nurses[nurse], day, cell) for nurse, day, cell in fixed if nurse in nurses]
    ward.save()
    return ward


class _Copier:
    def __init__(self, source: Ward, ward: Ward) -> None:
        self.new_ids: dict[str | None, dict[int, int]] = {"ward": {source.pk: ward.pk}, "nurse": {}}

    def copy(self, rows: Iterable[Row]) -> list[Row]:
        """Save each as a new row whose links lead to the copies made before it."""
        copies = []
        for row in rows:
            old_id, meta = row.pk, row._meta
            links = {field: list(getattr(row, field.name).all()) for field in meta.many_to_many}
            for field in meta.concrete_fields:
                if field.is_relation:
                    setattr(row, field.attname, self._new_id(field, getattr(row, field.attname)))
            row.pk, row._state.adding = None, True
            row.save()
            for many, others in links.items():
                getattr(row, many.name).set(filter(None, (self._new_id(many, other.pk) for other in others)))
            self.new_ids.setdefault(meta.model_name, {})[old_id] = row.pk
            copies.append(row)
        return copies

    def by_new_nurse(self, rows: dict[str, Any]) -> dict[str, Any]:
        nurses = self.new_ids["nurse"]
        return {str(nurses[int(key)]): row for key, row in rows.items() if int(key) in nurses}

    def _new_id(self, link: Any, old_id: int) -> int | None:
        return self.new_ids.get(link.related_model._meta.model_name, {}).get(old_id)
