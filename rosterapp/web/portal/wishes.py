"""A nurse's calendar of wishes."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from rosterapp.models import Nurse, NurseLink
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.errors import Refusal
from rosterapp.services.requests.wishes.marking import Marks, send_own
from rosterapp.services.requests.wishes.rounds import is_open
from rosterapp.services.requests.wishes.sheet import NO_WISH, WishSheet, wished
from rosterapp.services.staff.availability import Availability
from rosterapp.web.duties.calendars import months_of
from rosterapp.web.forms import posted
from rosterapp.web.portal.access import nothing, own_view
from rosterapp.web.requests.wishes.looks import WishCell, choices_in, day_classes


class OwnWishesForm(forms.Form):
    """A list on each free day, which a phone opens as its own picker. Each also sends what it showed at first."""

    star = forms.TypedChoiceField(
        label=_("★ The one that matters most"),
        help_text=_("It goes before other wishes."),
        coerce=date.fromisoformat,
        empty_value=None,
        required=False,
        show_hidden_initial=True,
    )

    def __init__(self, sheet: WishSheet, nurse: Nurse, data: Any = None) -> None:
        super().__init__(data)
        self.days, self.choices = sheet.of(nurse), choices_in(sheet.ward)
        self.holidays = holidays_between(sheet.ward, sheet.dates[0], sheet.dates[-1])
        self.ward, availability = sheet.ward, Availability(sheet.ward, self.holidays)
        names = {when: format_date(when, "l j F") for when, day in self.days.items() if day.is_free}
        for when, name in names.items():
            day, workable = self.days[when], {"", *availability.shifts_for(nurse, when)}
            offered = [one for one in self.choices.values() if one.shift in workable or one.key == day.choice]
            self.fields[str(when)] = forms.ChoiceField(
                label=name,
                choices=[(NO_WISH, _("No wish")), *((one.key, one.name) for one in offered)],
                initial=day.choice,
                required=False,
                show_hidden_initial=True,
                widget=forms.Select({"aria-label": name, "data-day": when.isoformat()}),
            )
        starred = next((str(when) for when in names if self.days[when].starred), "")
        self.fields["star"].initial = starred
        days = [(str(when), name) for when, name in names.items()]
        self.fields["star"].choices = [("", _("None")), *days]  # type: ignore[attr-defined]

    def marks(self) -> Marks:
        given, changed = self.cleaned_data, self.changed_data
        days = {when: given[str(when)] for when in self.days if str(when) in changed}
        return Marks(days, "star" in changed, given["star"])

    def cells(self) -> dict[date, tuple[WishCell, forms.BoundField | None]]:
        return {
            when: (
                WishCell.of(day, self.choices, day_classes(self.ward, when, self.holidays)),
                self[str(when)] if day.is_free else None,
            )
            for when, day in self.days.items()
        }


@own_view
@require_http_methods(["GET", "HEAD", "POST"])
def calendar(request: HttpRequest, link: NurseLink, round_id: int) -> HttpResponse:
    nurse = link.nurse
    if (wish_round := nurse.ward.wish_rounds.filter(pk=round_id).first()) is None:
        return nothing()
    if not is_open(wish_round):
        raise Refusal(_("This round of wishes has closed. Speak to your head nurse."))
    sheet = WishSheet(wish_round)
    form = OwnWishesForm(sheet, nurse, posted(request))
    if form.is_valid():
        try:
            send_own(wish_round, nurse, form.marks())
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Your wishes are saved. You can change them until the closing date."))
            return redirect("own:home", link.token)
    context = {
        "form": form,
        "round": wish_round,
        "most": max(wish_round.wishes_each, len(wished(form.days))),
        "months": months_of(form.cells()),
        "texts": {key: choice.text for key, choice in form.choices.items()},
        "comes_first": sheet.claims[nurse.pk] > 0,
    }
    return render(request, "portal/wishes.html", {"nurse": nurse, "token": link.token, **context})


def rounds_for(nurse: Nurse, today: date) -> list[dict[str, Any]]:
    """For the nurse's own page: the rounds that are open, and those in which they have wishes still to come."""
    found = []
    for wish_round in nurse.ward.wish_rounds.filter(last_day__gte=today):
        days, choices = WishSheet(wish_round).of(nurse), choices_in(nurse.ward)
        can_wish = is_open(wish_round) and any(day.is_free for day in days.values())
        listed = [(day, choices[day.choice].name) for day in wished(days) if day.when >= today]
        if can_wish or listed:
            found.append({"round": wish_round, "is_open": can_wish, "wishes": listed})
    return found
