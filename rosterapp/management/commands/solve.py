import json
import math
import signal
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from shutil import get_terminal_size
from threading import current_thread, main_thread
from time import monotonic
from typing import Any

from django.core.management.base import CommandError

from rosterapp.management.standalone import BAD_INPUT, StandaloneCommand, reading
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import load_problem
from rosterapp.planning.result import Progress
from rosterapp.planning.scoring import plain_score
from rosterapp.planning.solve import solve
from rosterapp.solver_check import find_solver_fault

EXIT_CODES = {"infeasible": 3, "unknown": 4}


class Command(StandaloneCommand):
    help = "Find the best roster for a ward file. Ctrl-C stops the search and keeps the best roster so far."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("ward", type=Path, help="the ward file (JSON)")
        parser.add_argument("--out", type=Path, required=True, help="where to write the result (JSON)")
        parser.add_argument("--seconds", type=_seconds, default=60, help="the time limit (default: 60)")
        parser.add_argument("--seed", type=int, default=0, help="another number gives another search")
        parser.add_argument("--xlsx", type=Path, help="also write the roster as an Excel workbook")

    def handle(self, *, ward: Path, out: Path, seconds: float, seed: int, xlsx: Path | None, **options: Any) -> None:
        began = monotonic()
        with _interrupts() as interrupted:
            with reading(ward):
                problem = load_problem(ward)
            _check_target("--out", out, ward)
            if xlsx:
                _check_target("--xlsx", xlsx, ward, out)
            show = self._show if self.stderr.isatty() else None
            seconds -= monotonic() - began
            with _loading_solvers():
                result = solve(problem, seconds=seconds, seed=seed, on_progress=show, should_stop=interrupted)
            if show:
                self._overwrite_line("")
            with _writing("--out", out):
                out.write_text(json.dumps(result.as_json(), ensure_ascii=False) + "\n", encoding="utf-8")
            if xlsx and result.rows:
                _write_workbook(xlsx, problem, result.rows, result.message)
        score = f" {plain_score(result.score)}" if result.score else ""
        self.stdout.write(f"{result.status}{score}: {result.message}")
        if result.status in EXIT_CODES:
            sys.exit(EXIT_CODES[result.status])

    def _show(self, progress: Progress) -> None:
        best = f"  best {plain_score(progress.score)}" if progress.score else ""
        self._overwrite_line(f"{progress.seconds:4.0f} s{best}  {progress.working_on}")

    def _overwrite_line(self, text: str) -> None:
        width = get_terminal_size().columns - 1
        printable = "".join(letter if letter.isprintable() else " " for letter in text)
        self.stderr.write(f"{printable[:width]:{width}}", style_func=str, ending="\r")
        self.stderr.flush()


def _seconds(text: str) -> float:
    try:
        if 0 < (seconds := float(text)) < math.inf:
            return seconds
    except ValueError:
        pass
    raise ArgumentTypeError(f"must be a number above 0, not {text!r}")


@contextmanager
def _interrupts() -> Iterator[Callable[[], bool]]:
    """Turn Ctrl-C into a question that the search can ask."""
    presses: list[int] = []
    if current_thread() is not main_thread():
        yield lambda: False
        return
    earlier = signal.signal(signal.SIGINT, lambda number, frame: presses.append(number))
    try:
        yield lambda: bool(presses)
    finally:
        signal.signal(signal.SIGINT, earlier)


@contextmanager
def _loading_solvers() -> Iterator[None]:
    try:
        yield
    except (ImportError, OSError) as error:
        if fault := find_solver_fault():
            raise CommandError(f"{fault.advice} ({fault.detail})") from error
        raise


@contextmanager
def _writing(option: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise CommandError(f"{option}: cannot write {path}: {error.strerror}", returncode=BAD_INPUT) from None


def _check_target(option: str, path: Path, *taken: Path) -> None:
    """Find out before the search whether its result can be saved, and leave what is there untouched."""
    with _writing(option, path):
        existed = path.exists()
        path.open("ab").close()
        try:
            if any(other.exists() and path.samefile(other) for other in taken):
                raise CommandError(
                    f"{option}: {path} is already one of this command's files; choose another name",
                    returncode=BAD_INPUT,
                )
        finally:
            if not existed:
                path.resolve().unlink()


def _write_workbook(path: Path, problem: Problem, rows: Rows, note: str) -> None:
    # Loading openpyxl would slow every solve that wants no workbook.
    from rosterapp.sheets.document import RosterDocument
    from rosterapp.sheets.workbook import build_workbook

    content = build_workbook(RosterDocument(problem, rows, note=note))
    with _writing("--xlsx", path):
        path.write_bytes(content)
