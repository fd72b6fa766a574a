"""Reads a Pyomo model. Only a caller who has one imports this module."""

from collections.abc import Mapping
from functools import lru_cache, partial
from numbers import Real
from typing import Any

import pyomo.core as pyo
from pyomo.common.gc_manager import PauseGC
from pyomo.core.base.block import BlockData
from pyomo.core.base.component import ActiveComponent
from pyomo.core.base.component_namer import name_repr
from pyomo.core.base.var import ScalarVar, VarData
from pyomo.core.expr import (
    LinearExpression,
    MonomialTermExpression,
    NegationExpression,
    ProductExpression,
    SumExpression,
)
from pyomo.repn import generate_standard_repn

from ._errors import InputError
from ._linear import Expression, Goal, Writer, nearest_to_zero
from ._source import Source

_UNDERSTOOD = (pyo.Block, pyo.Constraint, pyo.Objective, pyo.SOSConstraint, pyo.Suffix)
_NUMBERS = frozenset({int, float})
_VARIABLES = frozenset({VarData, ScalarVar})
_SUMS = frozenset({LinearExpression, SumExpression})
_PRODUCTS = frozenset({MonomialTermExpression, ProductExpression})


class _Nonlinear(Exception):
    """Holds a term that is not linear."""


def translate(model: Any, goals: list[Goal]) -> Source:
    _check_components(model)
    goals = [named for goal in goals for named in _resolve(model, goal)]
    if len(goals) < 2:
        given = {goal.name for goal in goals}
        goals = [own for own in _own_objectives(model, 2 - len(goals)) if own.name not in given] + goals

    with PauseGC():  # each collection would walk the whole model, and find nothing
        return _read(model, goals)


def _read(model: Any, goals: list[Goal]) -> Source:
    reader = _Reader()
    for goal in goals:
        reader.writer.objective(goal.name, goal.sense, partial(reader.objective, goal.expression))
    for constraint in model.component_data_objects(pyo.Constraint, active=True):
        reader.constraint(constraint)
    for members in model.component_data_objects(pyo.SOSConstraint, active=True):
        weighted = [(reader.column(variable), weight) for variable, weight in members.get_items()]
        reader.writer.ordered_set(members.name, members.level, weighted)

    names, unused = reader.sort_variables(model)
    title = "" if model.name == "unknown" else model.name.strip("'")
    return reader.writer.source(title, names, partial(_load, reader.free, unused))


def _check_components(model: Any) -> None:
    """Refuses what restricts the model and is not a linear constraint, since leaving it out would mislead."""
    if not isinstance(model, pyo.Block | BlockData):
        raise InputError(f"expected a Pyomo ConcreteModel, found {type(model).__name__}")
    if not model.parent_component().is_constructed():
        raise InputError("this Pyomo model is abstract; solve the result of model.create_instance(data)")
    for kind in model.collect_ctypes(active=True):
        restricts = issubclass(kind, ActiveComponent) or kind.__name__ in ("DerivativeVar", "Integral")
        if restricts and kind not in _UNDERSTOOD:
            for component in model.component_data_objects(kind, active=True):
                raise InputError(
                    f"{component.name!r} is a {kind.__name__}; turn it into linear constraints first, "
                    "with one of Pyomo's transformations"
                )


def _own_objectives(model: Any, needed: int) -> list[Goal]:
    """Pyomo's solvers take one objective, so people deactivate the rest, and for pyaugmecon all."""
    objectives = list(model.component_data_objects(pyo.Objective, active=True))
    if len(objectives) < needed:
        listed = model.component("obj_list")
        if listed is not None and listed.ctype is pyo.Objective:
            objectives = list(listed.values())
        else:
            blocks = model.block_data_objects(active=True)
            objectives = [o for b in blocks for o in b.component_data_objects(pyo.Objective, descend_into=False)]
    return [Goal(o.name, "min" if o.is_minimizing() else "max", o) for o in objectives]


def _resolve(model: Any, goal: Goal) -> list[Goal]:
    """Looks up a component that is given by name, and lists the members of one that is indexed."""
    expression = goal.expression
    if isinstance(expression, str) and (expression := model.find_component(expression)) is None:
        raise InputError(f"the model has no component named {goal.expression!r}")
    if not hasattr(expression, "parent_component"):
        return [goal]
    if not expression.is_indexed():
        return [Goal(goal.name or expression.name, goal.sense, expression)]
    if goal.name:
        raise InputError(f"objective {goal.name!r} is indexed; give one member of {expression.name}, or a sum")
    return [Goal(member.name, goal.sense, member) for member in expression.values()]


class _Names:
    """Gives what `.name` does, several times faster, by spelling each component and label once."""

    def __init__(self) -> None:
        self._components: dict[int, str] = {}
        self._label = lru_cache(maxsize=None, typed=True)(name_repr)

    def of(self, member: Any) -> str:
        component, index = member.parent_component(), member.index()
        if type(index) is not tuple:
            labels = self._label(index)
        else:
            labels = ",".join(map(self._label, index)) if len(index) > 1 else None
        if component is member or labels is None:
            return str(member.name)
        if id(component) not in self._components:
            self._components[id(component)] = component.name
        return f"{self._components[id(component)]}[{labels}]"


class _Reader:
    def __init__(self) -> None:
        self.writer = Writer()
        self.free: dict[str, Any] = {}  # the variables that are not fixed, by name
        self._names = _Names()
        # These go by id, since Pyomo's objects cannot be hashed.
        self._declared: dict[int, str] = {}
        self._free_columns: dict[int, str] = {}
        self._fixed_columns: dict[int, str] = {}
        self._integer: dict[int, bool] = {}  # of each domain

    def column(self, variable: Any) -> str:
        key = id(variable)
        if key in self._declared:
            return self._free_columns.get(key) or self._fixed_columns[key]
        name = self._declared[key] = self._names.of(variable)
        if variable.fixed:
            value = variable.value
            column = self._fixed_columns[key] = self.writer.variable(name, value, value, float(value).is_integer())
        else:
            self.free[name] = variable
            lower, upper = variable.bounds
            column = self._free_columns[key] = self.writer.variable(name, lower, upper, self._is_integer(variable))
        return column

    def sort_variables(self, model: Any) -> tuple[list[str], list[Any]]:
        """Returns the names of the solution's variables in the model's order, and the variables that are unused."""
        names, unused = [], []
        for component in model.component_objects(pyo.Var):
            for variable in component.values():
                if id(variable) not in self._declared and variable.fixed and variable.value is not None:
                    self.column(variable)  # a constant wherever it is used, and still part of the solution
                if name := self._declared.get(id(variable)):
                    names.append(name)
                else:
                    unused.append(variable)
        return list(dict.fromkeys([*names, *self._declared.values()])), unused

    def _is_integer(self, variable: Any) -> bool:
        key = id(variable.domain)
        if key not in self._integer:
            self._integer[key] = variable.is_integer()
            if not variable.is_integer() and not variable.is_continuous():
                raise InputError(
                    f"variable {variable.name!r} has the domain {variable.domain}; "
                    "give it a range of real or whole numbers"
                )
        return self._integer[key]

    def objective(self, expression: Any, what: str) -> Expression:
        while hasattr(expression, "expr") and expression.is_named_expression_type():
            expression = expression.expr
        if not isinstance(expression, Real) and not getattr(expression, "is_numeric_type", bool)():
            raise InputError(f"{what} must be a linear expression of Pyomo's, found {type(expression).__name__}")
        return self.linear(expression, what)

    def linear(self, expression: Any, what: str) -> Expression:
        coefficients: list[float] = []
        columns: list[str] = []
        try:
            constant = self._collect(expression, 1, coefficients, columns)
        except InputError:
            raise
        except _Nonlinear as found:
            raise InputError(f"{what} is not linear: it has {found!s:.80}") from None
        except (TypeError, ValueError, ArithmeticError) as error:
            raise InputError(f"{what} cannot be evaluated: {error}") from error
        return Expression(coefficients, columns, constant)

    def _collect(self, expression: Any, factor: float, coefficients: list[float], columns: list[str]) -> float:
        """Appends the terms of a multiple of an expression, and returns its constant.

        Nearly all of a model is sums of plain terms, which are quicker to read here than with
        Pyomo's general walker. That gets the rest. The engine adds up like terms.
        """
        constant: float = 0
        known = self._free_columns.get
        for term in expression.args if type(expression) in _SUMS else (expression,):
            coefficient, part = term.args if type(term) in _PRODUCTS else (1, term)
            if type(coefficient) not in _NUMBERS:
                is_value = type(term) is MonomialTermExpression
                coefficient, part = (pyo.value(coefficient), part) if is_value else (1, term)
            if (column := known(id(part))) or (type(part) in _VARIABLES and not part.fixed):
                coefficients.append(factor * coefficient)
                columns.append(column or self.column(part))
            elif type(part) in _NUMBERS:
                constant += factor * coefficient * part
            elif type(part) in _SUMS:
                constant += self._collect(part, factor * coefficient, coefficients, columns)
            elif type(part) is NegationExpression:
                constant += self._collect(part.args[0], -factor * coefficient, coefficients, columns)
            else:
                form = generate_standard_repn(term, quadratic=False)
                if form.nonlinear_expr is not None:
                    raise _Nonlinear(term)
                coefficients += [factor * number for number in form.linear_coefs]
                columns += map(self.column, form.linear_vars)
                constant += factor * form.constant
        return constant

    def constraint(self, constraint: Any) -> None:
        name = self._names.of(constraint)
        try:
            lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
        except (TypeError, ValueError, ArithmeticError) as error:
            raise InputError(f"constraint {name!r} cannot be evaluated: {error}") from error
        self.writer.constraint(name, lower, self.linear(body, f"constraint {name!r}"), upper)


def _load(solved: Mapping[str, Any], unused: list[Any], values: Mapping[str, float]) -> None:
    for name, variable in solved.items():
        variable.set_value(values.get(name, 0), skip_validation=True)
    for variable in unused:
        if variable.value is None:  # or else an expression that has it with a coefficient of 0 has no value
            variable.set_value(nearest_to_zero(variable.lb, variable.ub, variable.is_integer()), True)
