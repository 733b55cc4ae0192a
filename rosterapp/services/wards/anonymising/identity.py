"""Everything that a nurse has been called in the ward."""

from collections.abc import Iterator
from itertools import chain, count

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Ward
from rosterapp.planning.fields import Json
from rosterapp.services.wards.anonymising.scrubbing import Scrubber

# A shorter staff number cannot be told from any other number in a sentence.
SHORTEST_DETAIL = 4


class Identity:
    """The names and details that identify one nurse, the names that belong to others, and the alias to use."""

    def __init__(self, nurse: Nurse) -> None:
        ward, self.ref = nurse.ward, nurse.ref
        self.names: set[str] = set()
        self.colleagues: set[str] = set()
        for each in ward.nurses.all():
            (self.names if each == nurse else self.colleagues).update([each.name, *each.former_names])
        for entry in _nurses_in_ward_files(ward):
            (self.names if entry.get("ref") == self.ref else self.colleagues).add(entry["name"])
        details = {nurse.staff_number, nurse.email, nurse.phone}
        self._details = {detail for detail in details if len(detail) >= SHORTEST_DETAIL}
        self._groups_and_shifts = {
            *ward.groups.values_list("name", flat=True),
            *ward.shifts.values_list("name", flat=True),
        }
        taken = self.colleagues | self._groups_and_shifts
        self.alias = next(
            name for number in count(1) if (name := _("Former nurse %(number)d") % {"number": number}) not in taken
        )

    def scrubber(self, *, namesakes: set[str] | None = None) -> Scrubber:
        """`namesakes` are names to leave alone: this nurse has had them, but in the text at hand they mean another."""
        identifying = (self.names - (namesakes or set())) | self._details
        return Scrubber(identifying, self.colleagues | self._groups_and_shifts, self.alias)

    def scrubber_for(self, file: Json) -> Scrubber:
        return self.scrubber(namesakes={nurse["name"] for nurse in file["nurses"] if nurse.get("ref") != self.ref})


def _nurses_in_ward_files(ward: Ward) -> Iterator[Json]:
    for files in (ward.rosters, ward.runs):
        yield from chain.from_iterable(filter(None, files.values_list("ward_file__nurses", flat=True).iterator()))
