import pulp
import pytest

import paretoscope
from models import Plan, values


@pytest.mark.parametrize("seed", range(5))
def test_the_front_is_the_enumerated_one_and_each_point_loads(seed: int) -> None:
    plan = Plan.seeded(seed)
    problem, profit, waste = plan.pulp()
    before = problem.toDict()
    front = paretoscope.solve(problem, maximize={"profit": profit}, minimize={"waste": waste})
    assert problem.toDict() == before
    assert (front.status, values(front)) == ("complete", plan.front())
    for point in front.points:
        point.load()
        assert (profit.value(), waste.value()) == point.objectives
        assert problem.valid()


def test_one_objective_joins_the_problems_own() -> None:
    plan = Plan.seeded(0)
    problem, _, waste = plan.pulp()
    front = paretoscope.solve(problem, minimize=waste)
    assert (front.objectives, values(front)) == ([("profit", "max"), ("obj2", "min")], plan.front())


def test_a_variable_is_free_unless_it_is_bounded() -> None:
    problem = pulp.LpProblem()
    x = problem.add_variable("x", cat="Integer")
    problem += x >= -2
    problem += x <= 0
    assert values(paretoscope.solve(problem, minimize=x, maximize={"twice": 2 * x})) == [(-2, -4), (-1, -2), (0, 0)]


def test_an_ordered_set_holds() -> None:
    problem = pulp.LpProblem()
    x, y = (problem.add_variable(name, 0, 3, "Integer") for name in "xy")
    problem.sos1["one"] = {x: 1, y: 2}
    assert values(paretoscope.solve(problem, maximize=[x, y])) == [(3, 0), (0, 3)]


def test_errors() -> None:
    problem, profit, _ = Plan.seeded(0).pulp()
    with pytest.raises(paretoscope.InputError, match="this model has 1"):
        paretoscope.solve(problem)
    with pytest.raises(paretoscope.InputError, match="two variables are named 'x0'"):
        paretoscope.solve(problem, minimize=pulp.LpProblem().add_variable("x0"))
    with pytest.raises(paretoscope.InputError, match="objective 'a' must be a linear expression"):
        paretoscope.solve(problem, minimize={"a": profit <= 3})
