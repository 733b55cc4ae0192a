"""The rows of cover under a grid, on the page and on paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.planning.lineup import CoverDay, CoverRow
from rosterapp.planning.words import listing
from rosterapp.web.rosters.grid_links import GridLinks


@dataclass(frozen=True)
class CoverCells:
    need: CoverRow
    day_classes: Sequence[str]
    days: slice | None = None
    """Those on one printed sheet. By default, all."""
    links: GridLinks | None = None

    @property
    def leads_to(self) -> str:
        return self.links.shift(self.need.main_shift) if self.links else ""

    @property
    def html(self) -> SafeString:
        """Built here, not in the template, because the editor draws it again after every key."""
        cells = list(enumerate(zip(self.need.days, self.day_classes, strict=True)))[self.days or slice(None)]
        return SafeString("".join(_cell(day, classes, self._address(number, day)) for number, (day, classes) in cells))

    def _address(self, number: int, day: CoverDay) -> str:
        """Only a gap is a real link, or the keyboard would stop at every figure."""
        return self.links.shift(self.need.main_shift, number) if self.links and day.short else ""


def _cell(day: CoverDay, day_classes: str, address: str) -> str:
    """Only a shortage is red."""
    state = "gap" if day.short else "over" if day.over else "below-ideal" if day.is_below_ideal else ""
    title = f' title="{escape(" ".join(_notes(day)))}"' if state or day.away else ""
    text = f"{day.count}<small>{day.needed}</small>"
    text = f'<a href="{escape(address)}">{text}</a>' if address else text
    return f'<td class="{f"{state} {day_classes}".strip()}"{title}>{text}</td>'


def _notes(day: CoverDay) -> Iterator[str]:
    if day.short and day.short_during:
        text = ngettext("%(count)d short, %(hours)s.", "%(count)d short, %(hours)s.", day.short)
        yield text % {"count": day.short, "hours": day.short_during}
    elif day.short:
        yield ngettext("%(count)d short.", "%(count)d short.", day.short) % {"count": day.short}
    if day.over:
        yield ngettext("%(count)d more than the most.", "%(count)d more than the most.", day.over) % {"count": day.over}
    if day.is_below_ideal:
        yield _("The ideal is %(count)d.") % {"count": day.ideal}
    if day.away:
        yield ngettext("%(names)s is away.", "%(names)s are away.", len(day.away)) % {"names": listing(day.away)}
