"""The process that does one job, so that a crash in a native solver cannot take the worker with it.

It reads a `Request` as a line of JSON. Any further line asks it to stop early. It exits as soon as its input closes,
which is how it learns that the worker has died. It writes each `Message` as a line of JSON.
"""

import json
import os
import sys
import threading
import traceback
from importlib import import_module
from pkgutil import resolve_name
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, BinaryIO, NotRequired, TypedDict, final

if TYPE_CHECKING:
    from rosterapp.planning.fields import Json, Rows
    from rosterapp.planning.job_types import JobOptions
    from rosterapp.planning.result import Progress

# Loaded while the process waits for its job, so that the search begins at the click.
PRELOADED = ("rosterapp.planning.jobs", "rosterapp.planning.solvers.lexicographic")


class Request(TypedDict):
    job: str
    """As `module:function`."""
    ward_file: "Json"
    options: "JobOptions"
    seconds: float
    language: NotRequired[str]


class ProgressUpdate(TypedDict, total=False):
    working_on: str
    rows: "Rows"
    """Sent only when the best roster has changed."""


@final
class Working(TypedDict):
    progress: ProgressUpdate


@final
class Answered(TypedDict):
    answer: Any
    """Whatever the job returned: see `job_types`."""


@final
class Failed(TypedDict):
    error: str
    """What is wrong with the ward file. Empty for a fault of the program, whose traceback goes to the log."""


Message = Working | Answered | Failed


def take_standard_input() -> BinaryIO:
    """Move standard input to a private descriptor.

    On Windows, loading a native library hangs while another thread is reading the real one.
    """
    private = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)
    return private


class Parent:
    """The worker, as the job sees it."""

    def __init__(self) -> None:
        self.requests: SimpleQueue[bytes] = SimpleQueue()
        self.stop = threading.Event()
        self._rows_sent: object = None
        self._output = os.fdopen(os.dup(1), "wb")
        # Whatever a solver prints goes to the log, not in among the messages.
        os.dup2(2, 1)
        threading.Thread(target=self._listen, args=[take_standard_input()], daemon=True).start()

    def _listen(self, lines: BinaryIO) -> None:
        try:
            if (request := lines.readline()).endswith(b"\n"):
                self.requests.put(request)
            for _line in lines:
                self.stop.set()
        finally:
            os._exit(0)

    def send(self, message: Message) -> None:
        line = json.dumps(message).encode() + b"\n"
        try:
            self._output.write(line)
            self._output.flush()
        except OSError:
            os._exit(0)

    def report(self, progress: "Progress") -> None:
        update: ProgressUpdate = {"working_on": progress.working_on}
        if progress.rows and progress.rows != self._rows_sent:
            update["rows"] = progress.rows
        self._rows_sent = progress.rows
        self.send({"progress": update})


def main() -> None:
    parent = Parent()
    for module in PRELOADED:
        if parent.requests.empty():
            import_module(module)
    # Not at the top: the worker's death must be noticed while these load.
    from rosterapp.languages import ENGLISH, translator
    from rosterapp.planning.fields import WardFileError
    from rosterapp.planning.reading import parse_problem
    from rosterapp.planning.translation import use_translator

    request: Request = json.loads(parent.requests.get())
    try:
        use_translator(translator(request.get("language", ENGLISH)))
        job, problem = resolve_name(request["job"]), parse_problem(request["ward_file"])
        answer = job(problem, request["options"], request["seconds"], parent.report, parent.stop.is_set)
        parent.send({"answer": answer})
    except WardFileError as error:
        parent.send({"error": str(error)})
    except Exception:
        traceback.print_exc()
        parent.send({"error": ""})
    sys.stderr.flush()
    os._exit(0)


if __name__ == "__main__":
    main()
