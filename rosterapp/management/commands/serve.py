import argparse
import socket
import sys
from contextlib import ExitStack, suppress
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.servers.basehttp import get_internal_wsgi_application
from django.db import DatabaseError, connections
from django.urls import reverse

from rosterapp.services.accounts import first_account
from rosterapp.services.backups.saving import daily_backups
from rosterapp.serving.claims import claim_folder, claim_port, note_address
from rosterapp.serving.schema import migrate
from rosterapp.serving.stopping import interrupt_on_signals, interrupt_when_stdin_closes
from rosterapp.serving.supervisor import Supervisor
from rosterapp.serving.ward_network import ward_network
from rosterapp.serving.web_server import WebServer

WORKER = (sys.executable, "-m", "rosterapp", "worker", "--watch-stdin")
EVERY_INTERFACE = ("0.0.0.0", "::")
MAX_WORKERS = 16


class Command(BaseCommand):
    help = "Run Ward Roster: update the database, then start the web server and the background worker."

    def add_arguments(self, parser: CommandParser) -> None:
        # Only cli.py reads --data-dir, before the settings load, so a shortened form must not pass here unnoticed.
        parser.allow_abbrev = False
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 takes any free port")
        parser.add_argument("--data-dir", help=f"where the data is kept; default {settings.DATA_DIR}")
        parser.add_argument("--host", help="default 127.0.0.1, this computer only, until changed on the page Phones")
        parser.add_argument("--workers", type=int, default=1, help="default 1; 0 if they are started separately")
        parser.add_argument("--watch-stdin", action="store_true", help=argparse.SUPPRESS)

    def handle(self, *, host: str | None, port: int, workers: int, watch_stdin: bool, **options: Any) -> None:
        if not 0 <= workers <= MAX_WORKERS:
            raise CommandError(f"--workers must be a number from 0 to {MAX_WORKERS}, not {workers}.")
        if host is None:
            host = "127.0.0.1"
        else:
            settings.REACH_FIXED_BY = "--host"
        with suppress(KeyboardInterrupt):
            interrupt_on_signals()
            if watch_stdin:
                interrupt_when_stdin_closes()
            with claim_folder(settings.DATA_DIR), claim_port(host, port) as listener:
                self._migrate()
                self._serve(listener, host, workers)
        self.stdout.write("Ward Roster has stopped.")

    def _migrate(self) -> None:
        try:
            migrate()
        except DatabaseError as error:
            raise CommandError(
                f"The database in {_where_data_is()} could not be opened: {str(error).strip()}."
            ) from error

    def _serve(self, listener: socket.socket, host: str, workers: int) -> None:
        bound_host, port = listener.getsockname()[:2]
        name = socket.gethostname().lower() if bound_host in EVERY_INTERFACE else f"[{host}]" if ":" in host else host
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, name]
        settings.LOOPBACK_ONLY = ip_address(bound_host).is_loopback
        address = settings.PUBLIC_URL or f"http://{name}:{port}"
        note_address(settings.DATA_DIR, f"{address}/")
        server = WebServer(get_internal_wsgi_application(), listener)
        with ExitStack() as running, daily_backups():
            for _ in range(workers):
                running.enter_context(Supervisor(WORKER, settings.BASE_DIR))
            if not settings.REACH_FIXED_BY:
                running.enter_context(ward_network.following_choice(server))
            self._greet(address, bound_host)
            connections.close_all()
            server.run()

    def _greet(self, address: str, bound_host: str) -> None:
        lines = [f"Ward Roster is running at {address}/", f"Your data is in {_where_data_is()}"]
        if not (ip_address(bound_host).is_loopback or settings.PUBLIC_URL):
            lines.append("Other computers can reach it, and without HTTPS in front of it nothing is encrypted.")
            lines.append("If they use another name or address for it, list that in ROSTERAPP_ALLOWED_HOSTS.")
        if ward_network.origin:
            lines.append(f"The ward's network can reach it at {ward_network.origin}/, and nothing is encrypted.")
        if first_account.is_needed():
            link = f"{address}{reverse('first_account')}?key={first_account.link_key()}"
            lines += ["", "Create the first account by opening this link. It works only once:", f"  {link}"]
        self.stdout.write("\n".join([*lines, "", "Keep this window open. Press Ctrl-C to stop."]))
        self.stdout.flush()


def _where_data_is() -> str:
    database = settings.DATABASES["default"]
    if connections["default"].vendor == "sqlite":
        return str(settings.DATA_DIR)
    return f"PostgreSQL ({database['NAME']} on {database['HOST'] or 'this computer'}, from DATABASE_URL)"
