"""Regions of the built-in circuits against a separate implementation of the same model.

It used the envelope model from ngspice 39.3, cvxpy with Clarabel, 64 amplitudes and 50 states.
"""

import pytest

from swipt_core.link.description import Link
from tests.core.characterized import envelope
from tests.core.regions.checks import assert_in_order, codes, region

# Circuit, distance in m, symbol in s, required bit, top voltage, and µW of Schemes I, II and III.
CASES = [
    ("half-wave-m13dbm", 20, 1e-05, 3, 0.32828, (1.679, 1.323, 1.323)),
    ("half-wave-m13dbm", 20, 1e-05, 6.5, 0.32828, (1.2861, 1.1186, 1.116)),
    ("half-wave-m13dbm", 20, 1e-05, 7.8, 0.32828, (0.81407, 0.79624, 0.79543)),
    ("half-wave-m13dbm", 10, 1e-05, 3, 0.6583, (7.5198, 6.9836, 6.8345)),
    ("half-wave-m13dbm", 10, 1e-05, 6.5, 0.6583, (6.8412, 6.5172, 6.4597)),
    ("half-wave-m13dbm", 10, 1e-05, 7.8, 0.6583, (6.0843, 6.0002, 5.996)),
    ("half-wave-m13dbm", 10, 0.0001, 6.5, 0.6583, (6.9594, 6.9527, 6.9503)),
    ("half-wave-0dbm", 10, 1e-05, 6.5, 0.47671, (3.7022, 3.6199, 3.6127)),
    ("half-wave-0dbm", 2, 1e-05, 6.5, 0.96546, (86.163, 86.156, 86.126)),
    ("full-wave-m13dbm", 20, 1e-05, 6.5, 0.26348, (0.84363, 0.78492, 0.7837)),
    ("full-wave-m13dbm", 10, 1e-05, 6.5, 0.59495, (5.0106, 4.8855, 4.8509)),
    ("full-wave-0dbm", 2, 1e-05, 3, 1.9956, (203.29, 195.37, 195.37)),
    ("full-wave-0dbm", 2, 1e-05, 6.5, 1.9956, (188.43, 185.92, 184.77)),
    ("full-wave-0dbm", 2, 1e-05, 7.8, 1.9956, (160.77, 160.13, 159.75)),
]


@pytest.mark.slow
@pytest.mark.parametrize("solver", ["cvxpy", "compiled"])
@pytest.mark.parametrize(("circuit", "distance_m", "symbol_s", "bit", "top_v", "power_uw"), CASES)
def test_regions_match(solver, circuit, distance_m, symbol_s, bit, top_v, power_uw):
    link = Link(harvester_distance_m=distance_m)

    found = region(
        envelope(circuit, symbol_s), link, rates_bit=[bit], solver=solver, discretization="bins"
    )

    assert found.result.capacity_bit == pytest.approx(7.8798, abs=1e-3)
    assert found.result.max_voltage_v == pytest.approx(top_v, rel=0.005)
    points = [curve.points[0] for curve in found.result.curves]
    assert [point.power_w * 1e6 for point in points] == pytest.approx(power_uw, rel=0.015)
    assert {(point.status, point.solver) for point in points} == {("optimal", solver)}
    assert_in_order(found)
    assert points[1].replay.error < 0.01
    assert set(codes(found)) <= {"replay_disagrees"}
