from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Ward
from rosterapp.sheets.names import tidy_name
from rosterapp.sheets.wall import MOST_LINES_TO_SIGN, Detail
from rosterapp.web.forms import Guarded, NameField

LONGEST_LINE = 80


class WallForm(Guarded, forms.ModelForm):
    wall_title = NameField(
        label=_("Title"), help_text=_("The ward's name and the dates are always printed too."), required=False
    )
    wall_columns = forms.MultipleChoiceField(
        label=_("Columns beside the name"),
        help_text=_("Someone who has no grade shows their role. Everyone who can open the ward sees these columns."),
        choices=[
            (Detail.NUMBER.value, _("Number (1, 2, 3…)")),
            (Detail.GRADE.value, _("Grade")),
            (Detail.STAFF_NUMBER.value, _("Staff number")),
        ],
        required=False,
        widget=forms.CheckboxSelectMultiple({"class": "inline"}),
    )
    lines_to_sign = forms.CharField(
        label=_("Lines to sign"),
        help_text=_("One on each line, such as “Prepared by” and “Approved by”."),
        required=False,
        widget=forms.Textarea({"rows": MOST_LINES_TO_SIGN}),
    )

    class Meta:
        model = Ward
        fields = ["wall_title", "wall_columns", "lines_to_sign"]

    def clean_lines_to_sign(self) -> str:
        lines = [line for line in map(tidy_name, self.cleaned_data["lines_to_sign"].splitlines()) if line]
        if len(lines) > MOST_LINES_TO_SIGN or any(len(line) > LONGEST_LINE for line in lines):
            limits = {"lines": MOST_LINES_TO_SIGN, "length": LONGEST_LINE}
            raise forms.ValidationError(_("There is room for %(lines)d lines of %(length)d characters.") % limits)
        return "\n".join(lines)
