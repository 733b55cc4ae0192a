"""Imports leave. A row with the nurse and dates of a stored entry updates it. Any other overlap is an error."""

from collections import defaultdict

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, LeaveType, Nurse, RequestKind, RequestStatus, Ward
from rosterapp.planning.words import span_of_dates
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.imports import LeaveImported
from rosterapp.services.imports.matching import Directory, number_key
from rosterapp.services.imports.plan import CHANGED, Line, Plan, compared
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.leave import LeaveEntry
from rosterapp.sheets.reading.lists import Reading


class LeavePlan(Plan):
    action = LeaveImported

    def __init__(self, ward: Ward, reading: Reading[LeaveEntry]) -> None:
        self.headings = [_("Name"), _("From"), _("To"), _("Days"), _("Type"), _("Note"), _("Status")]
        self._nurses = Directory(ward.nurses.current())
        self._types = {name_key(kind.name): kind for kind in ward.leave_types.all()}
        self._booked: dict[int, list[LeaveRequest]] = defaultdict(list)
        for request in LeaveRequest.objects.of(ward).filter(kind=RequestKind.LEAVE):
            self._booked[request.nurse_id].append(request)
        self._rows: dict[int, dict[int, LeaveEntry]] = defaultdict(dict)
        self._new: list[LeaveRequest] = []
        self._changed: list[LeaveRequest] = []
        super().__init__(ward, reading)

    def _plan_row(self, row: int, entry: LeaveEntry) -> Line:
        nurse = self._find(entry)
        for other_row, other in self._rows[nurse.pk].items():
            if _overlap(entry, other):
                values = {"name": nurse.name, "row": other_row}
                raise Refusal(_("This overlaps the leave of %(name)s in row %(row)d.") % values)
        self._rows[nurse.pk][row] = entry
        known = self._same_leave(nurse, entry)
        request = known or LeaveRequest(
            nurse=nurse, first_day=entry.first_day, last_day=entry.last_day, status=RequestStatus.PENDING
        )
        before = _shown(request) if known else None
        request.leave_type = self._type(entry.type) if entry.type else request.leave_type
        request.note = entry.note or request.note
        # A row can approve leave but never withdraw an approval. A row that does not say approves only new leave.
        if entry.approved or (entry.approved is None and not known):
            request.status = RequestStatus.APPROVED
        line = compared(row, before, _shown(request), _remark(nurse, entry))
        if not known:
            self._new.append(request)
        elif line.state == CHANGED:
            self._changed.append(request)
        return line

    def _find(self, entry: LeaveEntry) -> Nurse:
        numbered = self._nurses.numbered(entry.staff_number)
        named = self._nurses.named(entry.name) or self._nurses.loosely_named(entry.name)
        values = {"number": entry.staff_number, "numbered": numbered, "named": named}
        if numbered and named and numbered != named:
            raise Refusal(_("Staff number %(number)s belongs to %(numbered)s, not to %(named)s.") % values)
        if (
            named
            and named.staff_number
            and number_key(entry.staff_number or "") not in ("", number_key(named.staff_number))
        ):
            raise Refusal(_("%(named)s has another staff number on this ward, not %(number)s.") % values)
        if nurse := numbered or named:
            return nurse
        if not entry.name:
            raise Refusal(_("No nurse on this ward has the staff number %s.") % entry.staff_number)
        nearest = self._nurses.nearest(entry.name)
        advice = _("Did you mean %s?") % nearest.name if nearest else _("Correct the name, or add her first.")
        raise Refusal(_("No nurse on this ward is called “%s”.") % entry.name + f" {advice}")

    def _same_leave(self, nurse: Nurse, entry: LeaveEntry) -> LeaveRequest | None:
        touching = [request for request in self._booked[nurse.pk] if _overlap(entry, request)]
        same = [one for one in touching if (one.first_day, one.last_day) == (entry.first_day, entry.last_day)]
        for other in touching:
            if other.status == RequestStatus.DECLINED:
                continue
            if other in same:
                return other
            message = _("This overlaps leave that %(name)s already has: %(dates)s. Change one of the two.")
            raise Refusal(message % {"name": nurse.name, "dates": span_of_dates(other.first_day, other.last_day)})
        return same[0] if same else None

    def _type(self, name: str) -> LeaveType:
        key = name_key(name)
        if key not in self._types and (meant := self._types.get(f"{key} leave") or self._usual_type(key)):
            return meant
        if key not in self._types:
            paid = not any(words in key for words in ("unpaid", "without pay", "no pay"))
            self._types[key] = LeaveType(ward=self.ward, name=name, paid=paid)
            addition = _("New type of leave: %s (paid)") if paid else _("New type of leave: %s (unpaid)")
            self.additions.append(addition % name)
        return self._types[key]

    def _usual_type(self, key: str) -> LeaveType | None:
        """The ward's type for "sick" or "sick leave", say, whatever the ward calls it."""
        purpose = key.removesuffix(" leave")
        return next((kind for kind in self._types.values() if kind.purpose and kind.purpose == purpose), None)

    def _store(self) -> None:
        LeaveType.objects.bulk_create([kind for kind in self._types.values() if kind.pk is None])
        LeaveRequest.objects.bulk_create(self._new)
        LeaveRequest.objects.bulk_update(self._changed, ["leave_type", "note", "status"])


def _overlap(one: LeaveEntry, other: LeaveEntry | LeaveRequest) -> bool:
    return one.first_day <= other.last_day and other.first_day <= one.last_day


def _remark(nurse: Nurse, entry: LeaveEntry) -> str:
    if entry.name and name_key(entry.name) != name_key(nurse.name):
        return _("The file says “%s”.") % entry.name
    if not (nurse.employed_on(entry.first_day) and nurse.employed_on(entry.last_day)):
        return _("She is not on the ward on all of these days.")
    return ""


def _shown(request: LeaveRequest) -> list[str]:
    return [
        request.nurse.name,
        *(span_of_dates(day, day) for day in (request.first_day, request.last_day)),
        str((request.last_day - request.first_day).days + 1),
        *(request.leave_type.name if request.leave_type else "", request.note, str(request.get_status_display())),
    ]
