"""The state of a run under way, and the bar that shows it."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ._display import in_notebook

# A run that is over sooner shows no bar, which would only flicker.
_DELAY_SECONDS = 0.5
_BAR_WIDTH = 20


@dataclass(frozen=True)
class Progress:
    """The state of a run under way."""

    done: float
    """An estimate, from 0 to 1, of the share of the search that is over."""
    points: int
    candidates: int
    seconds: float
    gap: float | None
    """The share of the range within which the solutions so far are proven to be of the front."""

    @classmethod
    def from_json(cls, report: Mapping[str, Any]) -> "Progress":
        gap = report.get("gap") or {}
        counts = report.get("points", 0), report.get("candidates", 0)
        return cls(report["done"], *counts, report["stats"]["seconds"], gap.get("share"))

    def __str__(self) -> str:
        parts = [count(self.points, "point")]
        if self.candidates:
            parts.append(count(self.candidates, "candidate"))
        if self.gap is not None:
            parts.append(f"within {self.gap:.1%}")
        return f"{self.done:.0%}: {', '.join(parts)}, {self.seconds:.0f} s"


Report = Callable[[Progress], object]


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


@contextmanager
def reporting(progress: bool | Report | None) -> Iterator[Report]:
    """Yields what to call with each report, and clears any bar afterwards."""
    if callable(progress):
        yield progress
    elif progress or (progress is None and (in_notebook() or (sys.stderr and sys.stderr.isatty()))):
        bar = _NotebookBar() if in_notebook() else _TerminalBar()
        due = time.monotonic() + (0 if progress else _DELAY_SECONDS)
        try:
            yield lambda state: time.monotonic() >= due and bar.show(state)
        finally:
            bar.clear()
    else:
        yield lambda _: None


class _TerminalBar:
    def __init__(self) -> None:
        self._width = 0

    def show(self, state: Progress) -> None:
        filled = "#" * round(state.done * _BAR_WIDTH)
        line = f"[{filled:-<{_BAR_WIDTH}}] {state}"[: shutil.get_terminal_size().columns - 1]
        print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(line)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


class _NotebookBar:
    def __init__(self) -> None:
        self._shown: Any = None

    def show(self, state: Progress) -> None:
        from IPython.display import display

        forms = {"text/plain": str(state), "text/html": f'<progress value="{state.done:f}"></progress> {state}'}
        if self._shown:
            self._shown.update(forms, raw=True)
        else:
            self._shown = display(forms, raw=True, display_id=True)

    def clear(self) -> None:
        if self._shown:
            self._shown.update({"text/plain": "", "text/html": ""}, raw=True)
