#!/usr/bin/env python3
"""Install what Ward Roster needs, then run it until Ctrl-C."""

import argparse
import os
import signal
import subprocess
import sys

from environment import ROOT, prepare


def main() -> None:
    # `serve` reads the options. They are checked here as well, so that a slip is not found only after installing.
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--port", type=int, help="default 8000; 0 takes any free port")
    parser.add_argument("--data-dir", help="where the data is kept; default: with your other applications' data")
    parser.add_argument("--host", help="default 127.0.0.1, this computer only")
    parser.parse_args()
    command = [prepare("requirements.txt"), str(ROOT / "manage.py"), "serve", *sys.argv[1:]]
    if os.name != "nt":
        os.execv(command[0], command)
    sys.exit(run_as_child(command))


def run_as_child(command: "list[str]") -> int:
    """Windows cannot replace a process. The server gets Ctrl-C itself, and the pipe ends it if this one is killed."""
    signal.signal(signal.SIGINT, lambda *_: None)
    with subprocess.Popen([*command, "--watch-stdin"], stdin=subprocess.PIPE) as server:
        return server.wait()


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped. Run this again to carry on.")
