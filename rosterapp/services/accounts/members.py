"""Who may open a ward. Callers hold the ward's lock, unless a function takes it itself."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from rosterapp.models import Access, Membership, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.history.actions.accounts import AccessGiven, AccessTaken, OwnerAppointed


def active_owners() -> QuerySet[Membership]:
    return Membership.objects.filter(access=Access.OWNER, user__is_active=True)


def wards_without_owner() -> QuerySet[Ward]:
    return Ward.objects.exclude(pk__in=active_owners().values("ward_id"))


def give_access(ward: Ward, user: User, access: Access) -> None:
    if access != Access.OWNER:
        _keep_an_owner(ward, user)
    ward.memberships.update_or_create(user=user, defaults={"access": access})
    AccessGiven(user=display_name(user), access=access).record(ward)


def take_access(ward: Ward, user: User) -> None:
    _keep_an_owner(ward, user)
    ward.memberships.filter(user=user).delete()
    AccessTaken(user=display_name(user)).record(ward)


def need_no_owner(ward: Ward) -> None:
    if active_owners().filter(ward=ward).exists():
        raise Refusal(_("That ward has an owner, who decides who may open it."))


@transaction.atomic
def appoint_owner(ward: Ward, user: User) -> None:
    """An administrator gives an owner to a ward that has none. Takes the ward's lock."""
    need_no_owner(Ward.objects.select_for_update().get(pk=ward.pk))
    ward.memberships.update_or_create(user=user, defaults={"access": Access.OWNER})
    OwnerAppointed(user=display_name(user), ward=ward.name).record(ward)


def _keep_an_owner(ward: Ward, leaving: User) -> None:
    if not active_owners().filter(ward=ward).exclude(user=leaving).exists():
        raise Refusal(_("A ward needs an owner. Make someone else an owner first."))
