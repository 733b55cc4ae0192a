from collections import defaultdict
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from pydantic import TypeAdapter, ValidationError

from rosterapp.models import Nurse, WishRound
from rosterapp.services.requests.wishes.marking import Marks
from rosterapp.services.requests.wishes.rounds import MOST_DAYS, check_round
from rosterapp.services.requests.wishes.sheet import NO_WISH
from rosterapp.web.forms import DateField, Guarded, as_field_error
from rosterapp.web.requests.wishes.looks import choices_in

STAR, NO_STAR = "star", "no_star"
PAINTED = TypeAdapter(list[tuple[int, date, str]])


class RoundForm(Guarded, forms.ModelForm):
    first_day = DateField(label=_("First day"))
    last_day = DateField(label=_("Last day"))
    closes_on = DateField(label=_("Closing date"), help_text=_("Nurses can change their wishes until this day ends."))
    wishes_each = forms.IntegerField(
        label=_("Wishes each"), help_text=_("Each day counts as one wish."), min_value=1, max_value=MOST_DAYS
    )

    class Meta:
        model = WishRound
        fields = ["first_day", "last_day", "closes_on", "wishes_each"]

    def clean(self) -> None:
        super().clean()
        if not self.errors:
            for name in self.Meta.fields:
                setattr(self.instance, name, self.cleaned_data[name])
            with as_field_error():
                check_round(self.instance)


class PaintForm(forms.Form):
    """The script sends each changed cell as a nurse's id, a date, and a choice or STAR or NO_STAR."""

    painted = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, wish_round: WishRound, data: Any = None) -> None:
        super().__init__(data)
        self.round = wish_round

    def clean_painted(self) -> dict[Nurse, Marks]:
        ward, first, last = self.round.ward, self.round.first_day, self.round.last_day
        nurses, known = ward.nurses.in_bulk(), {*choices_in(ward), NO_WISH, STAR, NO_STAR}
        stale = forms.ValidationError(_("The round, the nurses or the shifts have changed. Paint those wishes again."))
        try:
            painted = PAINTED.validate_json(self.cleaned_data["painted"] or "[]")
        except ValidationError:
            raise stale from None
        found: dict[Nurse, Marks] = defaultdict(Marks)
        for nurse_id, when, choice in painted:
            if nurse_id not in nurses or choice not in known or not first <= when <= last:
                raise stale
            marks = found[nurses[nurse_id]]
            if choice in (STAR, NO_STAR):
                marks.moves_star, marks.star = True, when if choice == STAR else marks.star
            else:
                marks.days[when] = choice
        return found
