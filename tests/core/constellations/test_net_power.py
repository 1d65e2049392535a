"""Constellations on a harvester whose output is held, so that its power has either sign."""

from dataclasses import replace

import numpy as np
import pytest

from swipt_core.plots.constellations import plot_constellation
from tests.core.constellations.test_constellation import compute
from tests.core.regions.toy import ToyHeld

LINK = {"receiver_gain_db": -97, "harvester_gain_db": -60}
APSK = {"family": "apsk", "order": 8, "rate_bit": 2}


@pytest.mark.slow
@pytest.mark.parametrize("fields", [{"family": "qam", "order": 16}, APSK])
@pytest.mark.parametrize(
    ("harvester", "sign"),
    [
        (ToyHeld(), 1),
        (ToyHeld(-2e-5), -1),
        (ToyHeld(threshold_w=1.0), -1),
        (ToyHeld(threshold_w=1.0, breakdown_w=1e-6), -1),
        (ToyHeld(0.0, 1.0), 0),
    ],
)
def test_every_sign_is_scored_and_plotted(harvester, sign, fields):
    result, warnings = compute(harvester, LINK, **fields)

    at_harvester_w = harvester.steady_power_w(1e-3 * np.abs(result.points_sqrt_w()))
    assert result.power_w == pytest.approx(result.probabilities() @ at_harvester_w, rel=1e-9)
    assert np.sign(result.power_w) == sign
    assert result.region_power_w >= result.power_w
    assert warnings == ([] if sign > 0 else ["no_net_power"])
    assert (result.share_of_region is None) == (sign <= 0)
    low_w, high_w = plot_constellation(result, "region").axes[0].get_ylim()
    assert all(low_w <= each.power_w < high_w for each in [result, *result.region])


@pytest.mark.slow
@pytest.mark.parametrize("leak_share", [0.3, 1.0, 3.0])
def test_a_leak_does_not_change_what_a_design_gains(leak_share):
    plain = ToyHeld(0.0, threshold_w=2e-5, symbol_duration_s=1e-5)
    before, _ = compute(plain, LINK, **APSK)
    idle_w = -leak_share * before.power_w

    after, warnings = compute(replace(plain, idle_w=idle_w), LINK, **APSK)

    assert before.share_of_region > 0.95
    assert after.power_w - idle_w == pytest.approx(before.power_w, rel=2e-3)
    assert set(warnings) <= {"no_net_power"}
    assert after.rate_bit_per_s == pytest.approx(1e5 * after.rate_bit)
