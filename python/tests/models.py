"""Small seeded models, in each library, and their fronts by enumeration."""

import itertools
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import pulp
import pyomo.environ as pyo

import paretoscope

Values = tuple[float, ...]


def dot(coefficients: Iterable[float], values: Iterable[Any]) -> Any:
    return sum(c * x for c, x in zip(coefficients, values, strict=True))


def non_dominated(outcomes: Iterable[Values], signs: Sequence[int]) -> list[Values]:
    """Returns the front, best first. A sign is 1 to maximise and -1 to minimise."""
    gains = sorted({tuple(s * v for s, v in zip(signs, o, strict=True)) for o in outcomes}, reverse=True)
    kept: list[Values] = []
    for gain in gains:
        if not any(all(a >= b for a, b in zip(other, gain, strict=True)) for other in kept):
            kept.append(gain)
    return [tuple(s * v for s, v in zip(signs, gain, strict=True)) for gain in kept]


def values(front: paretoscope.Front) -> list[Values]:
    return [point.objectives for point in front.points]


@dataclass
class Plan:
    """Maximise profit and minimise waste, each with a constant, within a range of weight."""

    profit: list[int]
    waste: list[float]
    weight: list[int]
    bounds: list[tuple[int, int]]

    PROFIT, WASTE, LIGHTEST, HEAVIEST = -100, 2.5, 3, 20

    @classmethod
    def seeded(cls, seed: int) -> "Plan":
        rng = random.Random(seed)
        bounds = [(0, 1), (0, 1), (0, 3), (-2, 2), (1, 3)]
        profit, waste, weight = ([rng.randint(1, 9) for _ in bounds] for _ in range(3))
        return cls(profit, [w / 4 for w in waste], weight, bounds)

    def front(self) -> list[Values]:
        plans = itertools.product(*(range(low, high + 1) for low, high in self.bounds))
        feasible = [x for x in plans if self.LIGHTEST <= dot(self.weight, x) <= self.HEAVIEST]
        return non_dominated([self.outcome(x) for x in feasible], [1, -1])

    def outcome(self, x: Sequence[Any]) -> Values:
        return dot(self.profit, x) + self.PROFIT, dot(self.waste, x) + self.WASTE

    def pyomo(self) -> Any:
        m = pyo.ConcreteModel("A plan")
        m.x = pyo.Var(range(len(self.bounds)), within=pyo.Integers, bounds=lambda _, j: self.bounds[j])
        x = list(m.x.values())
        m.weight = pyo.Constraint(expr=(self.LIGHTEST + 7, dot(self.weight, x) + 7, self.HEAVIEST + 7))
        m.profit = pyo.Objective(expr=self.outcome(x)[0], sense=pyo.maximize)
        m.waste = pyo.Objective(expr=self.outcome(x)[1])
        return m

    def pulp(self) -> tuple[Any, Any, Any]:
        """Returns the problem, whose own objective is profit, and both objectives."""
        problem = pulp.LpProblem("plan", pulp.LpMaximize)
        x = [problem.add_variable(f"x{j}", low, high, "Integer") for j, (low, high) in enumerate(self.bounds)]
        profit, waste = self.outcome(x)
        problem += profit, "profit"
        problem += dot(self.weight, x) + 7 >= self.LIGHTEST + 7, "light"
        problem += dot(self.weight, x) <= self.HEAVIEST
        return problem, profit, waste


BAKERY = (
    "max profit: 2 bread + 7 cake\nmax meals: 5 bread + 2 cake\nst\n oven: 2 bread + 3 cake <= 18\nint bread cake\n"
)
BAKERY_FRONT = non_dominated(
    [(2 * b + 7 * c, 5 * b + 2 * c) for b in range(10) for c in range(7) if 2 * b + 3 * c <= 18], [1, 1]
)


def endless() -> str:
    """Returns a model that keeps giving points for hours."""
    rng = random.Random(1)
    sums = [" + ".join(f"{rng.randint(1, 1000)} x{j}" for j in range(60)) for _ in range(7)]
    objectives = "".join(f"max z{k}: {terms}\n" for k, terms in enumerate(sums[1:]))
    return f"{objectives}st\n{sums[0]} <= 15000\nbinary\n{' '.join(f'x{j}' for j in range(60))}\n"
