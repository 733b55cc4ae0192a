"""A server's sole use of its data folder and its port. The system frees both, however the process ends."""

import errno
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.files import locks
from django.core.management.base import CommandError

LOCK_FILE = "serve.lock"
# Apart from the lock, because Windows does not let others read a locked file.
ADDRESS_FILE = "serve.address"


@contextmanager
def claim_folder(folder: Path) -> Iterator[None]:
    try:
        lock = (folder / LOCK_FILE).open("ab")
    except OSError as error:
        raise CommandError(f"Cannot write in the data folder {folder}: {error.strerror}.") from None
    with lock:
        note = folder / ADDRESS_FILE
        if not locks.lock(lock, locks.LOCK_EX | locks.LOCK_NB):
            where = f" Open {note.read_text(encoding='utf-8')} to use it." if note.exists() else ""
            raise CommandError(f"Ward Roster is already running on the data in {folder}.{where}")
        note.unlink(missing_ok=True)
        yield


def note_address(folder: Path, address: str) -> None:
    """Leave word for whoever tries to start a second server on the folder."""
    (folder / ADDRESS_FILE).write_text(address, encoding="utf-8")


def claim_port(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise CommandError(f"The port must be a number from 0 to 65535, not {port}.")
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            other = 8001 if port == 8000 else 8000
            message = f"Port {port} is in use by another program. Choose another, such as --port {other}."
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}. Check --host and --port."
        raise CommandError(message) from None
