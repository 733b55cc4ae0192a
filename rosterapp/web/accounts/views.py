from contextlib import nullcontext
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login, logout
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.cache import add_never_cache_headers
from django.utils.decorators import method_decorator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from rosterapp.services.accounts import first_account, users
from rosterapp.services.errors import Refusal
from rosterapp.web.accounts.forms import ChangePasswordForm, ChoosePasswordForm, EmailForm, NewAccountForm, SignInForm
from rosterapp.web.accounts.held import Held
from rosterapp.web.forms import posted
from rosterapp.web.typed_request import Request

PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


@method_decorator(login_not_required, name="dispatch")
class SignIn(auth.LoginView):
    form_class = SignInForm
    redirect_authenticated_user = True

    def get_template_names(self) -> list[str]:
        return ["accounts/no_account.html" if first_account.is_needed() else "accounts/sign_in.html"]

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        response = super().dispatch(request, *args, **kwargs)
        if request.user.is_authenticated and (held := Held.unsealed(request.POST.get("held", ""))):
            return held.offer(request, gettext("You are signed in again."))
        return response

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(held=self.request.POST.get("held"), **kwargs)


def sign_in_page(request: HttpRequest, status: int, **context: Any) -> HttpResponse:
    response = render(request, "accounts/sign_in.html", {"form": SignInForm(request), **context}, status=status)
    add_never_cache_headers(response)
    return response


def locked_out(request: HttpRequest, response: HttpResponse, credentials: Any) -> HttpResponse:
    minutes = int(settings.AXES_COOLOFF_TIME.total_seconds() // 60)
    carried = {name: request.POST.get(name, "") for name in ("held", "next")}
    return sign_in_page(request, 429, locked_minutes=minutes, **carried)


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    """Needs no sign-in. Otherwise signing out of an expired session would first ask the user to sign in."""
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


def change_email(request: Request) -> HttpResponse:
    form = EmailForm(posted(request), instance=request.user)
    if form.is_valid():
        form.save(commit=False).save(update_fields=["email"])
        messages.success(request, _("Your address is saved.") if request.user.email else _("You will get no email."))
        return redirect("home")
    lead = _("In wards that send email, you hear here when a request, a swap or a volunteer waits for your answer.")
    page = {"form": form, "title": _("Your email address"), "lead": lead, "back": reverse_lazy("home")}
    return render(request, "form_page.html", page)


@login_not_required
@never_cache
@sensitive_post_parameters()
def create_first_account(request: HttpRequest) -> HttpResponse:
    if not first_account.is_needed():
        if not request.user.is_authenticated:
            messages.info(request, _("The first account has already been created. Sign in with it."))
        return redirect("login")
    # The key is in the query string and not in the path, because error logs record the path.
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


@login_not_required
@never_cache
@sensitive_post_parameters()
def choose_password(request: HttpRequest) -> HttpResponse:
    writing = request.method == "POST"
    with transaction.atomic() if writing else nullcontext():
        user = users.holder_of(request.GET.get("key", ""), lock=writing)
        if user is None:
            advice = _("It has been used, has run out or is incomplete. Ask an administrator for a new one.")
            context = {"title": _("This link no longer works"), "advice": advice}
            return render(request, "error.html", context, status=403)
        form = ChoosePasswordForm(user, request.POST if writing else None)
        if form.is_valid():
            users.unlock(form.save())
            login(request, user, backend=PASSWORD_BACKEND)
            messages.success(
                request, _("Your password is set. Next time, sign in as %(name)s.") % {"name": user.username}
            )
            return redirect("home")
    lead = _("Your username is %(name)s. The link that brought you here works only once.") % {"name": user.username}
    page = {"form": form, "title": _("Choose your password"), "lead": lead, "button": _("Save and sign in")}
    return render(request, "form_page.html", page)
