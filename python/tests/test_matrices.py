from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from scipy import optimize, sparse

import paretoscope
from models import Plan, dot, values
from paretoscope import Matrices

PLAN = Plan.seeded(2)
FRONT = [(profit - PLAN.PROFIT, waste - PLAN.WASTE) for profit, waste in PLAN.front()]


@pytest.mark.parametrize("kind", [list, np.array, sparse.csr_matrix, sparse.coo_array])
def test_as_for_linprog(kind: Callable[[Any], Any]) -> None:
    rows = kind([PLAN.weight, [-w for w in PLAN.weight]])
    model = Matrices(A_ub=rows, b_ub=np.array([PLAN.HEAVIEST, -PLAN.LIGHTEST]), bounds=PLAN.bounds, integrality=1)
    front = paretoscope.solve(model, maximize={"profit": np.array(PLAN.profit)}, minimize=PLAN.waste)
    assert values(front) == FRONT
    assert [dot(PLAN.profit, point.to_numpy()) for point in front.points] == [profit for profit, _ in FRONT]


def test_as_for_milp() -> None:
    model = Matrices(
        constraints=optimize.LinearConstraint(PLAN.weight, PLAN.LIGHTEST, PLAN.HEAVIEST),
        bounds=optimize.Bounds(*zip(*PLAN.bounds, strict=True)),
        integrality=np.ones(5),
        names=list("abcde"),
    )
    front = paretoscope.solve(model, minimize=np.array([[-p for p in PLAN.profit], PLAN.waste]))
    assert values(front) == [(-profit, waste) for profit, waste in FRONT]
    assert list(front.to_pandas()) == ["obj1", "obj2", *"abcde"]


def test_an_equation_of_single_precision() -> None:
    model = Matrices(A_eq=np.array([[0.1, 0.2]], np.float32), b_eq=np.float32(0.4), integrality=True)
    assert values(paretoscope.solve(model, maximize=np.eye(2))) == [(4, 0), (2, 1), (0, 2)]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"A_ub": [[1, 2, 3]], "b_ub": [1]}, r"A_ub\[0\] must have a coefficient for each of the 2"),
        ({"A_ub": sparse.eye(3), "b_ub": 1}, r"A_ub has the shape \(3, 3\)"),
        ({"A_ub": [[1, 2]], "b_ub": [1, 2]}, "expected 1 values for the limits of A_ub, found 2"),
        ({"A_eq": [[1, 2]]}, "A_eq and b_eq go together"),
        ({"A_ub": [[1, np.nan]], "b_ub": [1]}, r"constraint 'A_ub\[0\]' gives \"x\[1\]\" the coefficient nan"),
        ({"A_ub": [[1, None]], "b_ub": [1]}, r"constraint 'A_ub\[0\]' has a coefficient that is not a number"),
        ({"A_ub": [[1, 2]], "b_ub": [np.nan]}, r"constraint 'A_ub\[0\]' cannot lie between"),
        ({"bounds": (0, 1, 2)}, "one pair"),
        ({"integrality": [1, 2]}, r"integrality of 'x\[1\]' is 2"),
        ({"names": ["a", "a"]}, "two variables are named 'a'"),
    ],
)
def test_errors(given: dict[str, Any], message: str) -> None:
    with pytest.raises(paretoscope.InputError, match=message):
        paretoscope.solve(Matrices(**given), maximize=[[1, 0], [0, 1]])
