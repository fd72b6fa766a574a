import io
import itertools
import math
import random
from collections.abc import Callable
from typing import Any

import numpy
import pyomo.environ as pyo
import pytest
from pyomo.gdp import Disjunction

import paretoscope
from models import Plan, dot, non_dominated, values


def printed(model: Any) -> str:
    text = io.StringIO()
    model.pprint(ostream=text)
    return text.getvalue()


@pytest.mark.parametrize("seed", range(5))
def test_the_front_is_the_enumerated_one_and_each_point_loads(seed: int) -> None:
    plan = Plan.seeded(seed)
    model = plan.pyomo()
    before = printed(model)
    front = paretoscope.solve(model)
    assert printed(model) == before
    assert (front.status, values(front)) == ("complete", plan.front())
    assert front.objectives == [("profit", "max"), ("waste", "min")]
    for point in front.points:
        point.load()
        assert (pyo.value(model.profit), pyo.value(model.waste)) == point.objectives
        assert plan.LIGHTEST <= dot(plan.weight, point.to_numpy()) <= plan.HEAVIEST


def test_which_objectives_count() -> None:
    def names(model: Any, **objectives: Any) -> list[str]:
        return [f"{o.sense} {o.name}" for o in paretoscope.solve(model, **objectives).objectives]

    m = Plan.seeded(0).pyomo()
    m.both = pyo.Objective(expr=m.profit.expr - m.waste.expr, sense=pyo.maximize)
    m.both.deactivate()
    m.use = pyo.Expression([0, 1], rule=lambda m, j: m.x[j] + m.x[3])
    assert names(m) == ["max profit", "min waste"]
    assert names(m, minimize={"a": m.x[2]}, maximize={"b": m.profit}) == ["min a", "max b"]
    assert names(m, maximize=[m.x[2], m.x[0] + 1], minimize="waste") == ["max x[2]", "max obj2", "min waste"]
    assert names(m, minimize=m.use) == ["min use[0]", "min use[1]"]
    m.waste.deactivate()
    assert names(m) == ["max profit", "min waste", "max both"]
    assert names(m, minimize={"third": m.x[3]}) == ["max profit", "min third"]


def test_a_model_written_for_pyaugmecon() -> None:
    plan = Plan.seeded(1)
    m = plan.pyomo()
    m.obj_list = pyo.ObjectiveList()
    for objective in (m.profit, m.waste):
        m.obj_list.add(expr=objective.expr, sense=objective.sense).deactivate()
        objective.deactivate()
    front = paretoscope.solve(m)
    assert ([o.name for o in front.objectives], values(front)) == (["obj_list[1]", "obj_list[2]"], plan.front())
    assert not any(objective.active for objective in m.obj_list.values())


def test_names_stay_as_they_are() -> None:
    labels = ["São Paulo", 'say "hi"', "a\\u0041", "two\nlines", "end", "3e1", "# no", "<b>", "x: y >= 1;", "\u2028"]
    m = pyo.ConcreteModel()
    m.plant = pyo.Block()
    m.plant.take = pyo.Var(labels, within=pyo.Binary)
    m.site = pyo.Block(
        ["a b", 2], rule=lambda b, _: b.add_component("z", pyo.Var([(1.0, "1"), (2, None)], initialize=1))
    )
    m.site[:].z.fix()
    m.end, m.free = pyo.Var(bounds=(1, 1)), pyo.Var(within=pyo.Binary)
    m.bounds = pyo.Constraint(labels, rule=lambda m, label: m.plant.take[label] >= m.free)
    front = paretoscope.solve(m, maximize={"max": m.free + m.end}, minimize={"net cost": sum(m.plant.take.values())})
    assert values(front) == [(2, len(labels)), (1, 0)]
    assert set(front.points[0].variables) == {v.name for v in m.component_data_objects(pyo.Var)}


def test_parameters_fixed_variables_and_inactive_parts() -> None:
    m = pyo.ConcreteModel()
    m.cap = pyo.Param(initialize=1, mutable=True)
    m.x, m.y, m.rate = pyo.Var(within=pyo.NonNegativeIntegers), pyo.Var(within=pyo.NonNegativeIntegers), pyo.Var()
    m.idle = pyo.Var(bounds=(3, 9))
    m.rate.fix(1.5)
    m.room = pyo.Constraint(expr=m.rate * m.x + m.y / 2 <= m.cap)
    m.always = pyo.Constraint(expr=m.rate <= 2)
    m.off = pyo.Block()
    m.off.never = pyo.Constraint(expr=m.x * m.y <= -1)
    m.off.deactivate()
    m.cap = 3
    front = paretoscope.solve(m, maximize=[m.x, m.y])
    assert (front.status, values(front)) == ("complete", [(2, 0), (1, 3), (0, 6)])
    assert front.points[0].variables == {"x": 2, "rate": 1.5}
    front.points[1].load()
    assert (pyo.value(m.room.body), m.idle.value, m.rate.fixed) == (3, 3, True)
    m.rate.fix(2.5)
    assert paretoscope.solve(m, maximize=[m.x, m.y]).status == "infeasible"


def test_thirds_are_read_as_meant() -> None:
    m = pyo.ConcreteModel()
    m.x, m.y = (pyo.Var(within=pyo.NonNegativeIntegers) for _ in range(2))
    m.room = pyo.Constraint(expr=m.x / 3 + 2 * m.y / 3 <= 0.1 * 3 / 0.3 + 1)
    assert values(paretoscope.solve(m, maximize=[m.x, m.y])) == [(6, 0), (4, 1), (2, 2), (0, 3)]


def test_a_piecewise_function_keeps_its_ordered_set() -> None:
    costs = [0, 5, 6, 12, 13]
    m = pyo.ConcreteModel()
    m.x, m.cost = pyo.Var(within=pyo.Integers, bounds=(0, 4)), pyo.Var(bounds=(0, 20))
    m.f = pyo.Piecewise(m.cost, m.x, pw_pts=list(range(5)), f_rule=costs, pw_constr_type="EQ")
    front = paretoscope.solve(m, maximize=m.x, minimize=m.cost)
    assert values(front) == [pytest.approx(point) for point in non_dominated(enumerate(costs), [1, -1])]


def test_a_disjunction_is_refused_until_it_is_transformed() -> None:
    m = pyo.ConcreteModel()
    m.x = pyo.Var(within=pyo.Integers, bounds=(0, 5))
    m.either = Disjunction(expr=[[m.x <= 1], [m.x >= 4]])
    with pytest.raises(paretoscope.InputError, match=r"'either.* is a Disjunct"):
        paretoscope.solve(m, maximize={"a": m.x}, minimize={"b": m.x})
    pyo.TransformationFactory("gdp.bigm").apply_to(m)
    assert values(paretoscope.solve(m, maximize={"a": m.x}, minimize={"b": m.x})) == [(5, 5), (4, 4), (1, 1), (0, 0)]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (lambda m: m.x[0] * m.x[2] <= 1, r"constraint 'odd\[Leeds\]' is not linear: it has x\[0\]\*x\[2\]"),
        (lambda m: pyo.exp(m.x[0]) <= 1, r"constraint 'odd\[Leeds\]' is not linear: it has exp"),
        (lambda m: math.nan * m.x[0] <= 1, r"constraint 'odd\[Leeds\]' gives \"x\[0\]\" the coefficient nan"),
        (lambda m: 1e16 * m.x[0] <= 1, r"constraint.*odd\[Leeds\]"),
        (lambda m: m.unset * m.x[0] <= 1, r"constraint 'odd\[Leeds\]' cannot be evaluated"),
        (lambda m: m.x[0] <= m.unset, r"constraint 'odd\[Leeds\]' cannot be evaluated"),
        (lambda m: m.size <= 3, "variable 'size' has the domain"),
    ],
)
def test_an_error_names_its_constraint(row: Callable[[Any], Any], message: str) -> None:
    m = Plan.seeded(0).pyomo()
    m.unset, m.size = pyo.Param(mutable=True), pyo.Var(within=pyo.RangeSet(1, 5, 2))
    m.odd = pyo.Constraint(["Leeds"], rule=lambda m, _: row(m))
    with pytest.raises(paretoscope.InputError, match=message):
        paretoscope.solve(m)


def test_other_errors() -> None:
    m = Plan.seeded(0).pyomo()
    for objective, message in [
        (m.x[0] ** 2, "objective 'a' is not linear"),
        (m.x[0] <= 1, "objective 'a' must be a linear expression"),
        (m.x, "objective 'a' is indexed"),
        ("cots", "no component named 'cots'"),
    ]:
        with pytest.raises(paretoscope.InputError, match=message):
            paretoscope.solve(m, minimize={"a": objective, "b": m.x[1]})
    with pytest.raises(paretoscope.InputError, match="create_instance"):
        paretoscope.solve(pyo.AbstractModel())
    m.del_component(m.waste)
    with pytest.raises(paretoscope.InputError, match="two objectives or more, and this model has 1"):
        paretoscope.solve(m)


@pytest.mark.parametrize("seed", range(10))
def test_random_expressions_have_the_values_that_pyomo_gives_them(seed: int) -> None:
    rng = random.Random(seed)
    m = pyo.ConcreteModel()
    m.x, m.two = pyo.Var(range(3), within=pyo.Integers, bounds=(-1, 1)), pyo.Var()
    m.three = pyo.Param(initialize=3, mutable=True)
    m.two.fix(2)

    def named(body: Any) -> Any:
        m.add_component(f"e{rng.random()}", component := pyo.Expression(expr=body))
        return component

    def expression(depth: int) -> Any:
        if depth == 0:
            return rng.choice([*m.x.values(), *m.x.values(), m.two, m.three, 5])
        a, b = expression(depth - 1), expression(depth - 1)
        factor = rng.choice([-2, 0.5, numpy.float64(4), m.two, m.three, m.three - m.two])
        return rng.choice([a + b, a - b, -a + b, factor * a + b, a * factor - b, a / m.two + b, named(a)])

    objectives = [expression(4), expression(4)]
    front = paretoscope.solve(m, maximize=objectives)
    outcomes = []
    for plan in itertools.product((-1, 0, 1), repeat=3):
        m.x.set_values(dict(enumerate(plan)))
        outcomes.append(tuple(map(pyo.value, objectives)))
    assert values(front) == non_dominated(outcomes, [1, 1])
