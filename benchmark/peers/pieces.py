"""Times another tool on a model with continuous variables: pieces.py cplex|bensolve.

The task arrives on standard input as JSON: the model as peers.py reads it, which
columns are integer, and for CPLEX some bounds on the second objective. The answer
is one line of JSON with the seconds, and the optima or the corners.

Each timing leans toward the peer. CPLEX is charged only for the time in its solver,
with one solve a bound and no tie-break. bensolve is not charged for its matrices.
"""

import json
import os
import sys
import tempfile
import time
from typing import Any

from peers import Model, Row, cplex_program, read_model


def cplex_optima(model: Model, integer: list[bool], bounds: list[float]) -> tuple[float, list[list[float]]]:
    """Maximises the first objective at each bound on the second, at gap 0 and on two threads."""
    first, second = model.objectives
    c = cplex_program(model, integer, [second])
    c.objective.set_linear(list(zip(first.columns, first.values, strict=True)))

    seconds, optima = 0.0, []
    for bound in bounds:
        c.linear_constraints.set_rhs(0, bound)
        began = time.perf_counter()
        c.solve()
        seconds += time.perf_counter() - began
        optima.append([c.solution.get_objective_value(), bound])
    return seconds, optima


def bensolve_corners(model: Model, algorithm: str) -> tuple[float, list[list[float]]]:
    """Finds the corners by bensolve's primal or dual algorithm. It has one thread."""
    import benpy
    import numpy

    def matrix(rows: list[Row]) -> object:
        dense = numpy.zeros((len(rows), len(model.lower)))
        for i, r in enumerate(rows):
            dense[i, r.columns] = r.values
        return dense

    problem = benpy.vlpProblem()
    problem.B, problem.P = matrix(model.rows), -matrix(model.objectives)  # type: ignore[operator]
    problem.a, problem.b = [r.lower for r in model.rows], [r.upper for r in model.rows]
    problem.l, problem.s, problem.opt_dir = model.lower, model.upper, 1
    problem.options = problem.default_options | {"message_level": 0, "alg_phase2": algorithm}
    began = time.perf_counter()
    solution = benpy.solve(problem)
    seconds = time.perf_counter() - began
    vertices = zip(solution.Primal.vertex_type, solution.Primal.vertex_value, strict=True)
    return seconds, [[-float(v) for v in values] for is_point, values in vertices if is_point]


def main() -> None:
    task: dict[str, Any] = json.load(sys.stdin)
    model = read_model(task)
    if sys.argv[1] == "cplex":
        seconds, points = cplex_optima(model, task["integer"], task["bounds"])
    else:
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            seconds, points = bensolve_corners(model, task["algorithm"])
    print("\n" + json.dumps({"seconds": seconds, "points": points}))


if __name__ == "__main__":
    main()
