from typing import Any

from django.conf import settings
from django.contrib.auth import forms as auth
from django.contrib.auth.models import User
from django.forms import Field, ModelForm
from django.utils.translation import gettext_lazy as _

from rosterapp.services.accounts import users


def word_new_password(first: Field, again: Field) -> None:
    """One plain sentence in place of Django's list of rules."""
    advice = _("At least %(length)d characters, and hard to guess. Three unrelated words work well.")
    first.help_text = advice % {"length": settings.MIN_PASSWORD_LENGTH}
    again.label = _("Type it again")
    again.help_text = ""


class NewPasswordErrors(auth.SetPasswordMixin):
    def validate_password_for_user(self, user: Any, password_field_name: str = "password2") -> None:
        """Report a weak password at the first box, which is the one to change. Django reports it at the second."""
        super().validate_password_for_user(user, password_field_name.replace("2", "1"))


class SignInForm(auth.AuthenticationForm):
    error_messages = {
        **auth.AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is not right. Check them, and that Caps Lock is off."),
    }

    def clean_username(self) -> str:
        """A phone's keyboard capitalises the first letter, so the name is matched in any case."""
        typed: str = self.cleaned_data["username"]
        found = users.named(typed)
        return found[0].username if len(found) == 1 else typed


class NewAccountForm(NewPasswordErrors, auth.UserCreationForm):
    class Meta:
        model = User
        fields = ["first_name", "username"]
        field_classes = {"username": auth.UsernameField}
        labels = {"first_name": _("Your name (optional)")}
        help_texts = {
            "first_name": _("Shown beside the changes that you make."),
            "username": _("What you will type to sign in, such as aminah or your email address. No spaces."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["username"].widget.attrs["autofocus"]
        self.fields["first_name"].widget.attrs["autocomplete"] = "name"
        word_new_password(self.fields["password1"], self.fields["password2"])


class ChangePasswordForm(NewPasswordErrors, auth.PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        word_new_password(self.fields["new_password1"], self.fields["new_password2"])


class ChoosePasswordForm(NewPasswordErrors, auth.SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        word_new_password(self.fields["new_password1"], self.fields["new_password2"])


class EmailForm(ModelForm):
    class Meta:
        model = User
        fields = ["email"]
        labels = {"email": _("Email address")}
        help_texts = {"email": _("Leave it empty to get no email.")}
