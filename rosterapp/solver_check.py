"""Whether the solvers' native libraries load on this computer, and what to do if they do not."""

import subprocess
import sys
from dataclasses import dataclass

# Each library's name, and a module that loads its native code.
LIBRARIES = {"ortools": "ortools.sat.python.cp_model_helper", "highspy": "highspy"}
VISUAL_CPP = "https://aka.ms/vs/17/release/vc_redist.x64.exe"


@dataclass(frozen=True)
class SolverFault:
    library: str
    detail: str
    """The system's own words. They may name paths, so they are for the log."""

    @property
    def advice(self) -> str:
        """For whoever looks after the computer."""
        again = "delete the folder .venv and run scripts/start.py, or install Ward Roster again with pip"
        if sys.platform == "win32":
            remedy = (
                f"Install the Microsoft Visual C++ Redistributable from {VISUAL_CPP}. If that does not help, {again}."
            )
        else:
            remedy = f"To install it afresh, {again}."
        return f"The solver {self.library} could not be loaded, so no roster can be made. {remedy}"


def find_solver_fault() -> SolverFault | None:
    """In a process of its own, since a native library may crash as it loads."""
    script = "\n".join(f"print({name!r}, flush=True); import {module}" for name, module in LIBRARIES.items())
    done = subprocess.run(
        [sys.executable, "-P", "-c", script],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
    )
    reached = [word for word in done.stdout.split() if word in LIBRARIES]
    if not (done.returncode and reached):
        return None
    return SolverFault(reached[-1], done.stderr.strip().rpartition("\n")[2] or f"It ended with code {done.returncode}.")
