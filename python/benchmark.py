"""Times a Pyomo model of 100,000 nonzeros on its way to the engine, against Pyomo writing its LP file.

The way ends when the program has read the model, which its first report of progress tells.
"""

import contextlib
import gc
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pyomo.environ as pyo

import paretoscope

ROUNDS = 7
TARGET = 2


def knapsack(nonzeros: int) -> Any:
    """Long rows over few variables."""
    rng, items = random.Random(1), range(nonzeros // 100)
    m = pyo.ConcreteModel()
    m.x = pyo.Var(items, within=pyo.Binary)
    m.room = pyo.Constraint(range(98), rule=lambda m, _: sum(rng.randint(1, 99) * m.x[j] for j in items) <= len(items))
    m.z = pyo.Objective([1, 2], rule=lambda m, _: sum(-rng.randint(1, 99) * m.x[j] for j in items))
    return m


def assignment(nonzeros: int) -> Any:
    """Many variables, each in two rows."""
    rng, side = random.Random(1), range(round((nonzeros / 4) ** 0.5))
    m = pyo.ConcreteModel()
    m.x = pyo.Var(side, side, within=pyo.Binary)
    m.job = pyo.Constraint(side, rule=lambda m, j: sum(m.x[i, j] for i in side) == 1)
    m.worker = pyo.Constraint(side, rule=lambda m, i: sum(m.x[i, j] for j in side) == 1)
    m.z = pyo.Objective([1, 2], rule=lambda m, _: sum(rng.randint(1, 99) * x for x in m.x.values()))
    return m


def lot_sizing(nonzeros: int) -> Any:
    """Many short rows, with continuous variables."""
    rng, periods = random.Random(1), range(nonzeros // 8)
    m = pyo.ConcreteModel()
    m.make, m.stock = (pyo.Var(periods, bounds=(0, 500)) for _ in range(2))
    m.open = pyo.Var(periods, within=pyo.Binary)
    m.balance = pyo.Constraint(
        periods, rule=lambda m, t: (m.stock[t - 1] if t else 0) + m.make[t] - m.stock[t] == rng.randint(1, 99)
    )
    m.setup = pyo.Constraint(periods, rule=lambda m, t: m.make[t] <= 500 * m.open[t])
    cost = sum(round(rng.uniform(1, 9), 2) * m.make[t] + 300 * m.open[t] for t in periods)
    m.z = pyo.Objective([1, 2], rule=lambda m, k: cost if k == 1 else sum(m.stock.values()))
    return m


class Arrived(Exception):
    """Ends a run at its first report."""


def reach_engine(model: Any) -> float:
    arrivals = []

    def arrive(_: paretoscope.Progress) -> None:
        arrivals.append(time.perf_counter())
        raise Arrived

    began = time.perf_counter()
    with contextlib.suppress(Arrived):
        paretoscope.solve(model, progress=arrive)
    return arrivals[0] - began


def write_lp(model: Any) -> float:
    """Pyomo writes one objective only, and is fastest with labels of its own."""
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        model.write(str(Path(folder, "model.lp")))
        return time.perf_counter() - began


def compare(build: Callable[[int], Any], nonzeros: int) -> None:
    model = build(nonzeros)
    model.z[2].deactivate()
    times: dict[Callable[[Any], float], list[float]] = {write_lp: [], reach_engine: []}
    for _ in range(ROUNDS):
        for measure, taken in times.items():
            gc.collect()
            taken.append(measure(model))
    theirs, ours = map(statistics.median, times.values())
    verdict = "met" if ours <= TARGET * theirs else "missed"
    print(f"| {build.__name__} | {theirs:.3f} s | {ours:.3f} s | {ours / theirs:.2f} | at most {TARGET}: {verdict} |")


def main() -> None:
    nonzeros = int(sys.argv[1]) if len(sys.argv) > 1 else 100_000
    print(f"Pyomo models of {nonzeros:,} nonzeros; medians of {ROUNDS}, by turns.\n")
    print("| Model | Pyomo writes its LP file | The engine has read it | Ratio | Target |\n|---|---|---|---|---|")
    for build in (knapsack, assignment, lot_sizing):
        compare(build, nonzeros)


if __name__ == "__main__":
    main()
