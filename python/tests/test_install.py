"""Installs the package as a user would, outside the clone. `make test-install` runs it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from build_hook import build

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(("PARETOSCOPE_", "MAKE"))}

SCRIPT = """
import paretoscope
from models import Plan, values

assert "site-packages" in paretoscope.__file__
plan = Plan.seeded(0)
problem, profit, waste = plan.pulp()
assert values(paretoscope.solve(problem, maximize=profit, minimize=waste)) == plan.front()
front = paretoscope.solve(plan.pyomo())
assert values(front) == plan.front()
front.save("plan.html")
"""


@pytest.mark.skipif(not os.environ.get("PARETOSCOPE_LONG"), reason="it takes minutes; run make test-install")
@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_a_fresh_environment_solves(origin: str, tmp_path: Path) -> None:
    def run(*command: str | Path, environment: dict[str, str]) -> None:
        subprocess.run(command, cwd=tmp_path, env=environment, check=True)

    scripts = tmp_path / "env" / "bin"
    without_tools = {"PATH": str(scripts), "HOME": str(tmp_path)}
    run(sys.executable, "-m", "venv", "env", environment=ENVIRONMENT)
    if origin == "wheel":
        (wheel,) = ROOT.glob("dist/*.whl")
        run("pip", "install", "--no-index", wheel, environment=without_tools)
    else:
        run(scripts / "pip", "install", f"git+{ROOT.as_uri()}", environment=ENVIRONMENT)
    run("paretoscope", "version", environment=without_tools)
    run(scripts / "pip", "install", "--quiet", "pyomo", "pulp", environment=ENVIRONMENT)
    (tmp_path / "models.py").write_bytes(Path(__file__).with_name("models.py").read_bytes())
    run("python", "-c", SCRIPT, environment=without_tools)


def test_a_build_names_what_is_missing(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    for present in ("make", "bash"):
        (tmp_path / present).touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match=r"install Go 1\.26 or later, Node\.js 20 or later\."):
        build(tmp_path)
