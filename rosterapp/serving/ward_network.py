"""The switch that lets the ward's network in: the server then also listens on one of this computer's addresses.

The choice is a file in the data folder, and in no backup, so restoring on another computer opens nothing.
"""

import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ipaddress import IPv4Address, IPv4Network
from pathlib import Path

import ifaddr
from django.conf import settings
from django.utils.translation import gettext as _

from rosterapp.services.errors import Refusal
from rosterapp.serving.web_server import WebServer

CHOICE_FILE = "serve.network"
# A computer often starts before its network does.
RETRY_SECONDS = 15
# The internet cannot reach these. The last is shared address space, which some hospitals and VPNs use.
PRIVATE = [IPv4Network(each) for each in ("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10")]


def own_addresses() -> dict[str, str]:
    """This computer's addresses on private networks, each with the name of its connection."""
    found = {
        each.ip: adapter.nice_name
        for adapter in ifaddr.get_adapters()
        for each in adapter.ips
        if isinstance(each.ip, str) and any(IPv4Address(each.ip) in network for network in PRIVATE)
    }
    # Those of containers and virtual machines last: a phone cannot reach them.
    virtual = ("docker", "br-", "virbr", "veth", "vmnet", "bridge", "hyper-v", "virtualbox", "vmware")
    return dict(sorted(found.items(), key=lambda item: item[1].lower().startswith(virtual)))


class WardNetwork:
    def __init__(self) -> None:
        self._server: WebServer | None = None
        self._lock = threading.RLock()
        self._open_at = ""

    @property
    def is_switchable(self) -> bool:
        """False where --host or the environment says who can connect, or something other than `serve` is serving."""
        return self._server is not None

    @property
    def chosen(self) -> str:
        with suppress(OSError, ValueError):
            return str(IPv4Address(_choice_file().read_text(encoding="ascii").strip()))
        return ""

    @property
    def origin(self) -> str:
        """The address for phones. Empty unless it is being listened on."""
        return f"http://{self._open_at}:{self._server.port}" if self._server and self._open_at else ""

    def offered(self) -> dict[str, str]:
        return own_addresses() if self.is_switchable else {}

    @contextmanager
    def following_choice(self, server: WebServer) -> Iterator[None]:
        stopping = threading.Event()

        def watch() -> None:
            while not stopping.wait(RETRY_SECONDS):
                self.follow_choice()

        self._server = server
        self.follow_choice()
        threading.Thread(target=watch, name="ward network", daemon=True).start()
        try:
            yield
        finally:
            stopping.set()
            with self._lock:
                self._stop_listening()
                self._server = None

    def follow_choice(self) -> None:
        """Listen while the computer has the chosen address. Never on another: a laptop may have left the ward."""
        with self._lock:
            if not (self.chosen and self.chosen in self.offered()):
                self._stop_listening()
            else:
                with suppress(Refusal):
                    self._listen_on(self.chosen)

    def let_in(self, address: str) -> None:
        with self._lock:
            if address not in self.offered():
                raise Refusal(_("This computer no longer has that address. Choose again."))
            self._listen_on(address)
            try:
                _choice_file().write_text(address, encoding="ascii")
            except OSError as error:
                self._stop_listening()
                raise Refusal(_("The choice could not be saved: %(why)s.") % {"why": error.strerror}) from None

    def shut_out(self) -> None:
        with self._lock:
            _choice_file().unlink(missing_ok=True)
            self._stop_listening()

    def _listen_on(self, address: str) -> None:
        if self._server is None or address == self._open_at:
            return
        try:
            listener = socket.create_server((address, self._server.port))
        except OSError as error:
            values = {"address": address, "port": self._server.port, "why": error.strerror}
            raise Refusal(_("Ward Roster cannot listen on %(address)s, port %(port)d: %(why)s.") % values) from None
        self._stop_listening()
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, address]
        self._server.also_listen_on(listener)
        self._open_at = address

    def _stop_listening(self) -> None:
        if self._server and self._open_at:
            self._server.also_listen_on(None)
            settings.ALLOWED_HOSTS = [host for host in settings.ALLOWED_HOSTS if host != self._open_at]
            self._open_at = ""


def _choice_file() -> Path:
    return Path(settings.DATA_DIR) / CHOICE_FILE


ward_network = WardNetwork()
