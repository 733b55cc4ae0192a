"""The type of a request, with what the middleware and `access.ward_view` add to it."""

from django.contrib.auth.models import User
from django.http import HttpRequest
from django_htmx.middleware import HtmxDetails

from rosterapp.models import Ward


class Request(HttpRequest):
    user: User
    htmx: HtmxDetails
    ward: Ward
    can_edit: bool
    is_owner: bool
