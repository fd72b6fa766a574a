import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import pytest

import paretoscope
from models import BAKERY, endless

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(paretoscope.__file__).parent.parent)}

# Says when it has points, and then what it got.
SCRIPT = """
import signal, sys, paretoscope
signal.signal(signal.SIGINT, signal.default_int_handler)
said = []
def report(progress):
    if progress.points and not said:
        said.append(print("points", flush=True))
front = paretoscope.solve(sys.argv[1], progress=report, threads=1, time_limit="2m")
print(front.status, len(front.points) > 0, {"pyomo", "pulp", "numpy", "pandas"} & set(sys.modules))
"""

Solving = tuple["subprocess.Popen[str]", int]


def parent_of(pid: int | str) -> int | None:
    """Returns None for a process that has ended."""
    try:
        state, parent = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[:2]
    except OSError:
        return None
    return None if state == "Z" else int(parent)


@pytest.fixture
def solving(tmp_path: Path) -> Iterator[Solving]:
    """A script that has points and goes on, and the id of its engine's process."""
    if not Path("/proc/self/stat").exists():
        pytest.skip("finding the engine's process needs Linux's /proc")
    command, environment = [sys.executable, "-c", SCRIPT, endless()], {**ENVIRONMENT, "TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, text=True, start_new_session=True
    ) as script:
        try:
            assert script.stdout and script.stdout.readline() == "points\n"
            (engine,) = [int(pid) for pid in os.listdir("/proc") if pid.isdigit() and parent_of(pid) == script.pid]
            yield script, engine
        finally:
            script.kill()


def test_ctrl_c_returns_the_points_so_far(solving: Solving, tmp_path: Path) -> None:
    script, engine = solving
    os.killpg(script.pid, signal.SIGINT)  # as a terminal and Jupyter do
    assert script.communicate(timeout=60)[0] == "stopped True set()\n"
    assert parent_of(engine) is None
    assert not list(tmp_path.iterdir())


def test_a_second_ctrl_c_ends_an_engine_that_hangs(solving: Solving) -> None:
    script, engine = solving
    os.kill(engine, signal.SIGSTOP)
    while script.poll() is None:
        script.send_signal(signal.SIGINT)
        time.sleep(0.2)
    assert script.returncode != 0
    assert parent_of(engine) is None


def test_the_engine_ends_with_a_python_that_is_killed(solving: Solving) -> None:
    script, engine = solving
    script.kill()
    deadline = time.monotonic() + 30
    while parent_of(engine) is not None:
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_the_bar_is_shown_and_cleared(capsys: pytest.CaptureFixture[str]) -> None:
    paretoscope.solve(BAKERY)
    assert capsys.readouterr().err == ""
    paretoscope.solve(BAKERY, progress=True)
    _, first, *_, blank, last = capsys.readouterr().err.split("\r")
    assert first.startswith("[") and "point" in first
    assert (blank.strip(), last) == ("", "")


def test_a_program_that_crashes_or_is_missing(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    program = tmp_path / "paretoscope"
    monkeypatch.setenv("PARETOSCOPE_PROGRAM", str(program))
    with pytest.raises(paretoscope.EngineError, match="cannot start"):
        paretoscope.solve(BAKERY)
    program.write_text("#!/bin/sh\necho 'panic: oh no' >&2\nexit 2\n")
    program.chmod(0o755)
    with pytest.raises(paretoscope.EngineError, match="status 2: panic: oh no"):
        paretoscope.solve(BAKERY)


def test_the_command_is_the_program() -> None:
    command = [sys.executable, "-m", "paretoscope", "solve", "-", "--format=csv"]
    done = subprocess.run(command, env=ENVIRONMENT, input=BAKERY, capture_output=True, text=True, check=True)
    assert done.stdout.startswith("profit,meals,bread,cake\n42,12,0,6\n")
