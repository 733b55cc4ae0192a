"""Compiles the kernels once for each installation, in a process of its own, while the general model gets on with it."""

import hashlib
import os
import subprocess
import sys
import tempfile
import threading
import time
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import platformdirs

HERE = Path(__file__).parent
KERNEL_SOURCES = ("arrays.py", "kernel.py", "mixing.py", "pricing.py")
LONGEST_COMPILE_SECONDS = 180


@cache
def cache_folder() -> Path:
    """Named after the sources, since numba itself does not notice a change in a function that a kernel calls."""
    sources = [(str(path), path.stat().st_mtime_ns) for path in (HERE / name for name in KERNEL_SOURCES)]
    name = hashlib.sha256(repr((sources, version("numba"), sys.version)).encode()).hexdigest()[:16]
    root = os.environ.get("ROSTERAPP_CACHE_DIR") or platformdirs.user_cache_dir("rosterapp", appauthor=False)
    folder = Path(root, "kernels", name)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK) or (folder / "ready").exists():
            return folder
    except OSError:
        pass
    os.environ["ROSTERAPP_CACHE_DIR"] = tempfile.mkdtemp(prefix="rosterapp-")  # the compiling process needs it too
    return cache_folder.__wrapped__()


def is_ready() -> bool:
    return (cache_folder() / "ready").exists()


def is_compiling() -> bool:
    try:
        return time.time() - (cache_folder() / "begun").stat().st_mtime < LONGEST_COMPILE_SECONDS
    except FileNotFoundError:
        return False


def start_compiling() -> None:
    """Unless that is done or under way. The process is left to finish by itself, so that it is needed only once."""
    if not (is_ready() or is_compiling()):
        (cache_folder() / "begun").touch()
        streams: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        process = subprocess.Popen([sys.executable, "-m", __name__], cwd=HERE.parents[3], **streams)
        threading.Thread(target=process.wait, daemon=True).start()


def compile_now() -> None:
    from rosterapp.planning.reading import parse_problem
    from rosterapp.planning.solvers.budget import Budget
    from rosterapp.planning.solvers.rows.annealing import Annealer
    from rosterapp.planning.solvers.rows.compiling import compile_ward
    from rosterapp.planning.solvers.rows.costs import Costs

    problem = parse_problem(
        {
            "format": 1,
            "name": "Ward",
            "shifts": [{"code": "D", "name": "Day", "start": "07:00", "end": "15:00"}],
            "nurses": [{"name": "A"}, {"name": "B"}],
            "plan": {"kind": "dated", "start": "2027-01-04", "days": 2},
            "method": "weighted",
            "rules": [{"name": "Cover", "kind": "cover", "shifts": ["D"], "min": 1, "goal": {}}],
        }
    )
    annealer = Annealer(compile_ward(problem, Costs(problem), Budget(60)), 0, lambda: None)
    roster = annealer.first_roster()
    assert roster is not None
    annealer.anneal(annealer.scored(roster.rows), annealer.everyone, rounds=2, stiffness=1.0, with_bound=True)
    (cache_folder() / "ready").touch()


if __name__ == "__main__":
    try:
        compile_now()
    finally:
        (cache_folder() / "begun").unlink(missing_ok=True)
