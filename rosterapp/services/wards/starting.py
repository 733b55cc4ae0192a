"""Starts a ward."""

from typing import Any

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from rosterapp.models import Access, LeaveType, Membership, Ward
from rosterapp.services.history import display_name, record


def create_ward(owner: User, **settings: Any) -> Ward:
    ward = Ward.objects.create(**settings)
    Membership.objects.create(ward=ward, user=owner, access=Access.OWNER)
    paid = (_("Annual leave"), _("Sick leave"), _("Maternity leave"), _("Study leave"))
    LeaveType.objects.bulk_create(
        [*(LeaveType(ward=ward, name=name) for name in paid), LeaveType(ward=ward, name=_("Unpaid leave"), paid=False)]
    )
    record(ward, display_name(owner), _("Started the ward."))
    return ward
