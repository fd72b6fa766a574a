"""The keywords of `solve`, and their forms as flags and as JSON."""

import difflib
import math
import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from typing import Any, Literal, TypedDict

from ._errors import InputError

FilePath = str | os.PathLike[str]
Numbers = float | Iterable[float]
Texts = str | Sequence[str]


class Options(TypedDict, total=False):
    """The objectives, and the flags of `paretoscope solve` with _ for -."""

    minimize: Any
    maximize: Any

    points: int | None
    ends: bool
    favor: Literal["balance", "coverage"]
    normalize: bool
    coverage: Numbers
    uniformity: Numbers
    cardinality: Numbers
    pieces: bool
    priority: Texts
    wish: Iterable[float]
    gap: float | str | None
    within: Texts | Mapping[str, tuple[float | None, float | None]]

    method: str
    primary: str
    nadir: str | Iterable[float]
    literal: bool
    solver: Literal["auto", "highs"]
    threads: int
    time_limit: float | str | timedelta | None
    max_memory: int | str
    highs_option: Mapping[str, object]
    highs_lib: FilePath
    trace: bool

    data: FilePath | Sequence[FilePath] | Mapping[str, Any]
    set: Mapping[str, object]

    objective: Texts
    encoding: str
    decimal: Literal["point", "comma"]
    max: Texts
    min: Texts
    limit: Texts
    group: Texts
    quantity: int | str
    names: str
    sheet: str
    empty: Literal["zero", "skip"]
    totals: Literal["skip", "keep"]


# These settle how a file is read. Once it is converted, they are no longer needed.
READING = frozenset(
    "objective encoding decimal max min limit group quantity names sheet empty totals".split()  # noqa: SIM905
)
# These are about the machine that solves, so a server takes none of them.
LOCAL = frozenset({"max_memory", "highs_option", "highs_lib"})

_REPEATED = frozenset({"within", "objective", "max", "min", "limit", "group"})
_WITH_COMMAS = frozenset({"coverage", "uniformity", "cardinality", "wish", "nadir", "priority"})

# Options in the form that both JSON and flags can carry. A list stands for a repeated flag.
Setting = bool | int | float | str | list[str]
Settings = dict[str, Setting]


def check_names(options: Mapping[str, object]) -> None:
    known = [*Options.__annotations__, "server", "key", "progress"]
    for name in options:
        if name not in known:
            likely = difflib.get_close_matches(name, known, n=1)
            advice = f"; did you mean {likely[0]!r}?" if likely else ""
            raise TypeError(f"solve() has no option {name!r}{advice}")


def settings_of(options: Mapping[str, Any]) -> Settings:
    return {name: _setting(name, value) for name, value in options.items() if value is not False}


def flags_of(settings: Settings) -> list[str]:
    flags = []
    for name, value in settings.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            flags.append(flag)
        else:
            flags += [f"{flag}={item}" for item in (value if isinstance(value, list) else [value])]
    return flags


def _setting(name: str, value: Any) -> Setting:
    if hasattr(value, "tolist"):  # from NumPy or pandas
        value = value.tolist()
    if name == "highs_lib":
        return os.path.abspath(str(value))
    if name == "within" and isinstance(value, Mapping):
        return [text for objective, ends in value.items() for text in _ranges(objective, *ends)]
    if name in ("set", "highs_option") and isinstance(value, Mapping):
        return [f"{key}={_spell(name, item)}" for key, item in value.items()]
    if name in _REPEATED or name in ("set", "highs_option"):
        return [value] if isinstance(value, str) else [str(item) for item in value]
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, bool | int | float | str):
        return value
    if name in _WITH_COMMAS and isinstance(value, Iterable) and not isinstance(value, Mapping):
        return ",".join(map(str, value))
    raise InputError(f"{name} cannot be a {type(value).__name__}")


def _ranges(objective: str, least: float | None, most: float | None) -> list[str]:
    ends = {">=": least, "<=": most}
    return [f"{objective}{sign}{end}" for sign, end in ends.items() if end is not None and not math.isinf(end)]


def _spell(name: str, value: object) -> str:
    if isinstance(value, bool):
        return str(int(value)) if name == "set" else str(value).lower()
    return str(value)
