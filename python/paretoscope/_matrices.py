"""Reads a model that is given as matrices. It needs neither NumPy nor SciPy, and takes both."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

from ._errors import InputError
from ._linear import Expression, Goal, Writer
from ._source import Source


@dataclass(frozen=True, kw_only=True, eq=False)
class Matrices:
    """Constraints as `scipy.optimize.linprog` and `milp` take them. Objectives go to `solve`, as vectors.

    Matrices may be sparse, arrays or lists of rows.
    """

    A_ub: Any = None
    b_ub: Any = None
    A_eq: Any = None
    b_eq: Any = None
    constraints: Any = ()
    """A `scipy.optimize.LinearConstraint`, or several."""
    bounds: Any = (0, None)
    """One (lower, upper) for all variables, one for each, or a `scipy.optimize.Bounds`. None is no bound."""
    integrality: Any = 0
    """1 where a variable is a whole number and 0 elsewhere, for all variables or for each."""
    names: Sequence[str] | None = None
    """The variables' names. By default they are x[0], x[1] and so on."""


def translate(model: Matrices, goals: list[Goal]) -> Source:
    if not goals:
        raise InputError("give the objectives as vectors, such as minimize={'cost': c}")
    vectors = [_vector(goal) for goal in goals]
    count = len(vectors[0])
    names = [f"x[{j}]" for j in range(count)] if model.names is None else list(map(str, model.names))
    writer = Writer()
    columns = []
    for name, (lower, upper), integer in zip(
        _each("names", names, count, repeat=False),
        _bounds(model.bounds, count),
        _each("integrality", model.integrality, count),
        strict=True,
    ):
        if integer not in (0, 1):
            raise InputError(f"the integrality of {name!r} is {integer}; use 0 or 1")
        columns.append(writer.variable(name, lower, upper, bool(integer)))

    for goal, vector in zip(goals, vectors, strict=True):
        writer.objective(goal.name, goal.sense, partial(_dense, vector, columns))
    for name, lower, matrix, upper in _blocks(model):
        rows = _rows(name, matrix, columns)
        limits = [_each(f"the limits of {name}", side, len(rows)) for side in (lower, upper)]
        for i, (least, row, most) in enumerate(zip(limits[0], rows, limits[1], strict=True)):
            writer.constraint(f"{name}[{i}]", least, row, most)
    return writer.source("", names, None)


def _blocks(model: Matrices) -> list[tuple[str, Any, Any, Any]]:
    """Lists each matrix with its name, between its lower and upper limits."""
    blocks = []
    for kind, matrix, limits in (("ub", model.A_ub, model.b_ub), ("eq", model.A_eq, model.b_eq)):
        if (matrix is None) != (limits is None):
            raise InputError(f"A_{kind} and b_{kind} go together; give both")
        if matrix is not None:
            blocks.append((f"A_{kind}", limits if kind == "eq" else None, matrix, limits))
    constraints = [model.constraints] if hasattr(model.constraints, "A") else model.constraints
    for k, constraint in enumerate(constraints):
        if not hasattr(constraint, "A"):
            raise InputError(f"constraints[{k}] must be a LinearConstraint, found {type(constraint).__name__}")
        blocks.append((f"constraints[{k}]", constraint.lb, constraint.A, constraint.ub))
    return blocks


def as_lists(values: Any) -> Any:
    """Turns any array into lists. A float32 becomes the short decimal that it prints as."""
    if hasattr(values, "toarray"):
        values = values.toarray()
    elif hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if str(getattr(values, "dtype", "")) in ("float16", "float32"):
        values = values.astype(str).astype(float)
    return values.tolist() if hasattr(values, "tolist") else values


def is_list(values: object) -> bool:
    return isinstance(values, Sequence) and not isinstance(values, str)


def _vector(goal: Goal) -> Sequence[float]:
    vector = as_lists(goal.expression)
    if is_list(vector) and len(vector) == 1 and is_list(vector[0]):
        vector = vector[0]
    if not is_list(vector) or any(map(is_list, vector)):
        raise InputError(f"objective {goal.name or goal.sense!r} must be a vector of coefficients")
    return list(vector)


def _each(what: str, values: Any, count: int, repeat: bool = True) -> list[Any]:
    """Returns so many values, from as many or from one that holds for all."""
    values = as_lists(values)
    listed = list(values) if is_list(values) else [values]
    if repeat and len(listed) == 1:
        return listed * count
    if len(listed) != count:
        raise InputError(f"expected {count} values for {what}, found {len(listed)}")
    return listed


def _bounds(bounds: Any, count: int) -> list[Any]:
    if hasattr(bounds, "lb"):
        return list(zip(_each("bounds", bounds.lb, count), _each("bounds", bounds.ub, count), strict=True))
    bounds = (0, None) if bounds is None else as_lists(bounds)
    one_pair = is_list(bounds) and not any(is_list(as_lists(item)) for item in bounds)
    pairs = [as_lists(pair) for pair in _each("bounds", [bounds] if one_pair else bounds, count)]
    if not all(is_list(pair) and len(pair) == 2 for pair in pairs):
        raise InputError("bounds must be one pair (lower, upper), or one for each variable")
    return pairs


def _rows(name: str, matrix: Any, columns: list[str]) -> list[Expression]:
    if not hasattr(matrix, "tocsr"):
        return [_dense(as_lists(row), columns, f"{name}[{i}]") for i, row in enumerate(as_lists(matrix))]
    if matrix.shape[1:] != (len(columns),):
        raise InputError(f"{name} has the shape {matrix.shape}, and there are {len(columns)} variables")
    matrix = matrix.tocsr()
    values, variables = as_lists(matrix.data), [columns[j] for j in matrix.indices.tolist()]
    return [Expression(values[i:j], variables[i:j]) for i, j in pairwise(matrix.indptr.tolist())]


def _dense(row: Any, columns: list[str], what: str) -> Expression:
    if not is_list(row) or len(row) != len(columns):
        raise InputError(f"{what} must have a coefficient for each of the {len(columns)} variables")
    nonzero = [j for j, value in enumerate(row) if value != 0]
    return Expression([row[j] for j in nonzero], [columns[j] for j in nonzero])
