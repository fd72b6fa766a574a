"""The package's entry point."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _matrices, _program, _server
from ._errors import InputError, ModelWarning
from ._front import Front
from ._linear import Goal, Sense
from ._options import LOCAL, READING, Options, Settings, check_names, settings_of
from ._progress import Report, reporting
from ._source import Source, from_file, table_text

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SENSES: dict[str, Sense] = {"minimize": "min", "maximize": "max"}


def solve(
    model: object,
    *,
    server: str | None = None,
    key: str | None = None,
    progress: bool | Report | None = None,
    **options: Unpack[Options],
) -> Front:
    """Finds the Pareto front of a model, which it leaves as it is. Ctrl-C returns the points so far.

    Args:
        model: A Pyomo or PuLP model, `Matrices`, a DataFrame of candidates, a path, or a model's text.
        server: The address of a server that is to solve it, in place of this machine.
        key: That server's key, if it has one.
        progress: Whether to show a bar, or a function that gets each `Progress`. By default a
            terminal or a notebook gets a bar.
        **options: `minimize` and `maximize` take a dict from names to linear expressions, a list of
            them, or one. Objectives keep the order in which they are given. Without any, the model's
            own count, and a single one joins those. The rest are the flags of `paretoscope solve`,
            such as `points=10`, `gap="1%"`, `pieces=True` and `time_limit=30`.

    Raises:
        InputError: The model or an option cannot be used. The message names the constraint or line.
        ServerError: The server cannot be reached, or refuses.
        EngineError: The program is missing, or has crashed.
    """
    check_names(options)
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    goals = [goal for name in list(given) if name in _SENSES for goal in _goals(model, name, given.pop(name))]
    data = given.pop("data", None)
    settings = settings_of(given)
    reading = {name: settings.pop(name) for name in list(settings) if name in READING}
    source = _source_of(model, goals, data, reading)

    with reporting(progress) as report:
        if server is None:
            result, notes = _program.solve(source, settings, report)
        else:
            if local := sorted(LOCAL & settings.keys()):
                raise InputError(f"a server does not take {local[0]}; leave it out, or solve on this machine")
            link = _server.start(server, key, source, settings)
            return Front(_server.finish(link, "trace" in settings, report), source, settings, url=link)
    for note in notes:
        warnings.warn(note, ModelWarning, stacklevel=2)
    return Front(result, source, settings, notes)


def _goals(model: object, keyword: str, given: Any) -> list[Goal]:
    sense = _SENSES[keyword]
    if isinstance(given, Mapping) and _library(given) is None:  # PuLP's expressions are dicts too
        return [Goal(str(name), sense, expression) for name, expression in given.items()]
    if isinstance(model, _matrices.Matrices):
        given = _matrices.as_lists(given)
        several = _matrices.is_list(given) and any(_matrices.is_list(_matrices.as_lists(row)) for row in given)
    else:
        several = isinstance(given, list | tuple)
    return [Goal(None, sense, expression) for expression in (given if several else [given])]


def _library(value: object) -> str | None:
    """Names the library that a value comes from, without importing any."""
    packages = {kind.__module__.partition(".")[0] for kind in type(value).__mro__}
    return next((name for name in ("pyomo", "pulp", "pandas") if name in packages), None)


def _source_of(model: object, goals: list[Goal], data: object, reading: Settings) -> Source:
    library = _library(model)
    if library == "pandas":
        model, reading = table_text(model), {"decimal": "point", **reading}
    if isinstance(model, str | os.PathLike):
        return from_file(model, data, _with_objectives(reading, goals))
    if data is not None or reading:
        raise InputError(f"{next(iter(reading), 'data')} is for a model in a file or a text")
    if isinstance(model, _matrices.Matrices):
        return _matrices.translate(model, goals)
    if library == "pyomo":
        from . import _pyomo

        return _pyomo.translate(model, goals)
    if library == "pulp":
        from . import _pulp

        return _pulp.translate(model, goals)
    raise TypeError(
        "expected a Pyomo or PuLP model, paretoscope.Matrices, a DataFrame, a path or a model's text, "
        f"found {type(model).__name__}"
    )


def _with_objectives(reading: Settings, goals: list[Goal]) -> Settings:
    """For a file, objectives are the names of its rows, variables or columns."""
    if any(goal.name or not isinstance(goal.expression, str) for goal in goals):
        raise InputError("for a file or a table, minimize and maximize take names of its rows, variables or columns")
    earlier = reading.get("objective")
    named = [*(earlier if isinstance(earlier, list) else ()), *(f"{g.sense}:{g.expression}" for g in goals)]
    return {**reading, "objective": named} if named else reading
