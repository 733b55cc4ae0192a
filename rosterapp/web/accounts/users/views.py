"""The administrator's pages."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models.functions import Lower
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rosterapp.models import Ward
from rosterapp.services.accounts import members, users
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.web.access import Request, administrator_view
from rosterapp.web.accounts.users.forms import OwnerForm, UserForm
from rosterapp.web.forms import posted
from rosterapp.web.portal.links.reach import reach_of
from rosterapp.web.replies import announce, ask_first


@administrator_view
@require_safe
def index(request: Request) -> HttpResponse:
    context = {
        "people": User.objects.order_by("-is_active", Lower("username")),
        "orphans": members.wards_without_owner(),
    }
    return render(request, "accounts/users/list.html", context)


@administrator_view
@never_cache
def add(request: Request) -> HttpResponse:
    form = UserForm(posted(request))
    if request.method == "POST":
        with transaction.atomic():
            users.lock_users()
            if form.is_valid():
                form.instance.set_unusable_password()
                return _hand_over(request, form.save())
    lead = _("You will get a link to hand over, with which they choose their own password.")
    page = {"form": form, "title": _("Add a user"), "lead": lead, "button": _("Add user"), "back": _list()}
    return render(request, "form_page.html", page)


@administrator_view
@never_cache
def new_link(request: Request, user_id: int) -> HttpResponse:
    user = _someone_else(request, user_id)
    if request.method == "POST":
        return _hand_over(request, user)
    if user.is_active:
        consequence = _("They are signed out everywhere, and their password and any earlier link stop working.")
    else:
        consequence = _("Their account becomes active again, with the wards that they had.")
    question = _("Make a link for %(name)s to choose a password?") % {"name": display_name(user)}
    return ask_first(request, question, consequence, _("Yes, make the link"), _list())


@administrator_view
def deactivate(request: Request, user_id: int) -> HttpResponse:
    user = _someone_else(request, user_id)
    if request.method == "POST":
        users.deactivate(user)
        messages.success(request, _("%(name)s can no longer sign in.") % {"name": display_name(user)})
        return redirect(_list())
    consequence = _(
        "They are signed out at once and cannot sign in. Their changes stay in each ward's history, and you can "
        "reactivate them later. If they are a ward's only owner, you will be asked for a new one."
    )
    return ask_first(
        request, _("Deactivate %(name)s?") % {"name": display_name(user)}, consequence, _("Yes, deactivate"), _list()
    )


@administrator_view
def set_administrator(request: Request, user_id: int, administrator: bool) -> HttpResponse:
    user = get_object_or_404(User, pk=user_id)
    if request.method == "POST":
        users.set_administrator(user, administrator)
        done = _("%(name)s is now an administrator.") if administrator else _("%(name)s is no longer an administrator.")
        messages.success(request, done % {"name": display_name(user)})
        return redirect("home" if user == request.user else _list())
    question = (
        _("Make %(name)s an administrator?") if administrator else _("Should %(name)s stop being an administrator?")
    )
    consequence = _("An administrator can add users and reset anyone's password. Their own wards do not change.")
    return ask_first(request, question % {"name": display_name(user)}, consequence, _("Yes"), _list())


@administrator_view
def give_owner(request: Request, orphan_id: int) -> HttpResponse:
    ward, form = get_object_or_404(Ward, pk=orphan_id), OwnerForm(posted(request))
    members.need_no_owner(ward)
    if form.is_valid():
        members.appoint_owner(ward, form.cleaned_data["user"])
        announce(request)
        return redirect(_list())
    return render(
        request,
        "form_page.html",
        {"form": form, "title": _("Give %(ward)s an owner") % {"ward": ward}, "back": _list()},
    )


def _list() -> str:
    return reverse("users:list")


def _someone_else(request: Request, user_id: int) -> User:
    if user_id == request.user.pk:
        raise Refusal(_("That would lock you out. Use “Change password”, or ask another administrator."))
    return get_object_or_404(User, pk=user_id)


def _hand_over(request: Request, user: User) -> HttpResponse:
    reach, days = reach_of(request), settings.PASSWORD_RESET_TIMEOUT // (24 * 60 * 60)
    context = {"name": display_name(user), "link": reach.origin + users.issue_link(user), "days": days, "reach": reach}
    return render(request, "accounts/users/link.html", context)
