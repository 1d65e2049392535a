"""Seeded random links: every point is feasible when recomputed, or its status says why not."""

import numpy as np
import pytest

from swipt_core.harvesters.closed_forms import closed_form_harvester
from swipt_core.harvesters.description import DiodeModel, LinearModel, LogisticModel
from swipt_core.link.description import Link
from tests.core.characterized import envelope
from tests.core.regions.checks import assert_feasible, assert_in_order, codes, region
from tests.core.regions.toy import ToyHarvester

SCHEMES = ["state_known", "bursts", "state_unknown", "memoryless", "baseline"]
CLOSED_FORMS = [
    LinearModel(type="linear", efficiency=0.4),
    LogisticModel(type="logistic", saturation_w=0.024, steepness_per_w=150, midpoint_w=0.014),
    LogisticModel(type="logistic", saturation_w=1e-4, steepness_per_w=1e7, midpoint_w=1e-4),
    DiodeModel(type="diode", b_per_sqrt_w=2000, saturation_w=8e-5),
]


def random_case(seed):
    """A harvester, a link and the settings of a small region."""
    generator = np.random.default_rng(seed)
    duration_s = 10 ** generator.uniform(-7, -2)
    snr_db = generator.choice([-20, 80, *generator.uniform(-20, 80, 6)])
    # From a harvester that gets almost nothing to one that is saturated.
    input_dbm = generator.choice([-150, 12, *generator.uniform(-40, 12, 4)])
    if seed % 4 == 0:
        harvester = closed_form_harvester(CLOSED_FORMS[seed // 4 % len(CLOSED_FORMS)])
    elif seed % 4 == 1:
        harvester, input_dbm = ToyHarvester(duration_s), input_dbm + 20
    else:
        harvester = envelope("half-wave-m13dbm", duration_s)
    link = Link(
        average_power_dbm=50 + generator.choice([-40, 3, *generator.uniform(-40, 3, 6)]),
        receiver_gain_db=snr_db - 120,
        harvester_gain_db=input_dbm - 50,
    )
    settings = {
        "amplitudes": int(generator.choice([2, 9, 24, 40])),
        "states": int(generator.choice([2, 7, 16])),
        "solver": ("auto", "compiled", "cvxpy")[seed % 3],
        "discretization": "bins" if seed % 5 == 0 else "interpolated",
    }
    return harvester, link, settings


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(36))
def test_points_are_feasible_or_say_why_not(seed):
    harvester, link, settings = random_case(seed)
    probe = region(harvester, link, schemes=["memoryless"], rates_bit=[1e3], **settings)
    shares = [0.0, 0.3, 0.9, 0.9999, 1.0, 1.2]
    rates_bit = [share * probe.result.capacity_bit for share in shares]

    found = region(harvester, link, schemes=SCHEMES, rates_bit=rates_bit, **settings)

    assert_in_order(found)
    for points in found.details.values():
        assert points[-1].status in ("infeasible", "failed")
        for point in points:
            assert "NaN" not in point.model_dump_json()
            if point.status != "optimal":
                assert point.message
                assert f"points_{point.status}" in codes(found)
            if point.status in ("infeasible", "failed"):
                assert point.power_w is None
                continue
            assert_feasible(point, link)
            assert point.replay.agrees or "replay_disagrees" in codes(found)
        if settings["solver"] == "auto":
            assert all(point.power_w is not None for point in points[:-1])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(100, 112))
def test_curves_end_at_capacity_and_keep_their_order(seed):
    harvester, link, settings = random_case(seed)
    fading = None
    if seed % 2 and harvester.max_amplitude_sqrt_w == np.inf:
        fading = {"realizations": 3, "seed": seed}

    found = region(harvester, link, points=3, fading=fading, **settings)

    assert_in_order(found)
    for curve in found.result.curves:
        assert curve.points[-1].required_bit == pytest.approx(found.result.capacity_bit)
        assert all(point.status != "infeasible" for point in curve.points)
