"""Everything that a nurse has been called in her ward."""

import re
from collections.abc import Iterator
from itertools import chain, count

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Ward
from rosterapp.planning.fields import Json
from rosterapp.services.wards.anonymising.scrubbing import Scrubber

# A shorter staff number cannot be told from any other number in a sentence.
SHORTEST_DETAIL = 4


class Identity:
    def __init__(self, nurse: Nurse) -> None:
        ward, self.ref = nurse.ward, nurse.ref
        self.names = {nurse.name}
        self.colleagues = set(ward.nurses.exclude(pk=nurse.pk).values_list("name", flat=True))
        for entry in _filed_nurses(ward):
            (self.names if entry.get("ref") == self.ref else self.colleagues).add(entry["name"])
        self.names.update(_earlier_names(nurse))
        details = {nurse.staff_number, nurse.email, nurse.phone}
        self._details = {detail for detail in details if len(detail) >= SHORTEST_DETAIL}
        self._settings = {*ward.groups.values_list("name", flat=True), *ward.shifts.values_list("name", flat=True)}
        taken = self.colleagues | self._settings
        self.alias = next(name for number in count(1) if (name := _("Former nurse %d") % number) not in taken)

    def scrubber(self, *, namesakes: set[str] | None = None) -> Scrubber:
        """`namesakes` are names that mean someone else here, even if they were once hers."""
        hers = (self.names - (namesakes or set())) | self._details
        return Scrubber(hers, self.colleagues | self._settings, self.alias)

    def scrubber_for(self, file: Json) -> Scrubber:
        return self.scrubber(namesakes={nurse["name"] for nurse in file["nurses"] if nurse.get("ref") != self.ref})


def _filed_nurses(ward: Ward) -> Iterator[Json]:
    for files in (ward.rosters, ward.runs):
        yield from chain.from_iterable(filter(None, files.values_list("ward_file__nurses", flat=True).iterator()))


def _earlier_names(nurse: Nurse) -> Iterator[str]:
    """A name that she had between two rosters is known only to the history."""
    sentence = re.escape(_("Saved the details of %(new)s, who was called %(old)s.") % {"new": "\0", "old": "\0"})
    renaming, name = re.compile(sentence.replace("\0", "(.+)")), nurse.name
    events = nurse.ward.events.filter(at__lte=nurse.removed_at) if nurse.removed_at else nurse.ward.events.all()
    for text in events.values_list("text", flat=True):
        if (found := renaming.fullmatch(text)) and found[1] == name:
            name = found[2]
            yield name
