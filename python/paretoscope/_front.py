"""The result of a run."""

import html
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, NamedTuple

from . import _display, _program, _server
from ._errors import Error
from ._options import FilePath, Settings
from ._progress import count
from ._source import Source

Status = Literal["complete", "representation", "approximate", "sampled", "stopped", "infeasible", "unbounded", "failed"]

_ROWS_SHOWN = 10


class Objective(NamedTuple):
    """One coordinate of every point."""

    name: str
    sense: Literal["min", "max"]


class _Solution(dict[str, float]):
    """Holds the variables that are not zero, and gives 0 for the model's others."""

    __slots__ = ("known",)

    known: frozenset[str]  # empty if the model's names are not known

    def __missing__(self, name: str) -> float:
        if self.known and name not in self.known:
            raise KeyError(name)
        return 0


@dataclass(frozen=True)
class Point:
    """An outcome, and a solution that reaches it."""

    objectives: tuple[float, ...]
    variables: dict[str, float]
    """By name. Zeros are not listed, and can still be looked up."""
    _source: Source = field(repr=False, compare=False)

    def load(self) -> None:
        """Writes the solution into the variables of the Pyomo or PuLP model."""
        if self._source.load is None:
            raise Error("only a Pyomo or PuLP model has variables to load; read this point's .variables")
        self._source.load(self.variables)

    def to_numpy(self) -> Any:
        """Returns the solution as a vector, in the order of the model's variables."""
        import numpy

        if not self._source.variables:
            raise Error("the order of a file's variables is not known; read this point's .variables")
        return numpy.array([self.variables[name] for name in self._source.variables], dtype=float)


@dataclass(frozen=True)
class Corner(Point):
    """An end or a bend of a piece."""

    open: bool = False
    """Whether the corner is dominated, though the piece runs up to it. Any other is also among the points."""


@dataclass(frozen=True)
class Piece:
    """A chain of segments or, with three objectives, a face. Every mix of neighbouring corners is a solution."""

    corners: list[Corner]


@dataclass(frozen=True)
class Remedy:
    """The least move of one constraint's or variable's limit that makes a model feasible."""

    constraint: str | None
    variable: str | None
    old: float
    new: float


@dataclass(frozen=True)
class Conflict:
    """Constraints and variables' bounds that cannot hold together, and that can once any one is dropped."""

    constraints: list[str]
    bounds: list[str]
    remedies: list[Remedy]
    cut_short: bool
    """Whether time ran out, so that a smaller conflict may lie within this one."""


class Front:
    """What a run found. Its `status` says what the points promise, and its `message` why."""

    def __init__(
        self,
        result: Mapping[str, Any],
        source: Source,
        settings: Settings,
        notes: Sequence[str] = (),
        url: _server.Link | None = None,
    ) -> None:
        self._result, self._source, self._settings = result, source, settings
        self.status: Status = result["status"]
        self.message: str = result["message"]
        self.method: str | None = result.get("method")
        self.objectives = [Objective(o["name"], o["sense"]) for o in result["objectives"]]
        self.ideal: tuple[float, ...] = tuple(result["ideal"] or ())
        self.points = self._points(result["points"] or ())
        """Non-dominated, and best first by each objective in turn."""
        self.candidates = self._points(result.get("candidates", ()))
        """Feasible solutions that no known one dominates, but that are not proven non-dominated."""
        self.pieces = self._pieces(result.get("pieces", ()))
        self.conflict = _conflict(result["conflict"]) if "conflict" in result else None
        self.grows: list[str] = result.get("grows", [])
        """The variables that grow without limit in an unbounded model."""
        self.quality: dict[str, Any] = result.get("quality", {})
        self.gap: float | None = self.quality.get("gap", {}).get("share")
        """The share of the range within which a stopped or approximate run is proven to be of the front."""
        self.stats: dict[str, Any] = result["stats"]
        self.trace: list[dict[str, Any]] = result.get("trace", [])
        self.notes = list(notes)
        """Likely mistakes in a model's text."""
        self.url = url
        """The link, if a server solved the model."""

    @cached_property
    def _known(self) -> frozenset[str]:
        return frozenset(self._source.variables)

    def _solution(self, values: Mapping[str, float] | None) -> _Solution:
        solution = _Solution(values or {})
        solution.known = self._known
        return solution

    def _points(self, listed: Iterable[Mapping[str, Any]]) -> list[Point]:
        return [Point(tuple(p["objectives"]), self._solution(p["variables"]), self._source) for p in listed]

    def _pieces(self, listed: Iterable[Mapping[str, Any]]) -> list[Piece]:
        solutions = {point.objectives: point.variables for point in self.points}

        def corner(given: Mapping[str, Any]) -> Corner:
            objectives = tuple(given["objectives"])
            solution = self._solution(given["variables"]) if "variables" in given else solutions[objectives]
            return Corner(objectives, solution, self._source, given.get("open", False))

        return [Piece([corner(given) for given in piece["corners"]]) for piece in listed]

    def to_pandas(self, variables: bool = True) -> Any:
        """Returns a DataFrame with a column for each objective and variable, and a row for each point.

        Any candidates follow the points, and a column `proven` then tells them apart.
        """
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas() needs pandas; install it with pip install pandas") from error

        rows = self.points + self.candidates
        columns: dict[str, list[float]] = {
            o.name: [row.objectives[k] for row in rows] for k, o in enumerate(self.objectives)
        }
        if self.candidates:
            columns[_unused("proven", columns)] = [i < len(self.points) for i in range(len(rows))]
        if variables:
            for name in self._source.variables or dict.fromkeys(name for row in rows for name in row.variables):
                columns[_unused(name, columns)] = [row.variables.get(name, 0) for row in rows]
        return pandas.DataFrame(columns)

    def show(self, height: int = 720) -> None:
        """Opens the interactive page: inside a notebook, so many pixels high, or else in a browser."""
        _display.show(self._page(), height)

    def save(self, path: FilePath) -> None:
        """Writes the interactive page as one HTML file, which opens with no server and no network."""
        Path(path).expanduser().write_text(self._page(), encoding="utf-8")

    def _page(self) -> str:
        return _program.page(self._source, self._settings, self._result)

    def share(self, server: str = "http://127.0.0.1:8080", key: str | None = None) -> _server.Link:
        """Sends the model and options to a server, which solves it again, and returns the link at once."""
        return _server.start(server, key, self._source, self._settings)

    def __repr__(self) -> str:
        return f"<Front {self._summary()}>"

    def _summary(self) -> str:
        counts = {"point": len(self.points), "piece": len(self.pieces), "candidate": len(self.candidates)}
        found = ", ".join(count(number, noun) for noun, number in counts.items() if number) or "no points"
        return f"{self.status}: {found}" + (f". {self.message}" if self.message else "")

    def _repr_html_(self) -> str:
        rows = self.points or self.candidates
        summary = f"<p>{html.escape(self._summary())}</p>"
        if not rows:
            return summary
        head = "".join(f"<th>{html.escape(o.name)} ({o.sense})</th>" for o in self.objectives)
        body = [
            f"<tr><th>{i}</th>{''.join(f'<td>{value:,.10g}</td>' for value in row.objectives)}</tr>"
            for i, row in enumerate(rows[:_ROWS_SHOWN])
        ]
        if len(rows) > _ROWS_SHOWN:
            body.append("<tr><th>…</th></tr>")
        return f"{summary}<table><thead><tr><th></th>{head}</tr></thead><tbody>{''.join(body)}</tbody></table>"


def _conflict(given: Mapping[str, Any]) -> Conflict:
    remedies = [Remedy(r.get("constraint"), r.get("variable"), r["from"], r["to"]) for r in given.get("remedies", ())]
    return Conflict(given["constraints"] or [], given["bounds"] or [], remedies, given.get("cut_short", False))


def _unused(name: str, taken: Mapping[str, object]) -> str:
    while name in taken:
        name += "_"
    return name
