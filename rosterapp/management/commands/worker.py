import sys
import threading
from argparse import ArgumentParser
from typing import Any
from uuid import uuid4

from django.core.management.base import BaseCommand

from rosterapp.services.workers import report_alive, report_gone


class Command(BaseCommand):
    help = "Work through the queued runs, one at a time."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--watch-stdin", action="store_true", help="Stop when standard input closes.")

    def handle(self, *, watch_stdin: bool, **options: Any) -> None:
        name, leaving = uuid4().hex, threading.Event()
        if watch_stdin:
            threading.Thread(target=lambda: (sys.stdin.read(), leaving.set()), daemon=True).start()
        report_alive(name)
        while not leaving.wait(5):
            report_alive(name)
        report_gone(name)
