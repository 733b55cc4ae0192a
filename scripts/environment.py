"""The virtual environment that start.py and check.py share. It must load on an old Python, to say that it is old."""

from __future__ import annotations

import hashlib
import os
import platform
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
OLDEST_PYTHON = (3, 11)


def prepare(*requirements: str) -> str:
    """Return the environment's Python, first installing these requirements files if they have changed."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Ward Roster needs Python 3.11 or newer, and this is {platform.python_version()}. See python.org.")
    python = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
    if not _is_usable(python):
        _create()
    missing = {name: digest for name in requirements if _installed(name) != (digest := _digest(name))}
    if missing:
        _install(python, requirements)
        for name, digest in missing.items():
            _receipt(name).write_text(digest, encoding="ascii")
    return python


def _is_usable(python: str) -> bool:
    """False too for one that was left half made, or whose Python has since been removed or upgraded."""
    probe = f"import sys, pip; sys.exit(sys.version_info < {OLDEST_PYTHON})"
    try:
        return subprocess.run([python, "-I", "-c", probe], capture_output=True).returncode == 0
    except OSError:
        return False


def _create() -> None:
    print(f"Making a Python environment in {VENV}", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
        sys.exit(
            "The environment could not be made. Check that you may write in this folder. "
            "On Debian or Ubuntu, install python3-venv first."
        )


def _install(python: str, requirements: tuple[str, ...]) -> None:
    print("Installing the libraries. This needs the internet, and can take a few minutes the first time.", flush=True)
    files = [f"--requirement={name}" for name in requirements]
    if subprocess.call([python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *files], cwd=ROOT):
        sys.exit("The libraries could not be installed; the reason is above. Put that right and run this again.")


def _digest(name: str) -> str:
    return hashlib.sha256((ROOT / name).read_bytes()).hexdigest()


def _receipt(name: str) -> Path:
    return VENV / f"{name}.installed"


def _installed(name: str) -> str:
    return _receipt(name).read_text(encoding="ascii") if _receipt(name).exists() else ""
