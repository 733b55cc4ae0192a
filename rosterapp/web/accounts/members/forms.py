from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Access, Ward

MEANINGS = [
    (Access.VIEWER.value, _("Viewer: reads and prints rosters, and never sees why someone is on leave")),
    (Access.EDITOR.value, _("Editor: also changes the set-up, leave and rosters, and publishes")),
    (Access.OWNER.value, _("Owner: also decides who has access, anonymises nurses, and archives the ward")),
]


class UserField(forms.ModelChoiceField):
    def __init__(self, **options: Any) -> None:
        active = User.objects.filter(is_active=True).order_by(Lower("username"))
        super().__init__(active, empty_label=_("Choose…"), **options)

    def label_from_instance(self, user: Any) -> str:
        return f"{user.get_full_name()} ({user.username})" if user.get_full_name() else user.username


class AccessForm(forms.Form):
    access = forms.TypedChoiceField(
        label=_("Access"),
        choices=MEANINGS,
        coerce=lambda value: Access(int(value)),
        initial=Access.VIEWER.value,
        widget=forms.RadioSelect,
    )


class MemberForm(AccessForm):
    user = UserField(label=_("Colleague"), help_text=_("If someone is not listed, ask an administrator to add them."))
    field_order = ["user", "access"]

    def __init__(self, ward: Ward, *args: Any) -> None:
        super().__init__(*args)
        field: Any = self.fields["user"]
        field.queryset = field.queryset.exclude(memberships__ward=ward)
