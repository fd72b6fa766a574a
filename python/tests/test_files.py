import gzip
import re
import subprocess
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import paretoscope
from models import BAKERY, BAKERY_FRONT, values
from paretoscope._program import find_program

MATHPROG = """set ITEMS; param value {ITEMS}; param budget;
table items IN "CSV" "tables/items.csv": ITEMS <- [item], value;
var take {ITEMS} binary;
maximize worth: sum {i in ITEMS} value[i] * take[i];
minimize taken: sum {i in ITEMS} take[i];
s.t. room: sum {i in ITEMS} take[i] <= budget;
"""
ITEMS = pd.DataFrame({"item": ["a", "b c", "d"], "value": [5, 1.125, 3]})


def test_text_and_paths(tmp_path: Path) -> None:
    path = tmp_path / "-my bakery.lp.gz"
    path.write_bytes(gzip.compress(BAKERY.encode()))
    for model in (BAKERY, BAKERY.replace("18\n", "18;").replace("\n", " "), path, str(path)):
        assert values(paretoscope.solve(model)) == BAKERY_FRONT
    with pytest.raises(FileNotFoundError):
        paretoscope.solve("no-such.lp")


def test_a_dataframe_of_candidates() -> None:
    for table in (ITEMS, ITEMS.set_index("item")):
        front = paretoscope.solve(table, maximize="value", minimize="count", limit="count<=3")
        assert values(front) == [(9.125, 3), (8, 2), (5, 1), (0, 0)]
        assert front.points[0].variables == {"a": 1, "b c": 1, "d": 1}


def test_mathprog_with_data(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("tables").mkdir()
    ITEMS.to_csv("tables/items.csv", index=False)
    Path("plan.dat").write_text("param budget := 2;")
    given: list[dict[str, Any]] = [
        {"data": ["tables/items.csv", Path("plan.dat")]},
        {"data": tmp_path / "tables/items.csv", "set": {"budget": 2}},
        {"data": {"tables/items.csv": ITEMS, "plan.dat": "param budget := 2;"}},
    ]
    for options in given:
        assert values(paretoscope.solve(MATHPROG, **options)) == [(8, 2), (5, 1), (0, 0)]
    with pytest.raises(paretoscope.InputError) as raised:
        paretoscope.solve(MATHPROG, data={"tables/items.csv": ITEMS, "plan.dat": "\nparam bugdet := 2;"})
    assert (raised.value.file, raised.value.line) == ("plan.dat", 2)


def test_a_fault_has_its_place(tmp_path: Path) -> None:
    path = tmp_path / "plan (1).lp"
    path.write_text(BAKERY.replace("<= 18", "<= <"))
    with pytest.raises(paretoscope.InputError, match=r"^plan \(1\).lp:4:28: expected") as raised:
        paretoscope.solve(path)
    assert (raised.value.file, raised.value.line, raised.value.column) == (path.name, 4, 28)


def test_a_likely_mistake_is_a_warning() -> None:
    with pytest.warns(paretoscope.ModelWarning, match="caek"):
        front = paretoscope.solve(BAKERY + "int caek\n")
    assert front.notes[0].startswith("model:6:5: ")


def test_every_flag_of_solve_is_an_option() -> None:
    usage = subprocess.run([find_program(), "solve", "--help"], capture_output=True, text=True, check=True).stdout
    flags = {flag.replace("-", "_") for flag in re.findall(r"^ {2,6}--([a-z-]+)", usage, re.MULTILINE)}
    ours = set(paretoscope.Options.__annotations__) - {"minimize", "maximize"}
    assert flags - {"help", "format", "progress", "result"} == ours


@pytest.mark.parametrize(
    ("options", "front"),
    [
        ({"points": np.int64(2), "ends": True, "normalize": False}, [BAKERY_FRONT[0], BAKERY_FRONT[-1]]),
        ({"within": {"profit": (30, 39)}}, [p for p in BAKERY_FRONT if 30 <= p[0] <= 39]),
        ({"within": ["profit>=30", "meals>=20"]}, [p for p in BAKERY_FRONT if p[0] >= 30 and p[1] >= 20]),
        ({"priority": ["meals", "profit"]}, BAKERY_FRONT[-1:]),
        ({"wish": np.array(BAKERY_FRONT[2])}, BAKERY_FRONT[2:3]),
        ({"method": "gpba-b", "uniformity": [1], "nadir": (-1, -1), "gap": None}, BAKERY_FRONT),
        ({"time_limit": timedelta(minutes=1), "max_memory": "4GB", "threads": 1, "literal": True}, BAKERY_FRONT),
        ({"solver": "highs", "highs_option": {"mip_detect_symmetry": False}}, BAKERY_FRONT),
    ],
)
def test_options(options: dict[str, Any], front: list[tuple[float, ...]]) -> None:
    assert values(paretoscope.solve(BAKERY, **options)) == front


def test_bad_options() -> None:
    with pytest.raises(TypeError, match="did you mean 'time_limit'"):
        paretoscope.solve(BAKERY, timelimit=3)  # type: ignore[call-arg]
    with pytest.raises(paretoscope.InputError, match="points"):
        paretoscope.solve(BAKERY, points=0)
    with pytest.raises(paretoscope.InputError, match="simplex"):
        paretoscope.solve(BAKERY, method="simplex")
    with pytest.raises(paretoscope.InputError, match="take names"):
        paretoscope.solve(BAKERY, minimize={"a": 3})
    with pytest.raises(TypeError, match="found int"):
        paretoscope.solve(3)
