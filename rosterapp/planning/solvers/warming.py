"""Compiles the kernels (the inner loops, with numba) once for each installation, in a process of its own.

A worker begins that as it starts. Until it is done, and wherever numba cannot be had, searches use the general model.
"""

import hashlib
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from rosterapp.datafolder import CACHE_VARIABLE, locate_cache

HERE = Path(__file__).parent
KERNEL_SOURCES = (
    "kernel.py",
    "annealing/arrays.py",
    "annealing/moves.py",
    "column_generation/arrays.py",
    "column_generation/frank_wolfe.py",
    "column_generation/pricing.py",
)
COMPILER = "rosterapp.planning.solvers.precompile"
READY = "ready"
"""The file that lists the compiled files, once they are all there."""
COMPILING = "compiling"
"""The file that the compiling process touches every second, so that its death is noticed."""
SILENCE_SECONDS = 10


@cache
def fingerprint() -> str | None:
    """Of all that compiled code depends on, or None where numba is missing.

    numba itself does not notice a change in a function that a kernel calls.
    """
    try:
        from llvmlite import binding

        compiler = version("numba"), sys.version
    except (ImportError, OSError):
        return None
    processor = [binding.get_process_triple(), binding.get_host_cpu_name()]
    with suppress(RuntimeError):  # where LLVM cannot tell
        processor.append(binding.get_host_cpu_features().flatten())
    chosen = [os.environ.get(f"NUMBA_{name}") for name in ("CPU_NAME", "CPU_FEATURES", "ENABLE_AVX")]
    sources = [(HERE / name).read_bytes() for name in KERNEL_SOURCES]
    return hashlib.sha256(repr((sources, compiler, processor, chosen)).encode()).hexdigest()[:16]


@cache
def cache_folder() -> Path | None:
    """Where the kernels are or can be put. None if there is no such place, or no numba."""
    if not (name := fingerprint()):
        return None
    folder = locate_cache() / "kernels" / name
    if _is_complete(folder) or _can_write_in(folder):
        return folder
    try:
        # In the environment, so that the compiling process and the searches find the same folder.
        root = os.environ[CACHE_VARIABLE] = tempfile.mkdtemp(prefix="rosterapp-")
    except OSError:
        return None
    folder = Path(root, "kernels", name)
    return folder if _can_write_in(folder) else None


def _is_complete(folder: Path) -> bool:
    """A program that cleans caches may have taken some files and left others."""
    try:
        names = (folder / READY).read_text(encoding="utf-8").split()
    except OSError:
        return False
    return bool(names) and all(os.access(folder / name, os.R_OK) for name in names)


def _can_write_in(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "writable").write_text("yes", encoding="utf-8")
    except OSError:
        return False
    return True


def is_ready() -> bool:
    folder = cache_folder()
    return folder is not None and _is_complete(folder)


def is_compiling() -> bool:
    folder = cache_folder()
    try:
        return folder is not None and abs(time.time() - (folder / COMPILING).stat().st_mtime) < SILENCE_SECONDS
    except FileNotFoundError:
        return False


def start_compiling() -> None:
    """Unless that is done or under way. The process is left to finish by itself, so that it is needed only once."""
    if (folder := cache_folder()) and not (is_ready() or is_compiling()):
        (folder / COMPILING).touch()
        streams: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        environment = os.environ | {"ROSTERAPP_CACHE_DIR": str(folder.parents[1])}
        process = subprocess.Popen([sys.executable, "-m", COMPILER], cwd=HERE.parents[2], env=environment, **streams)
        threading.Thread(target=process.wait, daemon=True).start()
