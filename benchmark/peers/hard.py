"""Other ways to a few solutions of a hard model: hard.py relaxation|sums|nsga2 SECONDS.

The model arrives on standard input as for peers.py. The answer is one line of JSON
with the seconds of the linear relaxation, or the feasible points that were found.
The searches take two processes, and are not charged for starting them.
"""

import json
import multiprocessing
import sys
import time
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from peers import Model, Row, read_model

PROCESSES = 2
SUMS = 9


def matrix(rows: list[Row], columns: int) -> sparse.csr_matrix:
    starts = np.cumsum([0] + [len(row.columns) for row in rows])
    values = [value for row in rows for value in row.values]
    indices = [j for row in rows for j in row.columns]
    return sparse.csr_matrix((values, indices, starts), shape=(len(rows), columns))


def loaded(model: Model, weights: list[float]) -> tuple[Any, Any]:
    """Returns HiGHS with the relaxation of a weighted sum, and the objectives' matrix."""
    n = len(model.lower)
    rows, objectives = matrix(model.rows, n), matrix(model.objectives, n)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.addVars(n, model.lower, model.upper)
    lower, upper = [row.lower for row in model.rows], [row.upper for row in model.rows]
    highs.addRows(rows.shape[0], lower, upper, rows.nnz, rows.indptr[:-1], rows.indices, rows.data)
    highs.changeColsCost(n, np.arange(n), -(objectives.T @ np.array(weights)))
    return highs, objectives


def relaxation(model: Model) -> float:
    highs, _ = loaded(model, [1.0] * len(model.objectives))
    began = time.perf_counter()
    highs.run()
    return time.perf_counter() - began


def weighted_sums(model: Model, seconds: float, process: int) -> list[list[float]]:
    """Keeps every improving solution. A sum that ends early leaves its time to the rest."""
    n, points = len(model.lower), []
    mine = range(process, SUMS, PROCESSES)
    for done, i in enumerate(mine):
        share = min(max(i / (SUMS - 1), 0.001), 0.999)
        highs, objectives = loaded(model, [share, 1 - share])
        highs.changeColsIntegrality(n, np.arange(n), np.ones(n, dtype=np.uint8))
        highs.setOptionValue("time_limit", max(seconds / (len(mine) - done), 0.01))
        highs.setOptionValue("mip_improving_solution_save", True)
        began = time.perf_counter()
        highs.run()
        seconds -= time.perf_counter() - began
        solutions = [saved.col_value for saved in highs.getSavedMipSolutions()]
        if highs.getInfo().primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
            solutions.append(highs.getSolution().col_value)
        points += [(objectives @ np.round(x)).tolist() for x in solutions]
    return points


def nsga2(model: Model, seconds: float, process: int) -> list[list[float]]:
    """Runs pymoo's NSGA-II with its operators for binary variables, and a seed for each process."""
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.core.problem import Problem
    from pymoo.operators.crossover.pntx import TwoPointCrossover
    from pymoo.operators.mutation.bitflip import BitflipMutation
    from pymoo.operators.sampling.rnd import BinaryRandomSampling
    from pymoo.optimize import minimize
    from pymoo.termination.max_time import TimeBasedTermination

    n = len(model.lower)
    rows, objectives = matrix(model.rows, n), matrix(model.objectives, n)
    lower = np.array([row.lower for row in model.rows])
    upper = np.array([row.upper for row in model.rows])

    def evaluate(x: NDArray[np.bool_], out: dict[str, Any], *_: object, **__: object) -> None:
        columns = x.T.astype(float)
        sums = (rows @ columns).T
        out["F"] = -(objectives @ columns).T
        out["G"] = np.maximum(np.maximum(lower - sums, sums - upper), 0).sum(axis=1)

    problem = Problem(n_var=n, n_obj=len(model.objectives), n_ieq_constr=1, xl=0, xu=1, vtype=bool)
    problem._evaluate = evaluate
    algorithm = NSGA2(
        sampling=BinaryRandomSampling(), crossover=TwoPointCrossover(), mutation=BitflipMutation()
    )
    found = minimize(problem, algorithm, TimeBasedTermination(seconds), seed=process + 1).F
    return [] if found is None else [[-float(value) for value in z] for z in found]


def main() -> None:
    peer, seconds = sys.argv[1], float(sys.argv[2])
    model = read_model(json.load(sys.stdin))
    if peer == "relaxation":
        print(json.dumps({"seconds": relaxation(model)}))
        return
    search = {"sums": weighted_sums, "nsga2": nsga2}[peer]
    with multiprocessing.Pool(PROCESSES) as pool:
        found = pool.starmap(search, [(model, seconds, process) for process in range(PROCESSES)])
    print(json.dumps({"points": [z for points in found for z in points]}))


if __name__ == "__main__":
    main()
