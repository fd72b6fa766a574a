"""Writes a model that was built in Python in the model language."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from ._errors import InputError
from ._source import Source

Sense = Literal["min", "max"]


class Goal(NamedTuple):
    """An objective as it was given, whose expression is still the modelling library's own."""

    name: str | None
    sense: Sense
    expression: Any


class Expression(NamedTuple):
    """A sum of terms and a constant. Its variables are as `Writer.variable` returned them."""

    coefficients: Sequence[float]
    variables: Sequence[str]
    constant: float = 0


_NEEDS_ESCAPE = re.compile('["\\\\\x00-\x1f\x7f-\x9f\u2028\u2029]')


def _quote(name: str) -> str:
    """Any name is safe in quotes, whatever keywords the language has."""
    is_plain = name.isprintable() and '"' not in name and "\\" not in name
    return f'"{name if is_plain else _NEEDS_ESCAPE.sub(_escape, name)}"'


def _escape(found: re.Match[str]) -> str:
    return f"\\u{ord(found[0]):04x}"


class Writer:
    """Gathers a model, with one statement a line, so that a fault's line tells whose it is."""

    def __init__(self) -> None:
        self._names: set[str] = set()
        self._objectives: list[tuple[str, str]] = []
        self._rows: list[tuple[str, str]] = []
        self._bounds: list[tuple[str, str]] = []
        self._sets: list[tuple[str, str]] = []
        self._integers: list[str] = []
        self._binaries: list[str] = []

    def variable(self, name: str, lower: float | None, upper: float | None, integer: bool) -> str:
        """Declares a variable, and returns what stands for it in expressions."""
        if name in self._names:
            raise InputError(f"two variables are named {name!r}; rename one")
        self._names.add(name)
        quoted = _quote(name)
        if integer and lower == 0 and upper == 1:
            self._binaries.append(quoted)
            return quoted
        if integer:
            self._integers.append(quoted)
        what = f"variable {name!r}"
        least, most = _limits(what, lower, upper)
        self._bounds.append((what, f"{quoted} <= {most}" if least == 0 <= most else f"{least} <= {quoted} <= {most}"))
        return quoted

    def objective(self, name: str | None, sense: Sense, expression: Callable[[str], Expression]) -> None:
        """Adds an objective. `expression` gets the words by which its errors should call it."""
        name = name or f"obj{len(self._objectives) + 1}"
        what = f"objective {name!r}"
        self._objectives.append((what, f"{sense} {_quote(name)}: {_sum(what, expression(what))}"))

    def constraint(self, name: str, lower: float | None, body: Expression, upper: float | None) -> None:
        what = f"constraint {name!r}"
        least, most = _limits(what, lower, upper)
        if not body.variables and self._names:  # it may still be one that cannot hold
            body = Expression([0], [_quote(min(self._names))], body.constant)
        terms = _sum(what, body)
        if least == most:
            row = f"{terms} = {most}"
        elif math.isinf(least) and math.isinf(most):
            return
        elif math.isinf(least):
            row = f"{terms} <= {most}"
        elif math.isinf(most):
            row = f"{terms} >= {least}"
        else:
            row = f"{least} <= {terms} <= {most}"
        self._rows.append((what, f"{_quote(name)}: {row}"))

    def ordered_set(self, name: str, level: int, members: Iterable[tuple[str, float]]) -> None:
        """Adds a special ordered set of variables, each with its weight."""
        listed = " ".join(f"{variable}:{float(weight)}" for variable, weight in members)
        self._sets.append((f"constraint {name!r}", f"{_quote(name)}: S{level} :: {listed}"))

    def source(
        self, title: str, variables: Sequence[str], load: Callable[[Mapping[str, float]], None] | None
    ) -> Source:
        if len(self._objectives) < 2:
            raise InputError(
                f"a front needs two objectives or more, and this model has {len(self._objectives)}; "
                'give them as minimize={"cost": …} and maximize={"jobs": …}'
            )
        lines = list(self._objectives)
        for heading, statements in {
            "subject to": self._rows,
            "bounds": self._bounds,
            "integer": [("", name) for name in self._integers],
            "binary": [("", name) for name in self._binaries],
            "sos": self._sets,
        }.items():
            if statements:
                lines += [("", heading), *statements]
        owners, texts = zip(*lines, strict=True)
        content = "\n".join([*texts, "end\n"]).encode()
        return Source("model", content, title=title, statements=owners, variables=variables, load=load)


def _limits(what: str, lower: float | None, upper: float | None) -> tuple[float, float]:
    least = -math.inf if lower is None else float(lower)
    most = math.inf if upper is None else float(upper)
    if not (least < math.inf and most > -math.inf):
        raise InputError(f"{what} cannot lie between {least} and {most}")
    return least, most


def _sum(what: str, expression: Expression) -> str:
    try:
        coefficients, constant = list(map(float, expression.coefficients)), float(expression.constant)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} has a coefficient that is not a number: {error}") from None
    if not math.isfinite(sum(coefficients, constant)):
        for number, variable in zip(coefficients, expression.variables, strict=True):
            if not math.isfinite(number):
                raise InputError(f"{what} gives {variable} the coefficient {number}")
        raise InputError(f"{what} has the constant {constant}")
    terms = list(map(operator.add, map(_signed, coefficients), expression.variables))
    if constant or not terms:
        terms.append(_signed(constant))
    return " ".join(terms)


@lru_cache(maxsize=1 << 14)  # models repeat few numbers many times
def _signed(number: float) -> str:
    return f"{number:+}".removesuffix(".0") + " "


def nearest_to_zero(lower: float | None, upper: float | None, integer: bool) -> float:
    """Returns a value for a variable that bears on nothing."""
    if lower is not None and lower > 0:
        return math.ceil(lower) if integer else lower
    if upper is not None and upper < 0:
        return math.floor(upper) if integer else upper
    return 0
