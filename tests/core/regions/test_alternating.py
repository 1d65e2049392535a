import itertools

import numpy as np
import pytest

from swipt_core.regions.solvers import conic
from tests.core.characterized import envelope
from tests.core.regions.checks import region

SMALL = {"amplitudes": 24, "states": 16, "schemes": ["state_unknown"], "rates_bit": [6.5]}


def point(**settings):
    return region(envelope("half-wave-m13dbm", 1e-5), discretization="bins", **settings).details[
        "state_unknown"
    ][0]


@pytest.mark.slow
def test_the_papers_example_converges_to_just_below_the_gradient_method():
    example = {"rates_bit": [7.8], "schemes": ["state_unknown"]}

    found, gradient = point(method="alternating", **example), point(**example)

    feasible_w = [step.power_w for step in found.trace if step.inner == 0]
    assert found.power_w == pytest.approx(max(feasible_w), rel=1e-5)
    assert 0.99 * gradient.power_w < feasible_w[-1] < gradient.power_w * (1 + 1e-4)
    assert max(step.power_w for step in found.trace if step.outer == 1) > 1.5 * found.power_w
    for _, steps in itertools.groupby(found.trace, key=lambda step: step.outer):
        assert np.diff([step.power_w for step in steps]).min(initial=0) > -1e-4 * found.power_w


def test_a_flat_start_is_feasible_and_leaves_room_to_improve():
    limits = {"max_outer_iterations": 1, "max_inner_iterations": 1}
    flat, usual = (
        point(method="alternating", alternating=limits | {"start": start}, **SMALL)
        for start in ("flat", "memoryless")
    )
    assert flat.trace[0].power_w < 0.97 * usual.trace[0].power_w
    assert flat.power_w > flat.trace[0].power_w
    assert flat.rate_bit > 6.5 - 1e-7


def test_the_settings_bound_both_loops():
    limits = {"max_outer_iterations": 2, "max_inner_iterations": 1}
    found = point(method="alternating", alternating=limits, **SMALL)
    steps = [(step.outer, step.inner) for step in found.trace]
    assert steps == [(1, 0), (1, 1), (2, 0), (2, 1), (3, 0)]
    assert found.status == "inaccurate"
    assert "Algorithm 1 stopped" in found.message


@pytest.mark.slow
@pytest.mark.parametrize("step", ["best_distribution_near_balance", "best_shares_near_balance"])
@pytest.mark.parametrize("every", [1, 3])
def test_failed_sub_solves_still_leave_a_feasible_point(monkeypatch, step, every):
    real, calls = getattr(conic, step), itertools.count()
    monkeypatch.setattr(conic, step, lambda *args: real(*args) if next(calls) % every else None)

    found = point(method="alternating", **SMALL)

    assert "failed sub-solves" in found.message
    assert found.rate_bit > 6.5 - 1e-7
    assert found.power_w > found.trace[0].power_w * (1 - 1e-6)
    assert found.trace[-1].outer > 2
