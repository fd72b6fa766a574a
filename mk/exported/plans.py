"""Small planning models in exact fractions, and their fronts by enumeration."""

import itertools
import random
from dataclasses import dataclass
from fractions import Fraction

Point = tuple[Fraction, ...]


@dataclass
class Sum:
    """factor * (sum of coefficients times variables) + constant, as a modeller writes it."""

    coefficients: list[Fraction]
    factor: Fraction
    constant: Fraction = Fraction(0)

    def at(self, x: tuple[int, ...]) -> Fraction:
        return self.factor * sum(c * v for c, v in zip(self.coefficients, x, strict=True)) + self.constant


@dataclass
class Row:
    left: Sum
    relation: str
    limit: Fraction

    def holds(self, x: tuple[int, ...]) -> bool:
        value = self.left.at(x)
        return {"<=": value <= self.limit, ">=": value >= self.limit, "==": value == self.limit}[self.relation]


@dataclass
class Plan:
    """Integer variables from 0 to upper. Gain is maximised, and the largest of the loads minimised."""

    upper: list[int]
    rows: list[Row]
    gain: Sum
    loads: list[Sum]

    def front(self) -> list[Point]:
        outcomes = {
            (self.gain.at(x), max(load.at(x) for load in self.loads))
            for x in itertools.product(*(range(most + 1) for most in self.upper))
            if all(row.holds(x) for row in self.rows)
        }
        front: list[Point] = []
        for gain, load in sorted(outcomes, key=lambda z: (-z[0], z[1])):
            if not front or load < front[-1][1]:
                front.append((gain, load))
        return sorted(front)


# Averages, minutes as hours, days as weeks, months as years, percentages, tax and millions.
FACTORS = [Fraction(f) for f in ("1", "1/3", "2/3", "1/60", "1/7", "1/12", "0.57", "1.19", "0.07", "1000000")]


def draw(seed: int) -> Plan:
    """Return a plan whose rows all pass through one solution, so that any error in a number shows."""
    rng = random.Random(seed)
    upper = [rng.randint(1, 3) for _ in range(5)]
    tight = tuple(rng.randint(0, most) for most in upper)

    def some_sum(constant: int = 0) -> Sum:
        most, unit = rng.choice([(4, 1), (40, 1), (90, 10), (9999, 100)])
        coefficients = [Fraction(rng.randint(1, most), unit) for _ in upper]
        return Sum(coefficients, rng.choice(FACTORS), Fraction(constant))

    rows = []
    for relation in rng.choice([["<="], ["<=", "<="], ["<=", ">="], ["=="]]):
        left = some_sum()
        rows.append(Row(left, relation, left.at(tight)))
    loads = [some_sum() for _ in range(rng.choice([1, 1, 2]))]
    for load in loads:
        load.factor = loads[0].factor
    return Plan(upper, rows, some_sum(rng.choice([0, 25])), loads)
