import re

import numpy as np
import pytest

from swipt_core.circuits.envelope.harvester import EnvelopeHarvester
from swipt_core.constellations.constellation import ComputeConstellation
from swipt_core.constellations.replay import simulated_rate_nat
from swipt_core.constellations.rings import Limits
from swipt_core.constellations.settings import ConstellationSettings
from swipt_core.errors import InputError
from swipt_core.harvesters.closed_forms import ClosedFormHarvester
from swipt_core.harvesters.description import LinearModel, LogisticModel
from swipt_core.link.description import Link
from swipt_core.link.information import NAT_PER_BIT
from swipt_core.units import dbm_to_w
from tests.core.characterized import envelope, table

CARRIER_HZ = 2.45e9
LINEAR = ClosedFormHarvester(LinearModel(type="linear", efficiency=0.5))
LOGISTIC = ClosedFormHarvester(
    LogisticModel(type="logistic", saturation_w=6e-5, steepness_per_w=5e4, midpoint_w=6e-5)
)


def compute(harvester=None, link=None, reference=None, **fields):
    """Also checks what must hold for every result."""
    link, settings = Link(**link or {}), ConstellationSettings(**fields)
    harvester = harvester or envelope("half-wave-m13dbm", 1e-5)
    done = ComputeConstellation(harvester, link, CARRIER_HZ, settings, reference).compute()
    result = done.result
    points, probabilities = result.points_sqrt_w(), result.probabilities()
    assert len(np.unique(points.round(9))) == settings.order
    assert probabilities.min() > 0 and probabilities.sum() == pytest.approx(1)
    assert probabilities @ np.abs(points) ** 2 == pytest.approx(result.average_power_w)
    assert result.average_power_w <= dbm_to_w(link.average_power_dbm)
    assert result.peak_power_w <= dbm_to_w(link.peak_power_dbm)
    assert result.rate_bit >= (settings.rate_bit or 0)
    received = points / Limits.of(link, CARRIER_HZ).sent_sqrt_w
    simulated, error = simulated_rate_nat(received, probabilities, 4000, seed=7)
    assert simulated == pytest.approx(result.rate_bit * NAT_PER_BIT, abs=4 * error + 1e-3)
    return result, [warning.code for warning in done.warnings]


# Rates by one-dimensional quadrature. Powers from an independent prototype, on half-wave-m13dbm at
# 10 m and 10 µs.
@pytest.mark.parametrize(
    ("order", "distance_m", "rate_bit", "power_w"),
    [
        (4, 120, 1.98692, 5.735e-6),
        (16, 80, 3.90817, 5.832e-6),
        (16, 120, 3.02136, 5.832e-6),
        (64, 40, 5.99396, 5.832e-6),
        (64, 80, 4.5891, 5.832e-6),
        (256, 40, 7.33402, 5.831e-6),
    ],
)
def test_square_qam_matches_the_reference(order, distance_m, rate_bit, power_w):
    result, warnings = compute(link={"receiver_distance_m": distance_m}, family="qam", order=order)
    assert result.rate_bit == pytest.approx(rate_bit, abs=1e-3)
    assert result.power_w == pytest.approx(power_w, rel=5e-3)
    assert result.replay.agrees and warnings == []


# The best rings that the same prototype found, on the default link.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("order", "rate_bit", "power_w"),
    [
        (16, 3, 6.906e-6),
        (64, 4, 6.856e-6),
        (64, 5, 6.666e-6),
        (256, 6, 6.551e-6),
        (256, 6.5, 6.375e-6),
    ],
)
def test_designed_apsk_reaches_the_reference(order, rate_bit, power_w):
    result, warnings = compute(family="apsk", order=order, rate_bit=rate_bit)
    assert result.power_w >= 0.995 * power_w
    assert 0.97 < result.share_of_region < 1
    assert result.replay.error < 0.005 and warnings == []


def test_the_peak_limit_scales_qam_where_it_binds():
    result, _ = compute(
        LINEAR, {"average_power_dbm": 49, "harvester_gain_db": -60}, family="qam", order=16
    )
    # The corners of 16-QAM have 1.8 times its mean power.
    assert (result.peak_power_w, result.average_power_w) == pytest.approx((100, 100 / 1.8))
    assert result.power_w == pytest.approx(0.5e-6 * 100 / 1.8)
    assert result.share_of_region == pytest.approx(100 / 1.8 / dbm_to_w(49), rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("order", "distance_m"), [(4, 40), (7, 150), (24, 400), (12, 2)])
def test_the_highest_rate_that_a_refusal_names_is_met(order, distance_m):
    fields = {"link": {"receiver_distance_m": distance_m}, "family": "apsk", "order": order}
    with pytest.raises(InputError) as refusal:
        compute(LOGISTIC, rate_bit=np.log2(order), **fields)
    most_bit = float(re.search(r"up to (\S+) bit", str(refusal.value))[1])
    result, _ = compute(LOGISTIC, rate_bit=most_bit, **fields)
    assert result.replay.agrees


def test_with_no_rate_required_a_design_is_scheme_two():
    result, warnings = compute(LOGISTIC, family="apsk", order=8, rate_bit=0)
    assert result.power_w == pytest.approx(max(point.power_w for point in result.region), rel=1e-3)
    assert warnings == []


def test_a_model_that_differs_from_its_circuit_is_flagged():
    circuit = envelope("half-wave-0dbm", 1e-5)
    result, warnings = compute(reference=circuit, family="psk", order=8)
    assert not result.replay.agrees and warnings == ["replay_disagrees"]


def test_an_average_limit_above_the_peak_warns():
    result, warnings = compute(LINEAR, {"average_power_dbm": 55}, family="psk", order=2)
    assert result.average_power_w == pytest.approx(100) and warnings == ["average_above_peak"]


@pytest.mark.slow
def test_a_design_for_a_large_capacitor_nears_scheme_two_and_replays():
    harvester = EnvelopeHarvester(table("half-wave-m13dbm"), 1e4, 1e-4, 1e-6)
    result, warnings = compute(harvester, family="apsk", order=8, rate_bit=2)
    assert result.share_of_region > 0.995 and result.replay.error < 0.002 and warnings == []
