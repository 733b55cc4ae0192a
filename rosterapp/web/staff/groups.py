"""The page of roles and skills."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rosterapp.models import Group, Ward
from rosterapp.services.staff.groups import add_group, delete_group, groups_with_counts, rules_affected, save_group
from rosterapp.services.staff.nurses import Names
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce
from rosterapp.web.staff.forms import GroupForm

USUAL_ROLES = (
    (gettext_lazy("Head nurse"), True),
    (gettext_lazy("Team leader"), True),
    (gettext_lazy("Senior"), True),
    (gettext_lazy("Staff nurse"), True),
    (gettext_lazy("Student"), False),
)


@ward_view()
def group_list(request: Request, ward: Ward) -> HttpResponse:
    posted = request.POST.get("add")
    forms = {
        kind: GroupForm(Group(ward=ward, is_role=kind == "role"), request.POST if posted == kind else None, kind)
        for kind in ("role", "skill")
    }
    form = forms.get(posted or "")
    if form and form.is_valid():
        add_group(form.instance)
        announce(request)
        return redirect("nurses:groups", ward.pk)
    groups, names = list(groups_with_counts(ward).prefetch_related("rules")), Names(ward)
    context = {
        "form": form,
        "forms": forms,
        "roles": [group for group in groups if group.is_role],
        "skills": [group for group in groups if not group.is_role],
        "usual": [(name, counts) for name, counts in USUAL_ROLES if not names.holder(str(name))],
    }
    return render(request, "staff/groups.html", context)


@ward_view()
def edit(request: Request, ward: Ward, group_id: int) -> HttpResponse:
    group = get_object_or_404(ward.groups, pk=group_id)
    title = (_("Change the role “%(name)s”") if group.is_role else _("Rename the skill “%(name)s”")) % {
        "name": group.name
    }
    back = reverse("nurses:groups", args=[ward.pk])
    form = GroupForm(group, posted(request))
    if not form.is_valid():
        return render(request, "form_page.html", {"form": form, "title": title, "back": back})
    save_group(group)
    announce(request)
    return redirect(back)


@ward_view()
def delete(request: Request, ward: Ward, group_id: int) -> HttpResponse:
    group = get_object_or_404(groups_with_counts(ward), pk=group_id)
    if request.method == "POST":
        delete_group(group)
        announce(request)
        return redirect("nurses:groups", ward.pk)
    alone, shared = rules_affected(group)
    return render(request, "staff/delete_group.html", {"group": group, "alone": alone, "shared": shared})
