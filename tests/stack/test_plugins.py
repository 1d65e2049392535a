"""A kind, a harvester and a scheme from outside the product, over HTTP."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest
from scipy.io import loadmat

from benchmarks.stack import SWIPT, LiveStack
from swipt_client import Client
from tests.samples import refusal

ENTRY_POINTS = """
[swiptlab.kinds]
toy = tests.toys.kind:KIND
resistor = tests.toys.table_kind:KIND
[swiptlab.harvesters]
toy = tests.toys.harvester:HARVESTER
[swiptlab.schemes]
toy = tests.toys.scheme:SCHEME
"""


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toys")
    installed = folder / "toys-1.dist-info"
    installed.mkdir()
    (installed / "METADATA").write_text("Name: toys\nVersion: 1\n")
    (installed / "entry_points.txt").write_text(ENTRY_POINTS)
    running = LiveStack(folder / "data", workers=1)
    paths = [folder, Path(__file__).parents[2], os.environ.get("PYTHONPATH")]
    running.environment["PYTHONPATH"] = os.pathsep.join(str(path) for path in paths if path)
    running.start()
    yield running
    running.stop()


def test_a_kind_gets_its_routes_listings_plot_and_download(stack):
    job_id = stack.submit("toys", base=3)
    assert stack.result(job_id) == {"powers": [1, 3, 9, 27]}
    assert stack.submit("toys", base=3) == job_id
    for listing in ("/v1/toys", "/v1/jobs?kind=toy"):
        assert job_id in [job["id"] for job in stack.http.get(listing).json()["items"]]
    assert stack.http.get(f"/v1/toys/{job_id}/toy.csv").text == "1,3,9,27"
    assert stack.http.get(f"/v1/toys/{job_id}/plot.png").content.startswith(b"\x89PNG")
    assert "ToyRequest" in stack.http.get("/openapi.json").json()["components"]["schemas"]
    refusal(stack.http.post("/v1/toys", json={"base": 3, "typo": 1}), 422)


def test_the_command_line_and_a_client_that_lacks_the_kind_run_it(stack, tmp_path):
    (tmp_path / "toy.yaml").write_text("base: 2")
    command = [*SWIPT, "submit", tmp_path / "toy.yaml", "--url", stack.url]
    done = subprocess.run(command, env=stack.environment, capture_output=True, text=True)
    assert "The last power is 8" in done.stdout, done.stderr
    assert Client(stack.url).submit("toy", {"base": 5}).result == {"powers": [1, 5, 25, 125]}


def test_a_client_that_lacks_the_kind_gets_its_files_and_its_picture(stack, tmp_path):
    toy = Client(stack.url).submit("toy", {"base": 3})
    assert toy.download(tmp_path / "toy.csv").read_text() == "1,3,9,27"
    assert toy.plot().axes[0].images


def test_declared_tables_become_files_arrays_and_a_summary(stack):
    job_id = stack.submit("resistors", load_ohm=4)
    stack.result(job_id)
    route = f"/v1/resistors/{job_id}"
    assert stack.http.get(f"{route}/powers.csv").text == "output_v,power_w\n1.0,0.25\n2.0,1.0\n"
    saved = loadmat(io.BytesIO(stack.http.get(f"{route}/powers.mat").content))
    assert saved["power_w"].tolist() == [[0.25], [1]]
    assert stack.http.get(f"{route}/currents.mat").status_code == 404
    (summary,) = stack.http.get(f"/page/summaries/{job_id}").json()
    assert (summary["columns"], summary["rows"][1]) == (["output (V)", "power (µW)"], [2, 1e6])
    program = f"""
from swipt_client import Client
job = Client("{stack.url}").job("{job_id}")
assert job.columns("currents")["current_a"].tolist() == [0.25, 0.5]
assert job.plot().axes[0].lines[0].get_ydata().tolist() == [0.25, 1]
"""
    subprocess.run([sys.executable, "-c", program], env=stack.environment, check=True)


def test_a_harvester_and_a_scheme_make_a_region(stack):
    request = {"schemes": ["memoryless", "toy"], "rates_bit": [1], "amplitudes": 8}
    job_id = stack.submit("regions", harvester={"type": "toy", "share": 0.25}, **request)
    linear = {"harvester": {"type": "linear", "efficiency": 0.25}, "link": {"carrier_hz": 915e6}}
    toy, same = stack.result(job_id), stack.result(stack.submit("regions", **linear, **request))
    points = {curve["scheme"]: curve["points"][0] for curve in toy["curves"]}
    assert toy["carrier_hz"] == 915e6
    assert points["memoryless"]["power_w"] == pytest.approx(
        same["curves"][0]["points"][0]["power_w"]
    )
    assert points["toy"]["rate_bit"] == pytest.approx(toy["capacity_bit"])
    assert "capacity at every rate" in stack.http.get(f"/v1/regions/{job_id}/plot.svg").text


def test_nothing_falls_through_to_a_default(stack):
    linear = {"type": "linear", "efficiency": 0.25}
    refusal(stack.http.post("/v1/regions", json={"harvester": linear, "schemes": ["tyo"]}), 422)
    refusal(stack.http.post("/v1/regions", json={"harvester": {"type": "tyo"}}), 422)
    refusal(stack.http.get("/v1/jobs?kind=tyo"), 422)
