"""Puts the `paretoscope` program in the wheel, and builds it first unless `make dist` has."""

import os
import platform
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# HiGHS sets the least glibc, and Go the least macOS.
TAGS = {
    "linux-amd64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "darwin-amd64": "macosx_12_0_x86_64",
    "darwin-arm64": "macosx_12_0_arm64",
}
PREREQUISITES = {"make": "GNU Make", "bash": "bash", "go": "Go 1.26 or later", "npm": "Node.js 20 or later"}


class ProgramHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        target = os.environ.get("PARETOSCOPE_PLATFORM") or this_platform()
        if target not in TAGS:
            raise SystemExit(
                f"Paretoscope runs on Linux and macOS, on x86-64 and ARM, not {target}. On Windows, use WSL."
            )
        if built := os.environ.get("PARETOSCOPE_BUILT"):
            folder = Path(self.root, built)
            build_data["force_include"][str(folder / "licences")] = "paretoscope/licences"
        else:
            folder = build(Path(self.root))
        if version != "editable":  # which finds the clone's own program
            build_data["force_include"][str(folder / "paretoscope")] = "paretoscope/bin/paretoscope"
        build_data["pure_python"], build_data["tag"] = False, f"py3-none-{TAGS[target]}"


def this_platform() -> str:
    machine = platform.machine().lower()
    return platform.system().lower() + "-" + {"x86_64": "amd64", "aarch64": "arm64"}.get(machine, machine)


def build(root: Path) -> Path:
    """Builds the program, and returns its folder."""
    if missing := [name for command, name in PREREQUISITES.items() if not shutil.which(command)]:
        raise SystemExit(f"To build Paretoscope, install {', '.join(missing)}. A ready-made wheel needs none of them.")
    if subprocess.run(["make", "build"], cwd=root, check=False).returncode != 0:
        raise SystemExit("`make build` failed; its messages are above.")
    return root / "bin"
