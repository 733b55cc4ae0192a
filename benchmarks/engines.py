"""One run of benchmarks.solvers: `python -m benchmarks.engines WARD ENGINE SECONDS` prints a line of JSON."""

import json
import resource
import sys
import time
from contextlib import suppress

from rosterapp.planning.reading import load_problem
from rosterapp.planning.result import Progress, Status
from rosterapp.planning.scoring import plain_score
from rosterapp.planning.solve import solve
from rosterapp.planning.solvers.budget import Budget, OutOfTime
from rosterapp.planning.solvers.incumbent import Incumbent

SHARE_BEFORE_LATER_LEVELS = 0.7


def main(path: str, engine: str, seconds: float) -> None:
    problem, found_at = load_problem(path), []

    def note(progress: Progress) -> None:
        if progress.rows:
            found_at.append(time.time())

    status: Status
    if engine == "ours":
        result = solve(problem, seconds=seconds, on_progress=note)
        status, score = result.status, result.score
    else:
        best = Incumbent(problem, Budget(seconds), note)
        with suppress(OutOfTime):
            _on_cpsat(best) if engine == "cpsat" else _on_a_mip_engine(best, engine)
        status, score = best.status, best.score
    answer = {"status": status, "score": None if score is None else plain_score(score)}
    print(json.dumps({**answer, "first": found_at[0] if found_at else None, "peak": _peak_megabytes()}))


def _on_cpsat(best: Incumbent) -> None:
    from rosterapp.planning.solvers.lexicographic import LexicographicSearch

    LexicographicSearch(best).solve()


def _on_a_mip_engine(best: Incumbent, engine: str) -> None:
    """Each level in turn. PuLP reports no roster from these until a level ends, so that is their "first"."""
    import pulp

    from rosterapp.planning.solvers.general import GeneralModel, value_of

    model, budget = GeneralModel(best.problem, best.budget), best.budget
    costs = [level.cost for level in model.levels] or [pulp.LpAffineExpression()]
    for level, cost in enumerate(costs):
        budget.check()
        seconds = budget.left * (1 if level == len(costs) - 1 else SHARE_BEFORE_LATER_LEVELS)
        model.lp.setObjective(cost.copy())
        make = pulp.HiGHS if engine == "highs" else pulp.PULP_CBC_CMD
        model.lp.solve(make(msg=False, timeLimit=max(seconds, 1), gapRel=0))
        if model.lp.sol_status not in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
            # CBC also says "infeasible" when its time runs out before the search has begun.
            best.impossible = level == 0 and model.lp.status == pulp.LpStatusInfeasible and budget.used < seconds
            return
        rows = model.rows({variable.name: round(variable.varValue or 0) for variable in model.lp.variables()})
        best.offer(rows)
        if best.score and model.lp.sol_status == pulp.LpSolutionOptimal and model.levels[level].exact:
            best.prove(best.score[: level + 1])
        if len(cost):
            model.lp.addConstraint(cost <= value_of(cost, model.values(rows)))


def _peak_megabytes() -> int:
    peak = sum(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return peak // (2**20 if sys.platform == "darwin" else 2**10)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], float(sys.argv[3]))
