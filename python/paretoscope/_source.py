"""A model as the program takes it: files, and how to read them."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import Any

from ._errors import InputError
from ._options import Settings


@dataclass(frozen=True)
class Source:
    """A copy of the model as it was solved, so that later changes do not alter what is shown or shared."""

    name: str
    content: bytes = field(repr=False)
    data: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    reading: Settings = field(default_factory=dict)

    # The rest is known only of a model that was built in Python.
    title: str = ""
    statements: Sequence[str] = field(default=(), repr=False)  # what each line of the content stands for
    variables: Sequence[str] = field(default=(), repr=False)
    load: Callable[[Mapping[str, float]], None] | None = None

    def error(self, message: str, file: str | None, line: int | None, column: int | None) -> InputError:
        """Places a fault in terms that the model's author knows."""
        if not self.statements:
            return InputError(message, file or (self.name if line else None), line, column)
        statement = self.statements[line - 1] if line and line <= len(self.statements) else ""
        return InputError(f"{statement}: {message}" if statement else message)


def from_file(model: str | os.PathLike[str], data: object, reading: Settings) -> Source:
    """Takes a path, or else the text of a model."""
    if isinstance(model, str) and _is_text(model):
        name, content = "model", model.encode()
    else:
        name, content = Path(model).name, Path(model).expanduser().read_bytes()
    files = _data_files(data)
    if name in files:
        raise InputError(f"the model and a data file are both named {name!r}; rename one")
    return Source(name, content, files, reading)


def _is_text(model: str) -> bool:
    return "\n" in model or (any(sign in model for sign in ":;<>{") and not os.path.exists(model))


def _data_files(data: Any) -> dict[str, bytes]:
    if data is None:
        return {}
    if isinstance(data, Mapping):
        named = [(_relative(name), _content(name, value)) for name, value in data.items()]
    else:
        paths = [data] if isinstance(data, str | os.PathLike) else data
        named = [(_relative(path), Path(path).expanduser().read_bytes()) for path in paths]
    files = dict(named)
    if len(files) < len(named):
        raise InputError("two data files have the same name; give data as a dict from names to paths")
    return files


def _relative(name: str | os.PathLike[str]) -> str:
    """Keeps a path as the model would spell it, unless it leads out of the folder."""
    path = PurePath(name)
    if path.name in ("", ".."):
        raise InputError(f"a data file cannot be named {str(name)!r}")
    return path.name if path.is_absolute() or ".." in path.parts or "~" in path.parts else str(path)


def _content(name: str, value: Any) -> bytes:
    if isinstance(value, os.PathLike):
        return Path(value).expanduser().read_bytes()
    if hasattr(value, "to_csv"):
        value = table_text(value)
    if isinstance(value, str | bytes):
        return value.encode() if isinstance(value, str) else value
    raise InputError(f"the data {name!r} is a {type(value).__name__}; give text, bytes, a Path or a DataFrame")


def table_text(frame: Any) -> str:
    """Writes a DataFrame as CSV, with its index unless that only counts the rows."""
    counts_rows = frame.index.names == [None] and frame.index.dtype.kind in "iu"
    return str(frame.to_csv(index=not counts_rows))
