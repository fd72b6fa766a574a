"""Write plans with Pyomo and PuLP, solve the files, and hold each front to enumeration.

Usage: check.py PARETOSCOPE [PLANS]
"""

import json
import math
import operator
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import pulp
import pyomo.environ as pyo
from plans import Plan, Row, Sum, draw

RELATIONS = {"<=": operator.le, ">=": operator.ge, "==": operator.eq}


def in_floats(s: Sum, x: list[Any]) -> Any:
    """Return the expression as the tool computes it, rounding and all."""
    return float(s.factor) * sum(float(c) * v for c, v in zip(s.coefficients, x, strict=True)) + float(s.constant)


def constraint(row: Row, x: list[Any]) -> Any:
    limit = float(row.left.factor) * float(row.limit / row.left.factor)
    return RELATIONS[row.relation](in_floats(row.left, x), limit)


def write_pyomo(plan: Plan, path: Path) -> None:
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(len(plan.upper)), domain=pyo.Integers, bounds=lambda _, j: (0, plan.upper[j]))
    m.load_ = pyo.Var(domain=pyo.NonNegativeReals)
    x = list(m.x.values())
    m.gain = pyo.Objective(expr=in_floats(plan.gain, x), sense=pyo.maximize)
    m.rows = pyo.ConstraintList()
    for row in plan.rows:
        m.rows.add(constraint(row, x))
    for load in plan.loads:
        m.rows.add(RELATIONS["==" if len(plan.loads) == 1 else ">="](m.load_, in_floats(load, x)))
    m.write(str(path), io_options={"symbolic_solver_labels": True})


def write_pulp(plan: Plan, path: Path) -> None:
    problem = pulp.LpProblem("plan", pulp.LpMaximize)
    x = [pulp.LpVariable(f"x{j}", 0, most, pulp.LpInteger) for j, most in enumerate(plan.upper)]
    load_ = pulp.LpVariable("load_", 0)
    # PuLP's writers drop an objective's constant, so its users fix a variable at 1.
    one = pulp.LpVariable("one", 1, 1)
    constant = float(plan.gain.constant)
    problem += in_floats(plan.gain, x) - constant + constant * one + 0 * load_, "gain"
    for row in plan.rows:
        problem += constraint(row, x)
    for load in plan.loads:
        problem += RELATIONS["==" if len(plan.loads) == 1 else ">="](load_, in_floats(load, x))
    if path.suffix == ".lp":
        problem.writeLP(str(path))
    else:
        problem.writeMPS(str(path), with_objsense=True)


def fault(binary: str, plan: Plan, path: Path) -> str:
    """Return what is wrong with the file's front, or nothing."""
    command = [binary, "solve", str(path), "--objective", "min:load_", "--format", "json", "--time-limit", "60s"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if not done.stdout:
        return done.stderr.strip()
    result = json.loads(done.stdout)
    got = sorted(tuple(point["objectives"]) for point in result["points"])
    want = [tuple(map(float, point)) for point in plan.front()]
    same = len(got) == len(want) and all(
        math.isclose(a, b, rel_tol=1e-11) for p, q in zip(got, want, strict=True) for a, b in zip(p, q, strict=True)
    )
    if result["status"] == "complete" and same:
        return ""
    return f"{result['status']} ({result['message']})\n   got {got}\n  want {want}\n{path.read_text()}"


def main() -> int:
    warnings.simplefilter("ignore", DeprecationWarning)
    binary, count = sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 200
    files = wrong = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(count):
            plan = draw(seed)
            for tool, write in (("pyomo", write_pyomo), ("pulp", write_pulp)):
                for suffix in ("lp", "mps"):
                    path = Path(folder, f"{tool}-{seed}.{suffix}")
                    write(plan, path)
                    files += 1
                    if why := fault(binary, plan, path):
                        wrong += 1
                        print(f"{path.name}: {why}")
    print(f"{files - wrong} of {files} files gave the whole front")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
