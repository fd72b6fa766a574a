"""Times another tool on one model: peers.py cplex|highs|pyaugmecon CAP_SECONDS.

The model arrives on standard input as JSON: integer variables, and objectives
that are all maximised and have whole coefficients. The answer is one line of
JSON with the seconds, the points, and whether the cap was reached.

Each timing leans toward the peer. GPBA-B is charged only for the time in its
solver, and takes one solve a subproblem. pyaugmecon is not charged for
starting its workers.
"""

import json
import math
import multiprocessing
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import cplex

MAX_FLAGS = 1e9

Point = tuple[int, ...]
# Maximises costs with a lower bound on each objective, and returns x or None.
Solve = Callable[[list[float], list[float]], list[float] | None]


@dataclass
class Row:
    columns: list[int]
    values: list[float]
    lower: float = -math.inf
    upper: float = math.inf


@dataclass
class Model:
    lower: list[float]
    upper: list[float]
    rows: list[Row]
    objectives: list[Row]


def read_model(data: dict[str, Any]) -> Model:
    def end(value: float | None, default: float) -> float:
        return default if value is None else value

    def row(r: dict[str, Any]) -> Row:
        return Row(r["columns"], r["values"], end(r["lower"], -math.inf), end(r["upper"], math.inf))

    return Model(
        [end(v, -math.inf) for v in data["lower"]],
        [end(v, math.inf) for v in data["upper"]],
        [row(r) for r in data["rows"]],
        [row(r) for r in data["objectives"]],
    )


def cplex_number(x: float) -> float:
    """CPLEX's own infinity is finite."""
    import cplex

    return float(max(-cplex.infinity, min(x, cplex.infinity)))


def cplex_program(model: Model, integer: list[bool], bounded: list[Row]) -> "cplex.Cplex":
    """CPLEX on its defaults, at gap 0 and on two threads. Its first rows are the bounded functions."""
    import cplex

    c = cplex.Cplex()
    for silence in (c.set_log_stream, c.set_results_stream, c.set_warning_stream, c.set_error_stream):
        silence(None)
    c.parameters.threads.set(2)
    c.parameters.mip.tolerances.mipgap.set(0)
    c.objective.set_sense(c.objective.sense.maximize)
    c.variables.add(
        lb=[cplex_number(v) for v in model.lower],
        ub=[cplex_number(v) for v in model.upper],
        types="".join("I" if whole else "C" for whole in integer),
    )
    for r in bounded:
        c.linear_constraints.add([[r.columns, r.values]], "G", [-cplex.infinity])
    for r in model.rows:
        sides = [("E", r.lower)] if r.lower == r.upper else [("G", r.lower), ("L", r.upper)]
        for sense, side in sides:
            if math.isfinite(side):
                c.linear_constraints.add([[r.columns, r.values]], sense, [side])
    return c


def cplex_solver(model: Model) -> Solve:
    c = cplex_program(model, [True] * len(model.lower), model.objectives)

    def solve(costs: list[float], bounds: list[float]) -> list[float] | None:
        c.objective.set_linear(list(enumerate(costs)))
        c.linear_constraints.set_rhs([(k, cplex_number(b)) for k, b in enumerate(bounds)])
        c.solve()
        return list(c.solution.get_values()) if c.solution.is_primal_feasible() else None

    return solve


def highs_solver(model: Model) -> Solve:
    """HiGHS on its defaults, at gap 0, on one thread and with no starts."""
    import highspy

    h = highspy.Highs()
    for option, value in (("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0)):
        h.setOptionValue(option, value)
    n = len(model.lower)
    h.addVars(n, model.lower, model.upper)
    for j in range(n):
        h.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    h.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for r in model.objectives + model.rows:
        h.addRow(r.lower, r.upper, len(r.columns), r.columns, r.values)

    def solve(costs: list[float], bounds: list[float]) -> list[float] | None:
        h.clearSolver()
        h.changeColsCost(n, list(range(n)), costs)
        for k, bound in enumerate(bounds):
            h.changeRowBounds(k, bound, math.inf)
        h.run()
        optimal = h.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return list(h.getSolution().col_value) if optimal else None

    return solve


class GpbaB:
    """The paper's GPBA-B for the whole front, with its redundancy check and early exit."""

    def __init__(self, model: Model, solve: Solve) -> None:
        self.model, self.solve, self.seconds = model, solve, 0.0
        self.answers: list[tuple[list[float], Point | None]] = []
        p = len(model.objectives)
        self.ideal = [self.extreme(k, 1) for k in range(p)]
        self.worst = [-math.inf] + [self.extreme(k, -1) for k in range(1, p)]
        # One unit of the first objective outweighs all the slacks together.
        self.weights = [sum(self.ideal[k] - self.worst[k] for k in range(1, p)) + 1.0] + [1.0] * (p - 1)
        self.loop(1, list(self.worst))

    def extreme(self, k: int, sign: float) -> float:
        p = len(self.model.objectives)
        z = self.optimise([sign * (i == k) for i in range(p)], [-math.inf] * p)
        if z is None:
            raise ValueError(f"objective {k + 1} has no finite range")
        return z[k]

    def optimise(self, weights: list[float], bounds: list[float]) -> Point | None:
        costs = [0.0] * len(self.model.lower)
        for weight, o in zip(weights, self.model.objectives, strict=True):
            for j, value in zip(o.columns, o.values, strict=True):
                costs[j] += weight * value
        began = time.perf_counter()
        x = self.solve(costs, bounds)
        self.seconds += time.perf_counter() - began
        if x is None:
            return None
        return tuple(
            round(sum(value * round(x[j]) for j, value in zip(o.columns, o.values, strict=True)))
            for o in self.model.objectives
        )

    def ask(self, bounds: list[float]) -> Point | None:
        for i in range(len(self.answers) - 1, -1, -1):
            earlier, z = self.answers[i]
            if all(map(float.__le__, earlier, bounds)) and (z is None or all(map(float.__le__, bounds, z))):
                self.answers.append(self.answers.pop(i))  # the next pass will want it again
                return z
        z = self.optimise(self.weights, bounds)
        self.answers.append((bounds, z))
        return z

    def loop(self, k: int, bounds: list[float]) -> list[Point]:
        if k == len(bounds):
            z = self.ask([float(b) for b in bounds])
            return [] if z is None else [z]
        points: list[Point] = []
        bounds[k] = self.worst[k]
        while bounds[k] <= self.ideal[k] and (found := self.loop(k + 1, bounds)):
            points += found
            bounds[k] = max(min(z[k] for z in found), bounds[k]) + 1
        return points

    def points(self) -> list[Point]:
        return sorted({z for _, z in self.answers if z is not None})


def grid_points(model: Model) -> float:
    """Estimates the product of the constrained objectives' ranges."""
    return math.prod(sum(map(abs, o.values)) for o in model.objectives[1:])


def pyaugmecon_run(model: Model, cap: float) -> tuple[float, list[Point]]:
    """pyaugmecon in exact mode, on HiGHS at gap 0 with two workers."""
    import pyomo.environ as pyo
    from pyaugmecon import PyAugmecon

    def finite(x: float) -> float | None:
        return x if math.isfinite(x) else None

    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(len(model.lower)), within=pyo.Integers)
    for j, (lower, upper) in enumerate(zip(model.lower, model.upper, strict=True)):
        m.x[j].bounds = (finite(lower), finite(upper))
    m.rows, m.obj_list = pyo.ConstraintList(), pyo.ObjectiveList()
    for r in model.rows + model.objectives:
        total = sum(value * m.x[j] for j, value in zip(r.columns, r.values, strict=True))
        if any(r is o for o in model.objectives):
            m.obj_list.add(expr=total, sense=pyo.maximize)
        else:
            m.rows.add(total == r.lower if r.lower == r.upper else (finite(r.lower), total, finite(r.upper)))
    with tempfile.TemporaryDirectory() as folder:
        quiet = {
            "artifact_folder": folder,
            "write_csv": False,
            "progress_bar": False,
            "log_to_console": False,
        }
        options = {
            "mode": "exact",
            "workers": 2,
            "process_timeout": cap,
            "solver_options": {"mip_rel_gap": 0},
        }
        # Its table of flags has a cell for each grid point, which with four
        # objectives can outgrow the machine's memory.
        if grid_points(model) > MAX_FLAGS:
            options["flag"] = False
        solver = PyAugmecon(m, options | quiet)
        began = time.perf_counter()
        result = solver.solve()
        return time.perf_counter() - began, [tuple(round(v) for v in z) for z in result.points]


def main() -> None:
    peer, cap = sys.argv[1], float(sys.argv[2])
    model = read_model(json.load(sys.stdin))
    answer: dict[str, object]
    if peer == "pyaugmecon":
        multiprocessing.set_start_method("spawn", force=True)
        trivial = Model([0, 0], [1, 1], [Row([0, 1], [1, 1], upper=1)], [Row([0], [1]), Row([1], [1])])
        start_up = min(pyaugmecon_run(trivial, cap)[0] for _ in range(2))  # the first also imports
        try:
            seconds, points = pyaugmecon_run(model, cap + start_up)
            answer = {"seconds": seconds - start_up, "points": points}
        except TimeoutError:
            answer = {"seconds": cap, "capped": True}
    else:
        run = GpbaB(model, {"cplex": cplex_solver, "highs": highs_solver}[peer](model))
        answer = {"seconds": run.seconds, "points": run.points()}
    print(json.dumps(answer))


if __name__ == "__main__":
    main()
