import json
import os
import socket
import subprocess
from collections.abc import Iterator
from typing import Any
from urllib.request import urlopen

import pyomo.environ as pyo
import pytest

import paretoscope
from models import BAKERY, BAKERY_FRONT, Plan, endless, values
from paretoscope._program import find_program
from test_files import ITEMS, MATHPROG

KEY = "open-sesame"


@pytest.fixture(scope="module")
def server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    command = [find_program(), "serve", "--addr=127.0.0.1:0", "--threads=1", f"--key={KEY}"]
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PARETOSCOPE_")}
    environment["PARETOSCOPE_DATA"] = str(tmp_path_factory.mktemp("runs"))
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            yield process.stdout.readline().split()[-1]
        finally:
            process.terminate()


def finished(link: paretoscope.Link) -> Any:
    with urlopen(link.api + "/events") as events:
        events.read()
    with urlopen(link.api) as answer:
        return json.load(answer)


def test_a_server_solves_a_model_whose_points_load(server: str) -> None:
    plan = Plan.seeded(4)
    model = plan.pyomo()
    front = paretoscope.solve(model, server=server + "/", key=KEY, trace=True, time_limit=60)
    assert (front.status, values(front)) == ("complete", plan.front())
    assert front.url and front.url.startswith(server + "/r/") and front.trace
    front.points[-1].load()
    assert pyo.value(model.waste) == front.points[-1].objectives[1]


def test_data_travels(server: str) -> None:
    front = paretoscope.solve(MATHPROG, data={"tables/items.csv": ITEMS}, set={"budget": 1}, server=server, key=KEY)
    assert values(front) == [(5, 1), (0, 0)]


def test_a_shared_link_has_a_readable_model_and_the_same_front(server: str) -> None:
    for model, options, text in [
        (Plan.seeded(0).pyomo(), {"points": 3, "max_memory": "4GB"}, "# A plan\nmaximize profit: "),
        (BAKERY, {"within": {"profit": (30, None)}}, BAKERY),
        (ITEMS, {"maximize": "value", "minimize": "count"}, "maximize value: 5 a"),
    ]:
        given: Any = options
        front = paretoscope.solve(model, **given)
        link = front.share(server, key=KEY)
        shared = finished(link)
        assert shared["model"].startswith(text)
        assert [tuple(point["objectives"]) for point in shared["points"]] == values(front)
    link.delete()
    with pytest.raises(paretoscope.ServerError, match="no run at this link"):
        link.delete()


def test_ctrl_c_stops_the_run_on_the_server(server: str) -> None:
    interrupted: list[paretoscope.Progress] = []

    def interrupt(progress: paretoscope.Progress) -> None:
        if progress.points and not interrupted:
            interrupted.append(progress)
            raise KeyboardInterrupt

    front = paretoscope.solve(endless(), server=server, key=KEY, progress=interrupt)
    assert front.status == "stopped" and len(front.points) >= interrupted[0].points


def test_refusals(server: str) -> None:
    with pytest.raises(paretoscope.ServerError, match="key=") as refused:
        paretoscope.solve(BAKERY, server=server)
    assert refused.value.status == 401
    with pytest.raises(paretoscope.InputError, match=r"^model:4:28: expected"):
        paretoscope.solve(BAKERY.replace("<= 18", "<= <"), server=server, key=KEY)
    with pytest.raises(paretoscope.InputError, match="does not take highs_option"):
        paretoscope.solve(BAKERY, server=server, key=KEY, highs_option={"presolve": "off"})
    front = paretoscope.solve(BAKERY)
    assert values(front) == BAKERY_FRONT
    with pytest.raises(paretoscope.InputError, match="such as http://"):
        front.share("127.0.0.1:8080")
    with socket.socket() as silent:  # bound, so that nothing else can be listening there
        silent.bind(("127.0.0.1", 0))
        with pytest.raises(paretoscope.ServerError, match="cannot reach"):
            front.share(f"http://127.0.0.1:{silent.getsockname()[1]}")
