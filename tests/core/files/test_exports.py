import csv
import io

import numpy as np
import scipy.io

from swipt_core.files.exports import curve_columns, region_mat, region_rows
from swipt_core.files.writers import table_csv
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.harvesters.description import DiodeModel
from swipt_core.regions.results import (
    Curve,
    PointDetail,
    RegionResult,
    Replay,
    ReplayRun,
    TraceStep,
)
from tests.core.files.tables import INPUT_W, POWER_W, read

RUN = {"power_w": 6e-6, "power_se_w": 1e-8, "rate_bit": 6.4, "average_power_w": 15.0}
SOLVED = PointDetail(
    required_bit=6.5,
    status="optimal",
    rate_bit=6.5,
    power_w=1e-5 / 3,
    power_se_w=2e-8,
    solver="cvxpy",
    replay=Replay(**RUN, stationary=ReplayRun(**RUN | {"power_w": 7e-6}), agrees=False),
    amplitudes_sqrt_w=[0, 1, 2],
    distribution=[[0.5, 0.25, 0.25], [1, 0, 0]],
    trace=[TraceStep(outer=1, inner=0, power_w=1e-6)],
)
UNSOLVED = PointDetail(required_bit=9, status="infeasible", message="=above, capacity")
POINTS = [SOLVED, UNSOLVED]
REGION = RegionResult(
    capacity_bit=7.88,
    baseline=DiodeModel(type="diode", b_per_sqrt_w=300, saturation_w=1e-4),
    curves=[
        Curve(scheme="state_known", points=POINTS),
        Curve(scheme="baseline", points=[UNSOLVED]),
    ],
)


def test_a_curve_imports_bit_for_bit():
    curve = SteadyCurve(INPUT_W, POWER_W)
    table = read(table_csv(curve_columns(curve)))
    assert (table.curve.to_bytes(), table.warnings) == (curve.to_bytes(), [])


def test_region_csv():
    text = table_csv(region_rows(REGION, {})).decode()
    solved, unsolved, baseline = csv.DictReader(io.StringIO(text))
    assert (solved["scheme"], baseline["scheme"]) == ("state_known", "baseline")
    assert (float(solved["power_w"]), solved["power_se_w"]) == (1e-5 / 3, "2e-08")
    assert (solved["replay_power_w"], solved["replay_stationary_power_w"]) == ("6e-06", "7e-06")
    assert solved["replay_agrees"] == "false"
    assert (unsolved["power_w"], unsolved["replay_agrees"]) == ("", "")
    assert unsolved["message"] == "'=above, capacity"


def test_region_mat():
    content = io.BytesIO(region_mat(REGION, {"state_known": POINTS}))
    saved = scipy.io.loadmat(content, simplify_cells=True)
    curve = saved["state_known"]
    assert (saved["capacity_bit"], saved["baseline_model"]["b_per_sqrt_w"]) == (7.88, 300)
    assert np.isnan(saved["max_voltage_v"])
    assert list(saved["schemes"]) == ["state_known", "baseline"]
    np.testing.assert_equal(curve["power_w"], [1e-5 / 3, np.nan])
    np.testing.assert_equal(curve["replay_agrees"], [0, np.nan])
    assert list(curve["status"]) == ["optimal", "infeasible"]
    assert curve["distribution"][0].tolist() == SOLVED.distribution
    assert curve["trace"][0].tolist() == [1, 0, 1e-6]
    assert scipy.io.loadmat(content)["state_known"]["rate_bit"][0, 0].shape == (2, 1)
