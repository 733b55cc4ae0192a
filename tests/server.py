"""The real application, started as a user starts it."""

import json
import os
import re
import subprocess
import sys
import time
import traceback
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

from django.db import connections

ROOT = Path(__file__).resolve().parent.parent
MANAGE = [sys.executable, str(ROOT / "manage.py")]
CACHE = "ROSTERAPP_CACHE_DIR"


def wait_until(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting until {what}"
        time.sleep(0.1)
    return result


class Server:
    """`manage.py serve` on a free loopback port, for the length of a `with` block."""

    def __init__(self, folder, database_url=""):
        self.data_dir = folder / "data"
        self._database = {"DATABASE_URL": database_url}
        self._log = folder / "serve.log"
        self._shell = None

    def __enter__(self):
        command = [*MANAGE, "serve", "--port", "0", "--data-dir", self.data_dir, "--watch-stdin"]
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=log, stderr=log, env=users_environment(**self._database)
            )
        wait_until(lambda: "Ctrl-C" in self.output or self.process.poll() is not None, "the server starts")
        assert self.process.poll() is None, self.output
        self.url = re.search(r"running at (\S+)/", self.output)[1]
        link = re.search(r"http\S+key=\w+", self.output)
        self.first_account_link = link and link[0]
        return self

    def __exit__(self, *_):
        try:
            if self._shell:
                self._shell.communicate(timeout=30)
            self.process.communicate(timeout=30)
        finally:
            self.process.kill()

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def shell(self, script):
        """Run Python on this server's data, and return what it prints."""
        if self._shell is None:  # kept for the next script, since starting Django takes seconds
            self._shell = subprocess.Popen(
                [*MANAGE, "shell", "-v0", "-c", f"from {__name__} import run_scripts; run_scripts()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
                env=users_environment(ROSTERAPP_DATA_DIR=str(self.data_dir), **self._database),
            )
        print(json.dumps(script), file=self._shell.stdin, flush=True)
        printed, failure = json.loads(self._shell.stdout.readline())
        assert not failure, failure
        return printed.strip()

    def health(self):
        try:
            reply = build_opener(ProxyHandler({})).open(self.url + "/healthz", timeout=30)
        except HTTPError as error:
            reply = error
        with reply:
            return json.load(reply)

    def status(self, path):
        try:
            with build_opener(ProxyHandler({})).open(self.url + path, timeout=30) as reply:
                return reply.status
        except HTTPError as error:
            return error.code


def run_scripts():
    """The other end of `Server.shell`: a line of JSON in for each script, and a line out."""
    for line in sys.stdin:
        printed, failure = StringIO(), ""
        try:
            with redirect_stdout(printed):
                exec(json.loads(line), {})
        except Exception:
            failure = traceback.format_exc()
        connections.close_all()
        print(json.dumps([printed.getvalue(), failure]), flush=True)


def users_environment(**extra):
    """Without the variables that the test settings have set, except the folder of the compiled kernels."""
    ours = ("ROSTERAPP_", "DJANGO_", "DATABASE_URL")
    kept = {name: value for name, value in os.environ.items() if name == CACHE or not name.startswith(ours)}
    return kept | extra


def manage(*arguments, **environment):
    command = [*MANAGE, *map(str, arguments)]
    return subprocess.run(command, env=users_environment(**environment), capture_output=True, text=True, timeout=120)


def _parents():
    """Each live process's parent, on Linux and macOS."""
    listing = subprocess.check_output(["ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "stat="], text=True)
    rows = map(str.split, listing.splitlines())
    return {int(pid): int(parent) for pid, parent, state in rows if not state.startswith("Z")}


def is_running(pid):
    return pid in _parents()


def children_of(pid):
    return [child for child, parent in _parents().items() if parent == pid]
