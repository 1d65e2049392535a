"""Sweeps over HTTP, on real workers."""

import csv
import io

import numpy as np
import pytest
from scipy.io import loadmat

from swipt_client.handles import Sweep

HALF_WAVE = "half-wave-m13dbm"

# ngspice 39.3 with a clamped output, 512 steps a cycle: volts at these inputs.
INPUTS_DBM = [-30, -20, -13, -5, 0, 10]
STEADY_STATES_V = {
    "half-wave-m13dbm": [0.021648, 0.17305, 0.49521, 0.84322, 0.88282, 0.93687],
    "half-wave-0dbm": [0.016506, 0.10635, 0.32035, 0.92396, 0.96061, 0.96559],
    "full-wave-m13dbm": [0.018566, 0.14182, 0.41943, 1.0603, 1.7408, 2.0237],
    "full-wave-0dbm": [0.0061769, 0.055086, 0.22355, 1.078, 1.9573, 1.9827],
}
# By the same method, with TNOM = 27 °C.
SWEEPS_V = [
    (HALF_WAVE, -13, {"carriers_hz": [2.2e9, 2.7e9]}, [0.32811, 0.25209]),
    (HALF_WAVE, -13, {"loads_ohm": [2e3, 1e5]}, [0.19054, 0.63978]),
    (HALF_WAVE, -20, {"temperatures_c": [-20, 85]}, [0.1531, 0.00074078]),
    ("full-wave-m13dbm", -5, {"loads_ohm": [3300], "temperatures_c": [60]}, [0.56272]),
]


def outputs_v(result):
    assert result["engine"] == "balance" and 0 < result["check_error"] < 2e-3
    return [point["output_v"] for point in result["points"]]


@pytest.mark.parametrize("circuit", STEADY_STATES_V)
def test_the_built_in_circuits_have_their_steady_states(stack, circuit):
    result = stack.result(stack.submit("sweeps", circuit_id=circuit, inputs_dbm=INPUTS_DBM))
    assert outputs_v(result) == pytest.approx(STEADY_STATES_V[circuit], rel=5e-3)


@pytest.mark.parametrize(("circuit", "input_dbm", "axes", "expected_v"), SWEEPS_V)
def test_carrier_load_and_temperature(stack, circuit, input_dbm, axes, expected_v):
    job = stack.submit("sweeps", circuit_id=circuit, inputs_dbm=[input_dbm], **axes)
    assert outputs_v(stack.result(job)) == pytest.approx(expected_v, rel=3e-3)


def test_an_inductive_antenna(stack, http):
    built_in = http.get(f"/v1/circuits/{HALF_WAVE}").json()
    fields = {name: built_in[name] for name in ("matching", "rectifier", "diode")}
    antenna = {"antenna_ohm": 20, "antenna_reactance_ohm": 30}
    circuit = http.post("/v1/circuits", json=fields | antenna).json()["id"]
    result = stack.result(stack.submit("sweeps", circuit_id=circuit, inputs_dbm=[-13]))
    assert outputs_v(result) == pytest.approx([0.44547], rel=3e-3)


def test_a_large_sweep_is_whole_in_its_downloads(lab, http, tmp_path):
    inputs_dbm, loads_ohm = np.linspace(-30, -10, 101), np.geomspace(1e3, 1e5, 70)
    axes = {"inputs_dbm": inputs_dbm.tolist(), "loads_ohm": loads_ohm.tolist()}
    sweep = lab.submit("sweep", {"circuit_id": HALF_WAVE, **axes})
    assert isinstance(sweep, Sweep)
    assert (len(sweep.result.points), sweep.result.point_count) == (2000, 7070)
    assert sweep["output_v"].shape == (70, 101)
    assert (np.diff(sweep["output_v"], axis=0) > 0).all() and (sweep["status"] == "ok").all()

    rows = list(csv.DictReader(io.StringIO(sweep.download(tmp_path / "a.csv").read_text())))
    assert [float(row["output_v"]) for row in rows] == sweep["output_v"].ravel().tolist()
    assert (float(rows[102]["input_dbm"]), float(rows[102]["load_ohm"])) == (-29.8, loads_ohm[1])
    matlab = loadmat(sweep.download(tmp_path / "a.mat"))
    assert (matlab["impedance_ohm"].squeeze() == sweep["impedance_ohm"]).all()

    route = f"/v1/sweeps/{sweep.id}"
    for query in ("", "?view=curves", "?view=smith&along=load_ohm"):
        assert http.get(f"{route}/plot.png{query}").content.startswith(b"\x89PNG")
    refusal = http.get(f"{route}/sweep.s1p")
    assert refusal.status_code == 422 and "carrier alone" in refusal.text


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"inputs_dbm": [0] * 1001, "loads_ohm": [50] * 1000}, "1,001,000 points"),
        ({"inputs_dbm": [0] * 101, "tolerance": {"fraction": 0.1, "draws": 10_000}}, "each draw"),
        ({"temperatures_c": [27, 200]}, "has no meaning"),
        ({"inputs_dbm": []}, "inputs_dbm"),
        ({"carriers_hz": [2.45]}, "carriers_hz"),
        ({"circuit_id": "none"}, "no circuit"),
    ],
)
def test_a_bad_sweep_is_refused_at_once(http, fields, words):
    answer = http.post("/v1/sweeps", json={"circuit_id": HALF_WAVE, "inputs_dbm": [0]} | fields)
    assert answer.status_code == 422 and words in answer.text
