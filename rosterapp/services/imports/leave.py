"""Imports leave and wishes. A row with the nurse, kind and dates of a stored entry updates it.

Any other overlap with an entry of its kind is an error.
"""

from collections import defaultdict

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, LeaveType, Nurse, RequestKind, RequestStatus, Ward
from rosterapp.planning.words import span_of_dates
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.imports import LeaveImported, ListImported, WishesImported
from rosterapp.services.imports.matching import Directory, number_key
from rosterapp.services.imports.plan import CHANGED, Line, Plan, compared
from rosterapp.services.imports.wishes import ListedWishes
from rosterapp.services.requests.leave import what_is_asked
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.leave import LeaveEntry
from rosterapp.sheets.reading.lists import Reading
from rosterapp.sheets.reading.wishes import names_a_wish

Subject = tuple[int, str, int | None]
"""Two entries with the same nurse, kind and shift to avoid cannot share a day."""


class LeavePlan(Plan):
    action: type[ListImported] = LeaveImported

    def __init__(self, ward: Ward, reading: Reading[LeaveEntry]) -> None:
        self.headings = [_("Name"), _("From"), _("To"), _("Days"), _("Type"), _("Note"), _("Status")]
        self._nurses = Directory(ward.nurses.current())
        self._types = {name_key(kind.name): kind for kind in ward.leave_types.all()}
        self._coded = {name_key(kind.code): kind for kind in self._types.values() if kind.code}
        self._wishes = ListedWishes(ward)
        self._booked: dict[Subject, list[LeaveRequest]] = defaultdict(list)
        for request in LeaveRequest.objects.of(ward):
            self._booked[_subject(request)].append(request)
        self._rows: dict[Subject, dict[int, LeaveEntry]] = defaultdict(dict)
        self._new: list[LeaveRequest] = []
        self._changed: list[LeaveRequest] = []
        super().__init__(ward, reading)

    def _plan_row(self, row: int, entry: LeaveEntry) -> Line:
        nurse = self._find(entry)
        dates = {"first_day": entry.first_day, "last_day": entry.last_day}
        asked = LeaveRequest(nurse=nurse, status=RequestStatus.PENDING, **dates)
        if self._is_wish(entry):
            asked.kind, asked.shift = self._wishes.meaning(entry.wish or entry.type or "")
        for other_row, other in self._rows[_subject(asked)].items():
            if _overlap(entry, other):
                values = {"name": nurse.name, "row": other_row}
                if asked.is_wish:
                    raise Refusal(_("This overlaps the wish of %(name)s in row %(row)d.") % values)
                raise Refusal(_("This overlaps the leave of %(name)s in row %(row)d.") % values)
        self._rows[_subject(asked)][row] = entry
        known = self._same_entry(asked, entry)
        request, remark = known or asked, _remark(nurse, entry)
        before = _shown(request) if known else None
        if asked.is_wish:
            request.shift, remark = asked.shift, self._wishes.count(request) or remark
            if entry.starred:
                self._wishes.star(request, row)
        elif entry.type:
            request.leave_type = self._type(entry.type)
        request.note = entry.note or request.note
        # A row can approve leave but never withdraw an approval. A row that does not say approves only new leave.
        if entry.approved or (entry.approved is None and not known):
            request.status = RequestStatus.APPROVED
        line = compared(row, before, _shown(request), remark)
        if not known:
            self._new.append(request)
        elif line.state == CHANGED:
            self._changed.append(request)
        return line

    def _is_wish(self, entry: LeaveEntry) -> bool:
        """A ward may have a type of leave called "Day off". One called "Wish" was only made by an earlier import."""
        key = name_key(entry.type or "")
        if (key in self._types or key in self._coded) and not key.startswith("wish"):
            return False
        return bool(entry.wish) or names_a_wish(key)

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
            raise Refusal(_("No nurse on this ward has the staff number %(number)s.") % {"number": entry.staff_number})
        nearest = self._nurses.nearest(entry.name)
        advice = (
            _("Did you mean %(name)s?") % {"name": nearest.name}
            if nearest
            else _("Correct the name, or add them first.")
        )
        raise Refusal(_("No nurse on this ward is called “%(name)s”.") % {"name": entry.name} + f" {advice}")

    def _same_entry(self, asked: LeaveRequest, entry: LeaveEntry) -> LeaveRequest | None:
        nurse = asked.nurse
        touching = [request for request in self._booked[_subject(asked)] if _overlap(entry, request)]
        same = [one for one in touching if (one.first_day, one.last_day) == (entry.first_day, entry.last_day)]
        for other in touching:
            if other.status == RequestStatus.DECLINED:
                continue
            if other in same:
                return other
            message = _("This overlaps leave that %(name)s already has: %(dates)s. Change one of the two.")
            if asked.is_wish:
                message = _("This overlaps a wish that %(name)s already has: %(dates)s. Change one of the two.")
            raise Refusal(message % {"name": nurse.name, "dates": span_of_dates(other.first_day, other.last_day)})
        return same[0] if same else None

    def _type(self, name: str) -> LeaveType:
        key = name_key(name)
        meant = self._coded.get(key) or self._types.get(f"{key} leave") or self._usual_type(key)
        if meant and key not in self._types:
            return meant
        if key not in self._types:
            paid = not any(words in key for words in ("unpaid", "without pay", "no pay"))
            self._types[key] = LeaveType(ward=self.ward, name=name, paid=paid)
            addition = _("New type of leave: %(name)s (paid)") if paid else _("New type of leave: %(name)s (unpaid)")
            self.additions.append(addition % {"name": name})
        return self._types[key]

    def _usual_type(self, key: str) -> LeaveType | None:
        """The ward's type for "sick" or "sick leave", say, whatever the ward calls it."""
        purpose = key.removesuffix(" leave")
        return next((kind for kind in self._types.values() if kind.purpose and kind.purpose == purpose), None)

    def _store(self) -> None:
        LeaveType.objects.bulk_create([kind for kind in self._types.values() if kind.pk is None])
        LeaveRequest.objects.bulk_create(self._new)
        LeaveRequest.objects.bulk_update(self._changed, ["leave_type", "shift", "starred", "note", "status"])
        LeaveRequest.objects.filter(pk__in=[wish.pk for wish in self._wishes.unstarred]).update(starred=False)


class WishPlan(LeavePlan):
    """Every row is a wish, and one that does not say what for is for a day off."""

    action = WishesImported

    def _is_wish(self, entry: LeaveEntry) -> bool:
        return True


def _subject(request: LeaveRequest) -> Subject:
    return request.nurse_id, request.kind, request.shift_id if request.kind == RequestKind.NOT_SHIFT else None


def _overlap(one: LeaveEntry, other: LeaveEntry | LeaveRequest) -> bool:
    return one.first_day <= other.last_day and other.first_day <= one.last_day


def _remark(nurse: Nurse, entry: LeaveEntry) -> str:
    if entry.name and name_key(entry.name) != name_key(nurse.name):
        return _("The file says “%(name)s”.") % {"name": entry.name}
    if not (nurse.employed_on(entry.first_day) and nurse.employed_on(entry.last_day)):
        return _("This nurse is not on the ward on all of these days.")
    return ""


def _shown(request: LeaveRequest) -> list[str]:
    what = what_is_asked(request, with_reason=True) if request.is_wish or request.leave_type else ""
    return [
        request.nurse.name,
        *(span_of_dates(day, day) for day in (request.first_day, request.last_day)),
        str((request.last_day - request.first_day).days + 1),
        *(what + " ★" * request.starred, request.note, str(request.get_status_display())),
    ]
