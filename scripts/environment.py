"""The virtual environment that the scripts share."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

import pythons

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
OPTIONAL = "optional:"
"""Begins the comment on a pin that the application can run without. The rest says what is then lost."""


def prepare(*requirements: str) -> str:
    """Return the environment's Python, first installing these requirements files if they have changed."""
    python = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
    if not _is_usable(python):
        _create(pythons.find())
    missing = [name for name in requirements if _installed(name) != _digest(name)]
    if missing:
        _install(python, read_pins(requirements))
        for name in missing:
            _receipt(name).write_text(_digest(name), encoding="ascii")
    return python


def read_pins(requirements: "Iterable[str]") -> "dict[str, str]":
    """Each pin in these files, with what is lost without it. That is empty for one that is needed."""
    pins = {}
    for name in requirements:
        for line in (ROOT / name).read_text(encoding="utf-8").splitlines():
            pin, _, comment = (part.strip() for part in line.partition("#"))
            if "==" in pin:
                pins[pin] = comment.partition(OPTIONAL)[2].strip()
    return pins


def _is_usable(python: str) -> bool:
    """False too for one that was left half made, or whose Python is the wrong one or has since been removed."""
    return pythons.is_supported(pythons.describe(python)) and not subprocess.call(
        [python, "-I", "-c", "import pip"], stderr=subprocess.DEVNULL
    )


def _create(python: str) -> None:
    # The path may hold letters that the console's code page lacks.
    encoding = sys.stdout.encoding or "ascii"
    print(f"Making a Python environment in {VENV}".encode(encoding, "replace").decode(encoding), flush=True)
    if subprocess.call([python, "-m", "venv", "--clear", str(VENV)]):
        sys.exit(
            "The environment could not be made. Check that you may write in this folder. "
            "On Debian or Ubuntu, install python3-venv first."
        )


def _install(python: str, pins: "dict[str, str]") -> None:
    print("Installing the libraries. This needs the internet, and can take a few minutes the first time.", flush=True)
    # Wheels only: building these from source needs compilers, and fails after pages of output.
    pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--only-binary=:all:"]
    needed = [pin for pin, loss in pins.items() if not loss]
    if subprocess.call([*pip, *needed]):
        sys.exit("The libraries could not be installed; the reason is above. Put that right and run this again.")
    for pin, loss in pins.items():
        # With the needed pins again, so that pip changes none of them to suit this one.
        if loss and subprocess.call([*pip, *needed, pin], stderr=subprocess.DEVNULL):
            name = pin.partition("==")[0]
            print(f"{name} could not be installed here. Ward Roster runs without it, but {loss}.", flush=True)


def _digest(name: str) -> str:
    return hashlib.sha256((ROOT / name).read_bytes()).hexdigest()


def _receipt(name: str) -> Path:
    return VENV / f"{name}.installed"


def _installed(name: str) -> str:
    return _receipt(name).read_text(encoding="ascii") if _receipt(name).exists() else ""
