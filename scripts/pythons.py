"""Finds a Python that the pinned libraries are built for.

This file and those that use it must load on Python 3.6, which some systems still call python3.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import namedtuple
from collections.abc import Iterator
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parent.parent / "pyproject.toml"
# Where installers and version managers put Pythons that may not be on PATH.
USUAL_PLACES = (
    "/opt/homebrew/bin/python3.*[0-9]",
    "/usr/local/bin/python3.*[0-9]",
    "/Library/Frameworks/Python.framework/Versions/*/bin/python3",
    "~/.pyenv/versions/*/bin/python3",
    "~/.local/share/uv/python/*/bin/python3",
    "~/AppData/Local/Programs/Python/*/python.exe",
)
PROBE = """
import json, platform, sys, sysconfig
standard = platform.python_implementation() == "CPython" and not sysconfig.get_config_var("Py_GIL_DISABLED")
print(json.dumps(["%d.%d" % sys.version_info[:2], sysconfig.get_platform(), standard and sys.maxsize > 2**32]))
"""

Python = namedtuple("Python", "version platform is_standard_64_bit")


def supported_versions() -> "list[str]":
    """Newest first. tomllib is too new to use here."""
    found = re.search(r'^requires-python = ">=3\.(\d+),<3\.(\d+)"', PYPROJECT.read_text(encoding="utf-8"), re.MULTILINE)
    assert found, 'pyproject.toml must give requires-python as ">=3.A,<3.B"'
    return [f"3.{minor}" for minor in reversed(range(int(found.group(1)), int(found.group(2))))]


def describe(path: str) -> "Python | None":
    """None if it does not run."""
    try:
        return Python(*json.loads(_output_of([path, "-I", "-c", PROBE])))
    except (ValueError, TypeError):
        return None


def is_supported(python: "Python | None") -> bool:
    # ortools is not built for Windows on ARM, where an x64 Python runs in emulation.
    return bool(
        python
        and python.version in supported_versions()
        and python.is_standard_64_bit
        and python.platform != "win-arm64"
    )


def find() -> str:
    """This Python if it will do, or else the newest that will. Without one, it exits and says what to install."""
    own = describe(sys.executable)
    if is_supported(own):
        return sys.executable
    others = {path: describe(path) for path in set(_installed())}
    for version in supported_versions():
        for path, python in sorted(others.items()):
            if python and python.version == version and is_supported(python):
                return path
    sys.exit(_what_to_install(own))


def _what_to_install(own: "Python | None") -> str:
    newest, *_, oldest = supported_versions()
    if own and own.platform == "win-arm64":
        which = f'Python {newest} from python.org with "Windows installer (64-bit)", not the one for ARM64'
    else:
        which = f"the standard 64-bit Python {newest} from python.org or with your system's package manager"
    needs = f"Ward Roster needs Python {oldest} to {newest} and found none that it can use"
    return f"{needs}: install {which}, then run this again."


def _installed() -> "Iterator[str]":
    for name in [f"python{version}" for version in supported_versions()] + ["python3", "python"]:
        yield from filter(None, [shutil.which(name)])
    if os.name == "nt":
        yield from re.findall(r"[A-Za-z]:\\.*\.exe", _output_of(["py", "-0p"]))
    for place in USUAL_PLACES:
        root, pattern = place.split("/", 1)
        yield from map(str, Path(root + "/").expanduser().glob(pattern))


def _output_of(command: "list[str]") -> str:
    try:
        output = subprocess.check_output(command, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL, timeout=30)
    except (OSError, subprocess.SubprocessError):
        return ""
    return output.decode("oem" if os.name == "nt" else "utf-8", errors="replace")
