from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.web.forms import Guarded


class PublishForm(Guarded, forms.Form):
    """Refuses to publish if the cells, the warnings or the version to be replaced have changed since it was shown."""

    overtaken = _("This draft or its warnings changed while this page was open. Read it again, then publish.")

    accept = forms.BooleanField(
        label=_("I have seen these warnings and want to publish anyway"),
        error_messages={"required": _("Tick this to publish against a must-rule.")},
    )
    reason = forms.CharField(label=_("Note on this version"), help_text=_("Optional."), max_length=500, required=False)

    def __init__(self, data: Any, revision: int, broken: list[str], replaces: int | None) -> None:
        super().__init__(data, initial={"revision": revision, "broken": broken, "replaces": replaces})
        if not broken:
            del self.fields["accept"]
