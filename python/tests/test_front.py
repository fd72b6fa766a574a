import webbrowser
from pathlib import Path
from urllib.parse import urlparse

import pyomo.environ as pyo
import pytest

import paretoscope
from models import BAKERY, Plan, endless, values


def test_a_table_has_every_variable_in_order() -> None:
    plan = Plan.seeded(3)
    front = paretoscope.solve(plan.pyomo())
    table = front.to_pandas()
    assert list(table) == ["profit", "waste", *(f"x[{j}]" for j in range(5))]
    assert [plan.outcome(row[2:]) for row in table.values] == [tuple(row[:2]) for row in table.values] == plan.front()
    assert list(front.to_pandas(variables=False)) == ["profit", "waste"]


def test_a_zero_can_be_looked_up_and_a_typo_cannot() -> None:
    m = pyo.ConcreteModel()
    m.x, m.y = (pyo.Var(within=pyo.Binary) for _ in range(2))
    m.one = pyo.Constraint(expr=m.x + m.y <= 1)
    front = paretoscope.solve(m, maximize=[m.x, m.y])
    assert (front.points[0].variables, front.points[0].variables["y"]) == ({"x": 1}, 0)
    with pytest.raises(KeyError):
        front.points[0].variables["z"]
    assert list(front.to_pandas()) == ["x", "y", "x_", "y_"]


def test_pieces_have_corners_that_load() -> None:
    m = pyo.ConcreteModel()
    m.x, m.y = (pyo.Var(bounds=(0, 4)) for _ in range(2))
    m.room = pyo.ConstraintList(rule=[m.x + 2 * m.y <= 9, 2 * m.x + m.y <= 9])
    front = paretoscope.solve(m, maximize=[m.x, m.y], pieces=True)
    (piece,) = front.pieces
    assert front.status == "complete"
    assert sorted(corner.objectives for corner in piece.corners) == [pytest.approx(c) for c in [(1, 4), (3, 3), (4, 1)]]
    for corner in piece.corners:
        corner.load()
        assert (m.x.value, m.y.value) == pytest.approx(corner.objectives)


def test_a_gap_gives_solutions_within_it() -> None:
    front = paretoscope.solve(endless(), gap="50%")
    assert front.status == "approximate"
    assert front.gap is not None and front.gap <= 0.5
    table = front.to_pandas(variables=False)
    assert len(table) == len(front.points) + len(front.candidates) > 0
    assert not front.candidates or table["proven"].sum() == len(front.points)


def test_a_conflict_and_what_grows_have_the_models_names() -> None:
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(bounds=(0, 3)), pyo.Var(within=pyo.NonNegativeIntegers)
    m.need = pyo.Constraint(["Leeds"], rule=lambda m, _: m.x >= 5)
    front = paretoscope.solve(m, maximize=[m.x, m.y])
    assert front.status == "infeasible" and front.conflict
    assert (front.conflict.constraints, front.conflict.bounds) == (["need[Leeds]"], ["x"])
    assert paretoscope.Remedy("need[Leeds]", None, 5, 3) in front.conflict.remedies
    assert front.to_pandas().empty
    m.need.deactivate()
    front = paretoscope.solve(m, maximize=[m.x, m.y])
    assert (front.status, front.grows) == ("unbounded", ["y"])


def test_names_stay_text_in_a_notebooks_table() -> None:
    front = paretoscope.solve(BAKERY.replace("profit", '"<script>"'))
    assert "&lt;script&gt;" in front._repr_html_() and "<script>" not in front._repr_html_()
    assert repr(front) == f"<Front complete: {len(values(front))} points>"


def test_the_page_shows_the_model_as_it_was_solved(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    model = tmp_path / "bakery.lp"
    model.write_text(BAKERY)
    front = paretoscope.solve(model, points=3)
    model.unlink()
    opened: list[str] = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    front.show()
    page = Path(urlparse(opened[0]).path).read_text()
    assert page.lower().startswith("<!doctype html>") and "profit vs meals" in page

    paretoscope.solve(Plan.seeded(0).pyomo()).save(tmp_path / "plan.html")
    assert "<title>A plan" in (tmp_path / "plan.html").read_text()
