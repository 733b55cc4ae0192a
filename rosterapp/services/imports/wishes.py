"""What a list's row wishes for on this ward, and how that stands with its round."""

from collections import defaultdict
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestKind, ShiftType, Ward, WishRound
from rosterapp.planning.words import listing
from rosterapp.services.errors import Refusal
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.wishes import read_wish


class ListedWishes:
    def __init__(self, ward: Ward) -> None:
        self._shifts, self._rounds = list(ward.shifts.filter(fixed_only=False)), list(ward.wish_rounds.all())
        self._days: dict[tuple[int, WishRound], set[date]] = defaultdict(set)
        self._stars: dict[tuple[int, WishRound], LeaveRequest] = {}
        self._starred_in_row: dict[tuple[int, WishRound], int] = {}
        self.unstarred: list[LeaveRequest] = []
        """Stored wishes whose star the list moves to another day."""
        for wish in LeaveRequest.objects.of(ward).wishes().standing() if self._rounds else ():
            self.count(wish)
            if wish.starred and (its := self._round_on(wish.first_day)):
                self._stars[wish.nurse_id, its] = wish

    def meaning(self, text: str) -> tuple[RequestKind, ShiftType | None]:
        """A shift's own name or letter stands over the usual words, so that a shift called X is not a day off."""
        wish = read_wish(text)
        for key in (name_key(text), wish.shift, wish.shift.removesuffix("s")):
            for shift in self._shifts:
                if key and key in (name_key(shift.code), name_key(shift.name), read_wish(shift.name).shift):
                    avoids = wish.avoids and key != name_key(text)
                    return RequestKind.NOT_SHIFT if avoids else RequestKind.SHIFT, shift
        if not wish.shift:
            return RequestKind.DAY_OFF, None
        message = _("“%(wish)s” is not understood. Write “Day off”, a shift (%(shifts)s), or “not” and a shift.")
        raise Refusal(message % {"wish": text, "shifts": listing([shift.name for shift in self._shifts], either=True)})

    def star(self, wish: LeaveRequest, row: int) -> None:
        if wish.first_day != wish.last_day:
            raise Refusal(_("A star is for one day. Give that day a row of its own."))
        if its := self._round_on(wish.first_day):
            key = wish.nurse_id, its
            if (earlier := self._starred_in_row.setdefault(key, row)) != row:
                message = _("%(name)s already has a star in row %(row)d. Keep one of the two.")
                raise Refusal(message % {"name": wish.nurse.name, "row": earlier})
            if key in self._stars and self._stars[key] != wish:
                self.unstarred.append(self._stars[key])
        wish.starred = True

    def count(self, wish: LeaveRequest) -> str:
        """Returns a remark where the nurse now has more than a round's number. The head nurse may allow that."""
        remark = ""
        for its in self._rounds:
            if dates := wish.dates(its.first_day, its.last_day):
                self._days[wish.nurse_id, its].update(dates)
                if len(self._days[wish.nurse_id, its]) > its.wishes_each:
                    remark = _("This is more than the round's number of wishes, which is %(most)d.") % {
                        "most": its.wishes_each
                    }
        return remark

    def _round_on(self, when: date) -> WishRound | None:
        return next((its for its in self._rounds if its.first_day <= when <= its.last_day), None)
