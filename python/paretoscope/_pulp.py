"""Reads a PuLP problem. Only a caller who has one imports this module."""

import itertools
from collections.abc import Iterable, Mapping
from functools import partial
from numbers import Real
from typing import Any

import pulp

from ._errors import InputError
from ._linear import Expression, Goal, Writer, nearest_to_zero
from ._source import Source


def translate(problem: Any, goals: list[Goal]) -> Source:
    if not isinstance(problem, pulp.LpProblem):
        raise InputError(f"expected a PuLP LpProblem, found {type(problem).__name__}")
    if len(goals) < 2 and problem.objective is not None:
        goals = [Goal(None, "max" if problem.sense == pulp.LpMaximize else "min", problem.objective), *goals]

    reader = _Reader()
    for goal in goals:
        name = goal.name or getattr(goal.expression, "name", None)
        reader.writer.objective(name, goal.sense, partial(reader.linear, goal.expression))
    for name, constraint in _constraints(problem):
        reader.writer.constraint(name, constraint.getLb(), reader.terms(constraint), constraint.getUb())
    for level, sets in ((1, problem.sos1), (2, problem.sos2)):
        for name, weights in sets.items():
            members = [(reader.column(variable), weight) for variable, weight in weights.items()]
            reader.writer.ordered_set(f"sos{level}_{name}", level, members)

    title = "" if problem.name == "NoName" else problem.name
    return reader.writer.source(title, list(reader.variables), partial(_load, problem, reader.variables))


def _constraints(problem: Any) -> Iterable[tuple[str, Any]]:
    """Newer releases of PuLP list the constraints, without the names that it made up."""
    if not callable(problem.constraints):
        return list(problem.constraints.items())
    numbers = itertools.count(1)
    return [(constraint.name or f"_C{next(numbers)}", constraint) for constraint in problem.constraints()]


class _Reader:
    def __init__(self) -> None:
        self.writer = Writer()
        self.variables: dict[str, Any] = {}
        self._columns: dict[int, str] = {}

    def column(self, variable: Any) -> str:
        key = id(variable)
        if key not in self._columns:
            integer = variable.cat == pulp.LpInteger
            self._columns[key] = self.writer.variable(variable.name, variable.lowBound, variable.upBound, integer)
            self.variables[variable.name] = variable
        return self._columns[key]

    def terms(self, expression: Any) -> Expression:
        return Expression(list(expression.values()), [self.column(variable) for variable, _ in expression.items()])

    def linear(self, expression: Any, what: str) -> Expression:
        if isinstance(expression, pulp.LpVariable):
            return Expression([1], [self.column(expression)])
        if isinstance(expression, Real):
            return Expression([], [], float(expression))
        if isinstance(expression, pulp.LpConstraint) or not isinstance(expression, pulp.LpAffineExpression):
            raise InputError(f"{what} must be a linear expression of PuLP's, found {type(expression).__name__}")
        return self.terms(expression)._replace(constant=expression.constant)


def _load(problem: Any, solved: Mapping[str, Any], values: Mapping[str, float]) -> None:
    for name, variable in solved.items():
        variable.varValue = values.get(name, 0)
    for variable in problem.variables():
        if variable.varValue is None:
            integer = variable.cat == pulp.LpInteger
            variable.varValue = nearest_to_zero(variable.lowBound, variable.upBound, integer)
