"""Names cells, nurses, days and numbers the way a head nurse says them."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from fractions import Fraction
from functools import cached_property

from rosterapp.planning.fields import HOLIDAY, LEAVE, OFF, WEEKDAYS, WORK
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import gettext_noop, ngettext
from rosterapp.planning.wardfile import Shift

WEEKDAY_NAMES = (
    gettext_noop("Monday"),
    gettext_noop("Tuesday"),
    gettext_noop("Wednesday"),
    gettext_noop("Thursday"),
    gettext_noop("Friday"),
    gettext_noop("Saturday"),
    gettext_noop("Sunday"),
)
MONTH_NAMES = (
    gettext_noop("January"),
    gettext_noop("February"),
    gettext_noop("March"),
    gettext_noop("April"),
    gettext_noop("May"),
    gettext_noop("June"),
    gettext_noop("July"),
    gettext_noop("August"),
    gettext_noop("September"),
    gettext_noop("October"),
    gettext_noop("November"),
    gettext_noop("December"),
)
LONGEST_LIST = 6


def number(value: float | Fraction) -> str:
    whole, _point, decimals = f"{float(value):.2f}".rstrip("0").partition(".")
    # Translators: a number with your language's decimal sign, such as 37.5.
    return _("%(whole)s.%(decimals)s") % {"whole": whole, "decimals": decimals} if decimals else whole


def signed(value: float | Fraction) -> str:
    """With a plus or a true minus sign, except for 0."""
    size = number(abs(float(value)))
    return size if size == "0" else f"{'+' if value > 0 else '−'}{size}"


def quantity(value: float | Fraction, unit: str = "days") -> str:
    forms = {
        "days": lambda count: ngettext("%(count)s day", "%(count)s days", count),
        "hours": lambda count: ngettext("%(count)s hour", "%(count)s hours", count),
        "days off": lambda count: ngettext("%(count)s day off", "%(count)s days off", count),
        "nights": lambda count: ngettext("%(count)s night", "%(count)s nights", count),
        "shifts": lambda count: ngettext("%(count)s shift", "%(count)s shifts", count),
        "nurses": lambda count: ngettext("%(count)s nurse", "%(count)s nurses", count),
        "weekends": lambda count: ngettext("%(count)s weekend", "%(count)s weekends", count),
    }
    return forms[unit](int(value) if value == int(value) else 2) % {"count": number(value)}


def about_how_long(days: int) -> str:
    """Exact while it is short: "10 days", "6 weeks", "about 13 months", "about 4 years"."""
    if days > 700:
        years = round(days / 365.25)
        return ngettext("about %(count)d year", "about %(count)d years", years) % {"count": years}
    if days > 120:
        months = round(days / 30.44)
        return ngettext("about %(count)d month", "about %(count)d months", months) % {"count": months}
    return (
        quantity(days) if days % 7 else ngettext("%(count)d week", "%(count)d weeks", days // 7) % {"count": days // 7}
    )


def between(low: float | None, high: float | None, unit: str = "days") -> str:
    if low is None:
        # Translators: a limit with no least and no most.
        return _("any number") if high is None else _("at most %(amount)s") % {"amount": quantity(high, unit)}
    if high is None:
        # Translators: amount is such as "3 days" or "2 nurses".
        return _("at least %(amount)s") % {"amount": quantity(low, unit)}
    if low == high:
        return _("exactly %(amount)s") % {"amount": quantity(low, unit)}
    # Translators: a range, such as "2 to 4 days".
    return _("%(low)s to %(high)s") % {"low": number(low), "high": quantity(high, unit)}


def quoted_listing(texts: Iterable[str]) -> str:
    return listing([_("“%(text)s”") % {"text": text} for text in texts])


def listing(items: Sequence[str], either: bool = False) -> str:
    if len(items) > LONGEST_LIST:
        # Translators: ends a long list of names or days.
        items = [*items[: LONGEST_LIST - 1], _("%(count)d others") % {"count": len(items) - LONGEST_LIST + 1}]
    if len(items) < 2:
        return "".join(items)
    joined = _("%(first)s or %(last)s") if either else _("%(first)s and %(last)s")
    return joined % {"first": ", ".join(items[:-1]), "last": items[-1]}


def day_and_month(when: date) -> str:
    return _("%(day)d %(month)s") % {"day": when.day, "month": _(MONTH_NAMES[when.month - 1])}


def full_date(when: date) -> str:
    values = {"day": when.day, "month": _(MONTH_NAMES[when.month - 1]), "year": when.year}
    return _("%(day)d %(month)s %(year)d") % values


def with_dates(sentence: str, first: date | None, last: date | None) -> str:
    """A rule's sentence, with the dates between which it holds."""
    if first and last:
        text = _("%(rule)s, from %(first)s to %(last)s")
    elif first or last:
        text = _("%(rule)s, from %(first)s") if first else _("%(rule)s, until %(last)s")
    else:
        return sentence
    dates = {key: full_date(when) for key, when in (("first", first), ("last", last)) if when}
    return text % {"rule": sentence, **dates}


def is_whole_month(first: date, last: date) -> bool:
    return first == last.replace(day=1) and (last + timedelta(1)).day == 1


def span_of_dates(first: date, last: date) -> str:
    if is_whole_month(first, last):
        return f"{_(MONTH_NAMES[first.month - 1])} {first.year}"
    end = f"{day_and_month(last)} {last.year}"
    if first == last:
        return end
    start = day_and_month(first) if first.year == last.year else f"{day_and_month(first)} {first.year}"
    return _("%(first)s to %(last)s") % {"first": start, "last": end}


def shift_times(shift: Shift, dates: Sequence[date]) -> str:
    """For a legend: "07:00–14:00", or "07:00–14:00, then 07:30–14:30 from 15 March"."""
    (_dates, opening), *later = shift.spells(dates)
    text = f"{opening.start}–{opening.end}"
    for its_dates, then in later:
        values = {"before": text, "times": f"{then.start}–{then.end}", "day": day_and_month(its_dates[0])}
        # Translators: a shift whose times change, such as "07:00–14:00, then 07:30–14:30 from 15 March".
        text = _("%(before)s, then %(times)s from %(day)s") % values
    return text


def weekday(when: date) -> str:
    return _(WEEKDAY_NAMES[when.weekday()])


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


class Words:
    """Remembers what it has worded, so it serves one language."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._cells: dict[tuple[str, ...], str] = {}
        self._days: dict[int, str] = {}

    @cached_property
    def _spent(self) -> dict[tuple[str, ...], str]:
        return {}

    def cells(self, listed: Sequence[str]) -> str:
        if (key := tuple(listed)) not in self._cells:
            # Translators: in place of a shift's name: any shift, a day off, and leave.
            special = {WORK: _("duty"), OFF: _("rest"), LEAVE: _("leave")}
            self._cells[key] = listing(
                [special.get(code) or self.layout.shifts[code].name for code in key], either=True
            )
        return self._cells[key]

    def spent(self, listed: Sequence[str]) -> str:
        """How days are spent: "on Night", "on duty", "off or on leave"."""
        if (key := tuple(listed)) not in self._spent:
            others = [code for code in listed if code != OFF]
            # Translators: how a day is spent, as in "3 days off" and "2 days on Night".
            parts = [_("off")] * (OFF in listed) + (
                [_("on %(shifts)s") % {"shifts": self.cells(others)}] if others else []
            )
            self._spent[key] = listing(parts, either=True)
        return self._spent[key]

    def days(self, listed: Sequence[int | str]) -> str:
        return listing([self._named_day(word) for word in listed])

    def day(self, day: int) -> str:
        if day not in self._days:
            self._days[day] = self._day(day)
        return self._days[day]

    def _day(self, day: int) -> str:
        when = self.layout.dates[day]
        if not self.layout.cyclic:
            return f"{weekday(when)} {day_and_month(when)}"
        if self.layout.days % 7:
            return _("day %(number)d") % {"number": day + 1}
        return _("day %(number)d (%(weekday)s)") % {"number": day + 1, "weekday": weekday(when)}

    def row(self, nurse: int) -> str:
        """In a rotating plan a row is nobody's own: everyone works it in turn."""
        rotating = self.layout.ward.plan.kind == "rotating"
        return _("Line %(number)d") % {"number": nurse + 1} if rotating else self.layout.names[nurse]

    def stretch(self, miss: Miss) -> str:
        """Whose consecutive days a miss lies in."""
        (nurse, first), (last_nurse, last) = miss.places[0], miss.places[-1]
        values = {
            "row": self.row(nurse),
            "first": self.day(first),
            "next": self.row(last_nurse),
            "last": self.day(last),
        }
        if len(miss.places) == 1:
            return _("%(row)s, %(first)s") % values
        if nurse == last_nurse:
            return _("%(row)s, %(first)s to %(last)s") % values
        # Translators: from a day in one line of a master plan to a day in the next line.
        return _("%(row)s, %(first)s to %(next)s, %(last)s") % values

    def _named_day(self, word: int | str) -> str:
        if isinstance(word, int):
            return self.day(word - 1)
        if word == HOLIDAY:
            return _("public holidays")
        return _(WEEKDAY_NAMES[WEEKDAYS.index(word)]) if word in WEEKDAYS else day_and_month(date.fromisoformat(word))
