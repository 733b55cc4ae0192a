"""The worker's end of the child process in rosterapp.planning.child."""

import json
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

import rosterapp
from rosterapp.planning.child import Message, Request
from rosterapp.planning.fields import Json
from rosterapp.planning.job_types import Job, JobOptions
from rosterapp.services.accounts.languages import present_language


class Child:
    """Does one job. It may be started well ahead, and then waits with its solvers loaded."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-m", "rosterapp.planning.child"],
            cwd=Path(rosterapp.__file__).parent.parent,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Ctrl+C is for the worker, which must put the run back before the child goes.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.pid = self._process.pid
        self._messages: SimpleQueue[Message | None] = SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def begin(self, job: Job[Any, Any], ward_file: Json, options: JobOptions, seconds: float) -> None:
        name = f"{job.__module__}:{job.__name__}"
        request = Request(job=name, ward_file=ward_file, options=options, seconds=seconds, language=present_language())
        self._write(json.dumps(request))

    def ask_to_stop(self) -> None:
        self._write("stop")

    def messages(self, wait: float) -> list[Message | None]:
        """Its new messages, after waiting up to `wait` seconds for the first. None means that it has exited."""
        found = []
        with suppress(Empty):
            found.append(self._messages.get(timeout=wait))
            while True:
                found.append(self._messages.get_nowait())
        return found

    def close(self) -> None:
        assert self._process.stdin
        self._process.kill()
        with suppress(OSError):
            self._process.stdin.close()
        self._process.wait()

    def _write(self, line: str) -> None:
        assert self._process.stdin
        # If it has died, `messages` says so.
        with suppress(OSError):
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()

    def _read(self) -> None:
        assert self._process.stdout
        # A kill can cut the last line short.
        with self._process.stdout as lines, suppress(ValueError):
            for line in lines:
                self._messages.put(json.loads(line))
        self._messages.put(None)


class Standby:
    """Keeps a child ready, so that a run does not wait for Python and the solvers to load."""

    def __init__(self) -> None:
        self._child: Child | None = None
        self._taking = threading.Lock()

    def prepare(self) -> None:
        self._child = self._child or Child()

    def take(self) -> Child:
        with self._taking:
            if self._child and not self._child.alive:
                self.close()
            child, self._child = self._child or Child(), None
            return child

    def close(self) -> None:
        if self._child:
            self._child.close()
        self._child = None


standby = Standby()
