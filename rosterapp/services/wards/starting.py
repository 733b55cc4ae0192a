"""Starts a ward."""

from typing import Any

from django.contrib.auth.models import User

from rosterapp.models import Access, CountsAs, LeavePurpose, LeaveType, Membership, Ward
from rosterapp.services.accounts.languages import present_language
from rosterapp.services.history import display_name
from rosterapp.services.history.actions.wards import WardStarted


def create_ward(owner: User, **settings: Any) -> Ward:
    """Unless `settings` say otherwise, it has the language of whoever starts it."""
    ward = Ward.objects.create(**{"language": present_language(), **settings})
    Membership.objects.create(ward=ward, user=owner, access=Access.OWNER)
    LeaveType.objects.bulk_create(
        LeaveType(
            ward=ward,
            name=str(purpose.label),
            purpose=purpose,
            paid=purpose != LeavePurpose.UNPAID,
            counts_as=CountsAs.SHIFT if purpose == LeavePurpose.SICK else CountsAs.SEVENTH,
        )
        for purpose in LeavePurpose
        if purpose not in (LeavePurpose.PAID, LeavePurpose.EARNED)
    )
    WardStarted().record(ward, display_name(owner))
    return ward
