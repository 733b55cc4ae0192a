"""The rows of cover under a grid, on the page and on paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.planning.lineup import CoverDay, CoverRow
from rosterapp.planning.words import listing


@dataclass(frozen=True)
class CoverCells:
    need: CoverRow
    day_classes: Sequence[str]
    days: slice | None = None
    """Those on one printed sheet. By default, all."""

    @property
    def html(self) -> SafeString:
        """Built here, not in the template, because the editor draws it again after every key."""
        cells = list(zip(self.need.days, self.day_classes, strict=True))[self.days or slice(None)]
        return SafeString("".join(_cell(day, classes) for day, classes in cells))


def _cell(day: CoverDay, day_classes: str) -> str:
    """Only a shortage is red."""
    state = "gap" if day.short else "over" if day.over else "below-ideal" if day.is_below_ideal else ""
    title = f' title="{escape(" ".join(_notes(day)))}"' if state or day.away else ""
    return f'<td class="{f"{state} {day_classes}".strip()}"{title}>{day.count}<small>{day.needed}</small></td>'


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
