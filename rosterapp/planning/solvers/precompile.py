"""Compiles the kernels into the cache. Run as a program, it is the process that `warming` starts."""

import threading
from math import inf

from rosterapp.planning.solvers.warming import COMPILING, READY, cache_folder, is_ready


def compile_now() -> None:
    if not (folder := cache_folder()) or is_ready():
        return
    done = threading.Event()

    def show_life() -> None:
        while not done.is_set():
            (folder / COMPILING).touch()
            done.wait(1)

    beating = threading.Thread(target=show_life, daemon=True)
    beating.start()
    try:
        _call_every_kernel()
        (folder / READY).write_text("\n".join(path.name for path in folder.glob("*.nb[ic]")), encoding="utf-8")
    finally:
        done.set()
        beating.join()
        (folder / COMPILING).unlink(missing_ok=True)


def _call_every_kernel() -> None:
    # Loaded only here, since numba is slow to load and may not be installed.
    from rosterapp.planning.reading import parse_problem
    from rosterapp.planning.solvers.annealing.searching import SimulatedAnnealing
    from rosterapp.planning.solvers.budget import Budget
    from rosterapp.planning.solvers.column_generation.compiling import CompiledWard
    from rosterapp.planning.solvers.column_generation.costs import Costs
    from rosterapp.planning.solvers.column_generation.rounding import Rounder
    from rosterapp.planning.solvers.incumbent import Incumbent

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
    SimulatedAnnealing(Incumbent(problem, Budget(inf)), 0, None).anneal(moves_a_cell=10)
    rounder = Rounder(CompiledWard(Costs(problem), Budget(60)).usual, 0, lambda: None)
    roster = rounder.first_roster()
    assert roster is not None
    rounder.anneal(rounder.scored(roster.rows), rounder.everyone, rounds=2, penalty=1.0, with_bound=True)


if __name__ == "__main__":
    compile_now()
