from typing import Any

from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from rosterapp.services import first_account
from rosterapp.services.errors import Refusal
from rosterapp.web.accounts.forms import ChangePasswordForm, NewAccountForm, SignInForm

PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


class SignIn(auth.LoginView):
    form_class = SignInForm
    redirect_authenticated_user = True

    def get_template_names(self) -> list[str]:
        return ["accounts/no_account.html" if first_account.is_needed() else "accounts/sign_in.html"]


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    """Open to all, or signing out of an expired session would ask her to sign in first."""
    logout(request)
    messages.success(request, _("You have signed out."))
    return redirect("login")


class ChangePassword(SuccessMessageMixin, auth.PasswordChangeView):
    form_class = ChangePasswordForm
    template_name = "form_page.html"
    title = _("Change your password")
    success_url = reverse_lazy("home")
    success_message = _("Your password is changed. Any other computer where you were signed in is now signed out.")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(button=_("Change password"), back=self.success_url, **kwargs)


@login_not_required
@never_cache
@sensitive_post_parameters()
def create_first_account(request: HttpRequest) -> HttpResponse:
    if not first_account.is_needed():
        if not request.user.is_authenticated:
            messages.info(request, _("The first account has already been created. Sign in with it."))
        return redirect("login")
    # The key is in the query because error logs name the path.
    if not first_account.accepts(request.GET.get("key", "")):
        return render(request, "accounts/no_account.html", {"wrong_link": True}, status=403)
    form = NewAccountForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        user = form.save(commit=False)
        try:
            first_account.create(user)
        except Refusal as refusal:
            messages.info(request, str(refusal))
            return redirect("login")
        login(request, user, backend=PASSWORD_BACKEND)
        messages.success(request, _("Your account is ready. Next time, sign in as %(name)s.") % {"name": user.username})
        return redirect("home")
    context = {
        "form": form,
        "title": _("Create the first account"),
        "lead": _("Welcome. This account will be the administrator's. The link that brought you here works only once."),
        "button": _("Create account"),
    }
    return render(request, "form_page.html", context)
