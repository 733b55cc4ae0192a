import argparse
import socket
import sys
from contextlib import suppress
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.servers.basehttp import get_internal_wsgi_application
from django.db import DatabaseError, connections
from django.urls import reverse
from waitress.server import create_server

from rosterapp.services import first_account
from rosterapp.serving.claims import claim_folder, claim_port, note_address
from rosterapp.serving.stopping import interrupt_on_signals, interrupt_when_stdin_closes
from rosterapp.serving.supervisor import Supervisor

WORKER = (sys.executable, "-m", "rosterapp", "worker", "--watch-stdin")
EVERY_INTERFACE = ("0.0.0.0", "::")


class Command(BaseCommand):
    help = "Run Ward Roster: update the database, then start the web server and the background worker."

    def add_arguments(self, parser: CommandParser) -> None:
        # Only cli.py reads --data-dir, before the settings load, so a shortened form must not pass here unnoticed.
        parser.allow_abbrev = False
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 takes any free port")
        parser.add_argument("--data-dir", help=f"where the data is kept; default {settings.DATA_DIR}")
        parser.add_argument("--host", default="127.0.0.1", help="default 127.0.0.1, this computer only")
        parser.add_argument("--watch-stdin", action="store_true", help=argparse.SUPPRESS)

    def handle(self, *, host: str, port: int, watch_stdin: bool, **options: Any) -> None:
        with suppress(KeyboardInterrupt):
            interrupt_on_signals()
            if watch_stdin:
                interrupt_when_stdin_closes()
            with claim_folder(settings.DATA_DIR), claim_port(host, port) as listener:
                self._migrate()
                self._serve(listener, host)
        self.stdout.write("Ward Roster has stopped.")

    def _migrate(self) -> None:
        try:
            call_command("migrate", interactive=False, verbosity=0)
        except DatabaseError as error:
            raise CommandError(f"The database in {settings.DATA_DIR} could not be opened: {error}.") from error

    def _serve(self, listener: socket.socket, host: str) -> None:
        bound_host, port = listener.getsockname()[:2]
        name = socket.gethostname().lower() if bound_host in EVERY_INTERFACE else f"[{host}]" if ":" in host else host
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, name]
        settings.LOOPBACK_ONLY = ip_address(bound_host).is_loopback
        address = f"http://{name}:{port}"
        note_address(settings.DATA_DIR, f"{address}/")
        server = create_server(
            get_internal_wsgi_application(),
            sockets=[listener],
            threads=8,
            max_request_body_size=settings.MAX_REQUEST_BYTES,
        )
        with Supervisor(WORKER, settings.BASE_DIR):
            self._greet(address, bound_host)
            connections.close_all()
            server.run()

    def _greet(self, address: str, bound_host: str) -> None:
        lines = [f"Ward Roster is running at {address}/", f"Your data is in {settings.DATA_DIR}"]
        if not ip_address(bound_host).is_loopback:
            lines.append("Other computers can reach it, and without HTTPS in front of it nothing is encrypted.")
            lines.append("If they use another name or address for it, list that in ROSTERAPP_ALLOWED_HOSTS.")
        if first_account.is_needed():
            link = f"{address}{reverse('first_account')}?key={first_account.link_key()}"
            lines += ["", "Create the first account by opening this link. It works only once:", f"  {link}"]
        self.stdout.write("\n".join([*lines, "", "Keep this window open. Press Ctrl-C to stop."]))
        self.stdout.flush()
