from django.contrib.auth.models import User
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.accounts import members
from rosterapp.services.history import display_name
from rosterapp.web.access import Request, ward_view
from rosterapp.web.accounts.members.forms import MEANINGS, AccessForm, MemberForm
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first


@ward_view(Access.VIEWER)
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    found = ward.memberships.select_related("user").order_by("-access", "user__username")
    return render(request, "accounts/members/list.html", {"members": found, "meanings": MEANINGS})


@ward_view(Access.OWNER, archived=True)
def add(request: Request, ward: Ward) -> HttpResponse:
    form = MemberForm(ward, posted(request))
    if form.is_valid():
        return _give(request, form.cleaned_data["user"], form.cleaned_data["access"])
    page = {"form": form, "title": _("Add a colleague"), "button": _("Give access"), "back": _list(ward)}
    return render(request, "form_page.html", page)


@ward_view(Access.OWNER, archived=True)
def edit(request: Request, ward: Ward, member_id: int) -> HttpResponse:
    member = get_object_or_404(ward.memberships, pk=member_id)
    form = AccessForm(posted(request), initial={"access": member.access})
    if form.is_valid():
        return _give(request, member.user, form.cleaned_data["access"])
    return render(request, "form_page.html", {"form": form, "title": display_name(member.user), "back": _list(ward)})


@ward_view(Access.OWNER, archived=True)
def remove(request: Request, ward: Ward, member_id: int) -> HttpResponse:
    user = get_object_or_404(ward.memberships, pk=member_id).user
    if request.method != "POST":
        question = _("Take away the access of %(name)s?") % {"name": display_name(user)}
        consequence = _("They can no longer open this ward. Their changes stay in its history.")
        return ask_first(request, question, consequence, _("Yes, take it away"), _list(ward))
    members.take_access(ward, user)
    announce(request)
    return redirect("home" if user == request.user else _list(ward))


def _give(request: Request, user: User, access: Access) -> HttpResponse:
    members.give_access(request.ward, user, access)
    announce(request)
    return redirect(_list(request.ward))


def _list(ward: Ward) -> str:
    return reverse("members:list", args=[ward.pk])
