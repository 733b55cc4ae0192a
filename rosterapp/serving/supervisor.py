"""Keeps a child process running."""

import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

logger = logging.getLogger(__name__)

# A child that dies sooner than this is restarted after a pause that doubles, up to this.
STEADY_SECONDS = 30.0


class Supervisor:
    """Runs `command` for the length of a `with` block, and starts it again whenever it ends.

    The command must exit when its standard input closes. That is how it is asked to stop, and it also happens
    when this process is killed.
    """

    def __init__(self, command: Sequence[str], folder: Path, *, pause: float = 0.5, grace: float = 10.0) -> None:
        self._command, self._folder, self._first_pause, self._grace = command, folder, pause, grace
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._keep_running, name="supervisor", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self._thread.join()

    def _keep_running(self) -> None:
        pause = self._first_pause
        while not self._stopping.is_set():
            started = time.monotonic()
            try:
                fate = f"ended with code {self._run_once()}"
            except OSError as error:
                fate = f"could not start ({error})"
            if self._stopping.is_set():
                return
            if time.monotonic() - started > STEADY_SECONDS:
                pause = self._first_pause
            logger.warning("The background worker %s. It starts again in %g s.", fate, pause)
            self._stopping.wait(pause)
            pause = min(2 * pause, STEADY_SECONDS)

    def _run_once(self) -> int:
        # In a process group of its own, the child does not get the terminal's Ctrl-C and is stopped in good order.
        child = subprocess.Popen(
            self._command,
            cwd=self._folder,
            stdin=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        while child.poll() is None and not self._stopping.wait(0.1):
            pass
        with suppress(subprocess.TimeoutExpired):
            child.communicate(timeout=self._grace)
        _kill_with_descendants(child)
        return child.wait()


def _kill_with_descendants(child: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        child.kill()
    else:
        # macOS answers PermissionError for a group that holds only finished processes.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
