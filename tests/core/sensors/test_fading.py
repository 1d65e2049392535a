"""Outage, percentiles and the reliable range, against channels that are drawn one by one."""

import numpy as np
import pytest

from swipt_core.units import dbm_to_w
from tests.core.sensors.rectennas import (
    PATH,
    SOURCE_OHM,
    assess,
    curve,
    open_circuit_v,
    source_table,
)

DRAWS = 400_000
RISING = curve([-60, -30, -20, -10, 0, 30], [1e-4, 0.05, 0.3, 0.5, 0.4, 1e-3])
FALLING = curve([-60, -25, -15, -10, -5, 0, 30], [1e-4, 0.1, 0.5, 0.4, 0.03, 2e-3, 1e-6])
TWO_HUMPS = curve([-60, -20, -16, -13, -9, -4, 30], [1e-4, 0.3, 0.6, 0.05, 0.4, 0.01, 1e-6])


def received_w(distance_m, rician_k, seed):
    """A direct path plus complex Gaussian scatter, after Friis's formula."""
    random = np.random.default_rng(seed)
    scatter = (random.normal(size=DRAWS) + 1j * random.normal(size=DRAWS)) / np.sqrt(2)
    gains = np.abs(np.sqrt(rician_k) + scatter) ** 2 / (rician_k + 1)
    return dbm_to_w(36) * (299_792_458 / 2.45e9 / (4 * np.pi * distance_m)) ** 2 * gains


def assert_matches(point, powers_w, works):
    sampling_error = 4 * 0.5 / np.sqrt(DRAWS)
    assert point.outage == pytest.approx(1 - works.mean(), abs=sampling_error)
    assert point.mean_power_w == pytest.approx(
        powers_w.mean(), abs=5 * powers_w.std() / np.sqrt(DRAWS) + 1e-3 * abs(powers_w.mean())
    )
    for share, power_w in zip((0.1, 0.5, 0.9), dict(point.percentiles).values(), strict=True):
        slack_w = 1e-3 * abs(power_w)
        assert np.mean(powers_w < power_w - slack_w) <= share + sampling_error
        assert np.mean(powers_w <= power_w + slack_w) >= share - sampling_error


@pytest.mark.parametrize("rician_k", [0, 3, 40])
@pytest.mark.parametrize(
    "harvester", [RISING, FALLING, TWO_HUMPS], ids=["rising", "falling", "humps"]
)
def test_curves_match_a_monte_carlo(harvester, rician_k):
    result, _ = assess(harvester, [1, 2.2, 5], need_w=1e-5, rician_k=rician_k, reliability=0.4)

    def powers_w(distance_m, seed):
        return harvester.steady_power_w(np.sqrt(received_w(distance_m, rician_k, seed)))

    for seed, point in enumerate(result.points):
        drawn_w = powers_w(point.distance_m, seed)
        assert_matches(point, drawn_w, drawn_w >= 1e-5)
    at_range, beyond = (
        np.mean(powers_w(n * result.reliable_range_m, 9) >= 1e-5) for n in (1, 1.03)
    )
    assert at_range == pytest.approx(0.4, abs=0.004) and beyond < 0.4


def test_a_store_behind_a_converter_matches_a_monte_carlo():
    converter = {"held_v": 0.5, "efficiency": 0.8, "quiescent_w": 1e-6}
    storage = {"storage_f": 1e-4, "on_v": 3, "off_v": 2}
    settings = {"converter": converter, "storage": storage, "max_interval_s": 30, "rician_k": 1}
    (point,) = assess(source_table(), [3], **settings)[0].points
    currents_a = np.maximum(open_circuit_v(received_w(3, 1, 0)) - 0.5, 0) / SOURCE_OHM
    powers_w = 0.8 * 0.5 * currents_a - 1e-6
    assert_matches(point, powers_w, 30 * powers_w >= 1e-4 * (9 - 4) / 2)


def test_a_falling_curve_fails_nearby_and_may_never_be_reliable():
    result, warnings = assess(FALLING, need_w=1e-5, rician_k=0, reliability=0.95)
    assert result.range_m > 4 and result.reliable_range_m is None
    assert "nearer than 1.11 m" in warnings["fails_within_range"]
    assert "Strong inputs fail too" in warnings["reliability_out_of_reach"]


def test_fades_above_the_data_are_warned_of_and_a_range_above_it_is_withheld():
    short = curve([-40, -5], [0.5, 0.5])
    result, warnings = assess(short, [1.3, 30], need_w=1e-5, rician_k=0)
    assert result.reliable_range_m is not None
    assert "reliable_range_m, the point at 1.3 m" in warnings["fading_extrapolated"]
    result, _ = assess(short, need_w=1e-5, rician_k=0)
    assert result.points[0].outage < 0.1 < result.points[-1].outage
    result, warnings = assess(short, [30], need_w=1e-5, rician_k=0, reliability=0.99)
    assert result.reliable_range_m is None and "fading_extrapolated" not in warnings
    nearest_m = PATH.distance_m(10 * np.log10(2e-2 / -np.log(0.99)))
    assert f"at {nearest_m:.3g} m, if" in warnings["reliability_out_of_reach"]


def test_a_large_k_is_no_fading():
    result, _ = assess(RISING, [3], need_w=1e-5, rician_k=1e6)
    (point,) = result.points
    assert result.reliable_range_m == pytest.approx(result.range_m, rel=2e-3)
    assert point.percentiles.p10 == pytest.approx(point.power_w, rel=5e-3)
    assert point.outage == pytest.approx(0, abs=1e-8)
