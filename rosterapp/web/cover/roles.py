"""The table of cover by role, which is part of the cover form."""

from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import ShiftType, Ward
from rosterapp.planning.words import listing
from rosterapp.services.cover.needs import Need
from rosterapp.services.rules.role_cover import Days, RoleLine, role_lines, set_role_lines
from rosterapp.web.cover.fields import HeadCount, out_of_order

DAYS = [(Days.ALL.value, _("Every day")), (Days.WEEKDAYS.value, _("Weekdays")), (Days.WEEKEND.value, _("Weekends"))]
ENDS = ("least", "ideal")
SPARE_LINES = 4
SENT = "by-role"
"""A hidden field. A post without it leaves the table as it is."""


class RoleTable:
    """Adds its fields, named like `role2-who` and `role2-12-least`, to a form."""

    def __init__(self, form: forms.Form, ward: Ward, shifts: Sequence[ShiftType]) -> None:
        self.form, self.ward = form, ward
        self.shifts = [shift for shift in shifts if not shift.fixed_only]
        self.groups = {group.pk: group for group in ward.groups.all()}
        self.roles = [group for group in self.groups.values() if group.is_role and group.counts_toward_cover]
        self.stored = role_lines(ward)
        suggested = [RoleLine(frozenset([role.pk])) for role in self.roles] if len(self.roles) > 1 else []
        self.lines = [*(self.stored or suggested), *[RoleLine(frozenset())] * SPARE_LINES] if self.groups else []
        form.fields[SENT] = forms.CharField(widget=forms.HiddenInput, required=False, initial="1")
        for number, line in enumerate(self.lines):
            self._add_fields(number, line)

    def _add_fields(self, number: int, line: RoleLine) -> None:
        fields, initial, key = self.form.fields, self.form.initial, f"role{number}"
        place = _("Line %(number)d") % {"number": number + 1}
        fields[f"{key}-who"] = forms.TypedMultipleChoiceField(
            label=_("%(line)s, who counts") % {"line": place},
            choices=[(pk, group.name) for pk, group in self.groups.items()],
            coerce=int,
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        spoken = _("%(line)s, days") % {"line": place}
        widget = forms.Select({"aria-label": spoken})
        fields[f"{key}-days"] = forms.ChoiceField(label=spoken, choices=DAYS, widget=widget, required=False)
        initial[f"{key}-who"], initial[f"{key}-days"] = sorted(line.groups), line.days.value
        for shift in self.shifts:
            for end in ENDS:
                fields[f"{key}-{shift.pk}-{end}"] = HeadCount.in_a_table(f"{place}, {shift.name}", end)
                initial[f"{key}-{shift.pk}-{end}"] = getattr(line.needs.get(shift.code, Need()), end)

    def check(self) -> None:
        seen: dict[tuple[frozenset[int], Days, str], int] = {}
        for number, line in self._entered():
            if not line.groups and f"role{number}-who" not in self.form.errors:
                self.form.add_error(f"role{number}-who", _("Tick a role, or empty this line's numbers."))
            for shift in (shift for shift in self.shifts if shift.code in line.needs):
                for end, error in out_of_order(line.needs[shift.code]).items():
                    self.form.add_error(f"role{number}-{shift.pk}-{end}", error)
                if (first := seen.setdefault((line.groups, line.days, shift.code), number)) != number:
                    error = _("Line %(number)d already says this. Keep one of the two.") % {"number": first + 1}
                    self.form.add_error(f"role{number}-{shift.pk}-least", error)

    def save(self) -> None:
        if self.form.cleaned_data[SENT]:
            set_role_lines(self.ward, [line for _number, line in self._entered()])

    def _entered(self) -> Iterator[tuple[int, RoleLine]]:
        """The lines that have a number."""
        given = self.form.cleaned_data
        for number in range(len(self.lines)):
            key = f"role{number}"
            typed = {s.code: Need(**{end: given.get(f"{key}-{s.pk}-{end}") for end in ENDS}) for s in self.shifts}
            if needs := {code: need for code, need in typed.items() if need.least or need.ideal}:
                days = Days(given.get(f"{key}-days") or Days.ALL)
                yield number, RoleLine(frozenset(given.get(f"{key}-who", ())), needs, days)

    @property
    def marker(self) -> forms.BoundField:
        return self.form[SENT]

    def rows(self) -> Iterator[dict[str, Any]]:
        for number in range(len(self.lines)):
            who = self.form[f"role{number}-who"]
            ticked = set(map(str, who.value() or ()))
            boxes = [[self.form[f"role{number}-{shift.pk}-{end}"] for end in ENDS] for shift in self.shifts]
            yield {
                "who": who,
                "names": listing([group.name for pk, group in self.groups.items() if str(pk) in ticked], either=True),
                "days": self.form[f"role{number}-days"],
                "boxes": boxes,
                "has_numbers": any(box.value() for pair in boxes for box in pair),
            }
