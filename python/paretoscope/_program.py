"""Runs the `paretoscope` program."""

import json
import os
import re
import signal
import subprocess
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

from ._errors import EngineError, Error
from ._options import Settings, flags_of
from ._progress import Progress, Report
from ._source import Source

_EXIT_BAD_INPUT = 2


def find_program() -> str:
    """Returns the program that is named in the environment, or else the package's, or else a clone's."""
    if named := os.environ.get("PARETOSCOPE_PROGRAM"):
        return os.path.abspath(named)
    package = Path(__file__).resolve().parent
    for folder in (package, package.parent.parent):
        if (program := folder / "bin" / "paretoscope").is_file():
            return str(program)
    raise EngineError("the paretoscope program is missing; install the package again, or run make in the clone")


def solve(source: Source, settings: Settings, report: Report) -> tuple[dict[str, Any], list[str]]:
    """Returns the result, and the reader's notes. A first Ctrl-C stops the run in order."""
    flags = [*flags_of(settings), "--format=json", "--progress=json"]
    output, said = _run("solve", source, flags, report)
    try:
        result = json.loads(output)
    except ValueError:
        raise EngineError("paretoscope ended without a whole result: " + "\n".join(said[-20:])) from None
    notes = [line.replace(": note: ", ": ", 1) for line in said if ": note: " in line]
    return result, [] if source.statements else notes


def page(source: Source, settings: Settings, result: Mapping[str, Any]) -> str:
    """Returns the single file that shows a result."""
    name = source.name + ".result"
    flags = [*flags_of(settings), "--format=html", f"--result={name}"]
    return _run("solve", portable(source), flags, extra={name: json.dumps(result).encode()})[0].decode()


def portable(source: Source) -> Source:
    """Returns the model as text that people can read, and that needs no flags. Typed text stays as it is."""
    if not source.statements and not source.reading and as_text(source.content) is not None:
        return source
    if source.data:  # converting would expand the model, and lose its parameters
        return source
    text, _ = _run("convert", source, ["--to=lp"])
    heading = f"# {' '.join(source.title.split())}\n" if source.title else ""
    return replace(source, content=heading.encode() + text, reading={}, statements=())


def as_text(content: bytes) -> str | None:
    try:
        return None if b"\0" in content else content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return None


def _run(
    command: str, source: Source, flags: list[str], report: Report | None = None, extra: Mapping[str, bytes] = {}
) -> tuple[bytes, list[str]]:
    """Returns what a command wrote, and the lines of its standard error besides progress."""
    said: list[str] = []

    def take(line: str) -> None:
        if report and line.startswith('{"') and line.endswith("}"):
            report(Progress.from_json(json.loads(line)))
        else:
            said.append(line)

    with tempfile.TemporaryDirectory(prefix="paretoscope-") as folder, tempfile.TemporaryFile() as output:
        for name, content in {source.name: source.content, **source.data, **extra}.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_bytes(content)
        files = [*(f"--data={name}" for name in source.data), "--", source.name]
        status, interrupted = _supervise([command, *flags_of(source.reading), *flags, *files], folder, output, take)
        output.seek(0)
        written = output.read()
    if written and status in (0, 1):
        return written, said
    if interrupted:
        raise KeyboardInterrupt  # the run had not begun
    raise _failure(source, status, said)


def _supervise(args: list[str], folder: str, output: IO[bytes], take: Callable[[str], None]) -> tuple[int, bool]:
    """Runs the program to its end, and returns its exit status and whether it was interrupted."""
    try:
        # In a session of its own it gets a terminal's Ctrl-C only from us, and so only once. If we
        # are killed, it dies of the broken pipe as it next reports its progress.
        process = subprocess.Popen(
            [find_program(), *args],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        )
    except OSError as error:
        raise EngineError(f"cannot start the paretoscope program: {error}") from error

    def finish() -> int:
        for line in process.stderr or ():
            take(line.rstrip("\n"))
        return process.wait()

    with process:
        try:
            try:
                return finish(), False
            except KeyboardInterrupt:
                process.send_signal(signal.SIGINT)
                return finish(), True
        finally:
            process.kill()
            process.wait()


def _failure(source: Source, status: int, said: list[str]) -> Error:
    _, refused, message = ("\n" + "\n".join(said)).partition("\nparetoscope: ")
    if status != _EXIT_BAD_INPUT or not refused:
        how = f"was ended by signal {-status}" if status < 0 else f"ended with the status {status}"
        return EngineError(f"paretoscope {how}: " + (message or "\n".join(said[:20])))
    message = message.removesuffix("; see paretoscope --help")
    files = "|".join(map(re.escape, [source.name, *source.data]))
    placed = re.fullmatch(rf"({files})(?::(\d+):(\d+))?: (.*)", message, re.DOTALL)
    if not placed:
        return source.error(message, None, None, None)
    file, line, column, message = placed.groups()
    return source.error(message, file, int(line or 0) or None, int(column or 0) or None)
