"""A throwaway PostgreSQL cluster on a free loopback port."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

MISSING = "PostgreSQL is not installed. Install it, or put the folder of its initdb on PATH."
USER = "rosterapp"


def find_programs():
    """The folder that holds initdb, or None. Debian keeps it off PATH."""
    if found := shutil.which("initdb"):
        return Path(found).resolve().parent
    installed = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    newest = max(installed, key=lambda path: float(path.parts[-3]), default=None)
    return newest and newest.parent


def need_postgres():
    """Skip the calling test where there is no PostgreSQL, except in CI."""
    if not find_programs():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(MISSING)


def _free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgres:
    """Runs for the length of a `with` block. `url` names an empty database, and `new_database()` makes more."""

    def __enter__(self):
        self.programs = find_programs()
        assert self.programs, MISSING
        self.port = _free_port()
        self.password = secrets.token_hex(16)
        self.folder = Path(tempfile.mkdtemp(prefix="rosterapp-postgres-"))
        # PostgreSQL refuses to run as root.
        self._owner = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        try:
            self._create()
            self.start()
            self.url = self.new_database()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        try:
            if (self.folder / "data" / "postmaster.pid").exists():
                self.stop("immediate")
        finally:
            shutil.rmtree(self.folder, ignore_errors=True)

    def start(self):
        self._run("pg_ctl", "start", "--wait", "--pgdata=data", "--log=log")

    def stop(self, mode="fast"):
        """The mode "immediate" is a crash."""
        self._run("pg_ctl", "stop", "--wait", "--pgdata=data", f"--mode={mode}")

    def restart(self, mode="fast"):
        self.stop(mode)
        self.start()

    def new_database(self):
        """The URL of a new, empty database."""
        name = f"rosterapp_{secrets.token_hex(4)}"
        self._run("createdb", "--host=127.0.0.1", f"--port={self.port}", f"--username={USER}", name)
        return f"postgres://{USER}:{self.password}@127.0.0.1:{self.port}/{name}"

    def _create(self):
        (self.folder / "password").write_text(self.password)
        if self._owner:
            for path in (self.folder, self.folder / "password"):
                shutil.chown(path, self._owner)
        access = (f"--username={USER}", "--pwfile=password", "--auth=scram-sha-256")
        self._run("initdb", "--pgdata=data", "--encoding=UTF8", "--no-locale", "--no-sync", *access)
        with (self.folder / "data" / "postgresql.conf").open("a") as settings:
            settings.write(
                f"listen_addresses = '127.0.0.1'\nport = {self.port}\nunix_socket_directories = ''\nfsync = off\n"
            )

    def _run(self, program, *arguments):
        done = subprocess.run(
            [self.programs / program, *arguments],
            user=self._owner,
            cwd=self.folder,
            env=os.environ | {"PGPASSWORD": self.password},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=120,
        )
        log = self.folder / "log"
        assert done.returncode == 0, done.stdout + done.stderr + (log.read_text() if log.exists() else "")
