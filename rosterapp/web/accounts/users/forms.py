from django import forms
from django.utils.translation import gettext_lazy as _

from rosterapp.services.accounts import users
from rosterapp.web.accounts.forms import NewAccountForm
from rosterapp.web.accounts.members.forms import UserField


class UserForm(forms.ModelForm):
    class Meta(NewAccountForm.Meta):
        fields = ["first_name", "username", "is_superuser"]
        labels = {"first_name": _("Name"), "is_superuser": _("Administrator")}
        help_texts = {
            "first_name": _("Shown beside the changes that they make."),
            "username": _("What they will type to sign in, such as aminah or an email address. No spaces."),
            "is_superuser": _("Can add users and reset anyone's password."),
        }

    def clean_username(self) -> str:
        name: str = self.cleaned_data["username"]
        if users.named(name):
            raise forms.ValidationError(_("Someone already has that username."))
        return name


class OwnerForm(forms.Form):
    user = UserField(label=_("New owner"))
