"""What the cover forms share."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.planning.limits import MAX_NURSES
from rosterapp.services.cover.needs import Need

ENDS = {"least": _("at least"), "ideal": _("ideally"), "most": _("at most")}


class HeadCount(forms.IntegerField):
    def __init__(self, **options: Any) -> None:
        wrong = _("Type a whole number from 0 to %(most)d.") % {"most": MAX_NURSES}
        errors = dict.fromkeys(("invalid", "min_value", "max_value"), wrong)
        super().__init__(min_value=0, max_value=MAX_NURSES, required=False, error_messages=errors, **options)

    @classmethod
    def in_a_table(cls, place: str, end: str) -> "HeadCount":
        """It has no label in sight, so it is given a spoken one."""
        spoken = f"{place}, {ENDS[end]}"
        return cls(label=spoken, widget=forms.NumberInput({"aria-label": spoken}))


def out_of_order(need: Need) -> dict[str, Any]:
    """What is wrong with its numbers, by the one to change."""
    least, most, ideal = need
    if least is not None and most is not None and most < least:
        return {"most": _("The most cannot be below the least.")}
    if ideal is not None and ideal <= (least or 0):
        return {"ideal": _("The ideal must be above the least. Leave it empty if they are the same.")}
    if ideal is not None and most is not None and most < ideal:
        return {"ideal": _("The ideal cannot be above the most.")}
    return {}
