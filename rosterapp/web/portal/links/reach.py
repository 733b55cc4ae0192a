"""The address on which nurses' links are built."""

from dataclasses import dataclass
from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port

from rosterapp.serving.ward_network import ward_network


@dataclass(frozen=True)
class Reach:
    origin: str
    this_computer_only: bool = False


def reach_of(request: HttpRequest) -> Reach:
    """The origin to put in nurses' links.

    It is PUBLIC_URL if that is set, or else the address on the ward's network if that is let in, or else the request's
    own. If that is a loopback address, an allowed host that other computers can reach is used, where there is one.
    """
    if settings.PUBLIC_URL:
        return Reach(settings.PUBLIC_URL, this_computer_only=is_loopback(urlsplit(settings.PUBLIC_URL).hostname or ""))
    if ward_network.origin:
        return Reach(ward_network.origin)
    name, port = split_domain_port(request.get_host())
    came_by = f"{request.scheme}://{request.get_host()}"
    if not is_loopback(name):
        return Reach(came_by)
    named = (host for host in settings.ALLOWED_HOSTS if not (host.startswith(("*", ".")) or is_loopback(host)))
    if settings.LOOPBACK_ONLY or (other := next(named, None)) is None:
        return Reach(came_by, this_computer_only=True)
    return Reach(f"{request.scheme}://{other}:{port}" if port else f"{request.scheme}://{other}")


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
