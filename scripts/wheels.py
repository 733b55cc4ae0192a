#!/usr/bin/env python3
"""Check that the pinned libraries, and all that they need, have wheels for each supported Python and platform.

It installs nothing, but pip may download the wheels. It fails if a needed one is missing, and lists optional ones.
"""

import argparse
import re
import subprocess
import sys
from itertools import product
from tempfile import TemporaryDirectory

from environment import read_pins
from pythons import supported_versions


def manylinux(machine: str) -> "list[str]":
    """As far as glibc 2.28, which Debian 10 and Red Hat 8 have."""
    return [f"manylinux2014_{machine}", *(f"manylinux_2_{minor}_{machine}" for minor in range(5, 29))]


# pip adds the earlier versions of macOS itself.
PLATFORMS = {
    "linux-x64": manylinux("x86_64"),
    "linux-arm": manylinux("aarch64"),
    "mac-arm": ["macosx_14_0_arm64"],
    "mac-intel": ["macosx_14_0_x86_64"],
    "windows-x64": ["win_amd64"],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", nargs="+", default=supported_versions(), help="default: %(default)s")
    parser.add_argument("--platform", nargs="+", default=list(PLATFORMS), choices=PLATFORMS)
    options = parser.parse_args()
    pins = read_pins(["requirements.txt"])
    needed = [pin for pin, loss in pins.items() if not loss]
    failed = False
    for platform, version in product(options.platform, options.python):
        verdict = "all there"
        if lacking(list(pins), platform, version):
            fault = lacking(needed, platform, version)
            failed = failed or bool(fault)
            optional = (pin for pin in pins if pins[pin] and lacking([*needed, pin], platform, version))
            verdict = f"FAILED: {fault}" if fault else "runs without " + ", ".join(map(name_of, optional))
        print(f"{platform:12} Python {version}  {verdict}", flush=True)
    sys.exit(failed)


def lacking(pins: "list[str]", platform: str, version: str) -> str:
    """pip's complaint, or nothing if it can install them all.

    pip would judge a pin's environment marker by this machine, so markers are dropped.
    """
    target = [f"--python-version={version}", *(f"--platform={tag}" for tag in PLATFORMS[platform])]
    with TemporaryDirectory() as nowhere:
        pip = [sys.executable, "-m", "pip", "install", "--dry-run", "--quiet", "--only-binary=:all:", "-t", nowhere]
        done = subprocess.run([*pip, *target, *(pin.partition(";")[0] for pin in pins)], capture_output=True, text=True)
    if not done.returncode:
        return ""
    errors = re.findall(r"^ERROR: (.*)", done.stderr, re.MULTILINE)
    return str(errors[-1]) if errors else done.stderr.strip() or f"pip ended with code {done.returncode}"


def name_of(pin: str) -> str:
    return pin.partition("==")[0]


if __name__ == "__main__":
    main()
