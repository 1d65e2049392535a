from dataclasses import replace

import numpy as np
import pytest

from swipt_core.link.budget import mean_gains
from swipt_core.link.description import Link
from tests.core.characterized import envelope
from tests.core.regions.checks import CARRIER_HZ, codes, region
from tests.core.regions.toy import ToyHarvester

SCHEME_ONE = {"discretization": "bins", "schemes": ["state_known"], "rates_bit": [6.5]}
SCHEME_THREE = {"schemes": ["memoryless"], "rates_bit": [6.5], "solver": "compiled"}


def only_point(found):
    return next(iter(found.details.values()))[0]


@pytest.mark.slow
def test_replay_agrees_with_stepping_the_harvester_itself():
    harvester = envelope("half-wave-m13dbm", 1e-5)
    point = only_point(region(harvester, solver="compiled", **SCHEME_ONE))
    received = np.array(point.amplitudes_sqrt_w) * mean_gains(Link(), CARRIER_HZ).harvester ** 0.5
    cumulative, bin_v = np.cumsum(point.distribution, axis=1), 2 * point.state_voltages_v[0]
    generator, voltage_v, powers_w = np.random.default_rng(5), np.zeros(3000), []
    for _ in range(800):
        rows = cumulative[np.minimum(voltage_v // bin_v, 49).astype(int)]
        sent = (rows[:, :-1] < generator.random((3000, 1))).sum(axis=1)
        voltage_v, power_w = harvester.step(voltage_v, received[sent])
        powers_w.append(power_w)
    chains_w = np.mean(powers_w[200:], axis=0)
    error_w = np.hypot(chains_w.std() / np.sqrt(3000), point.replay.power_se_w)
    assert point.replay.power_w == pytest.approx(chains_w.mean(), abs=3 * error_w)
    assert 3 * error_w < 0.015 * point.power_w
    assert 0 < point.replay.power_se_w < 0.005 * point.power_w


@pytest.mark.slow
def test_coarse_states_are_flagged_and_auto_refines_them():
    harvester = envelope("half-wave-m13dbm", 5e-6)

    coarse, refined = (region(harvester, states=n, **SCHEME_ONE) for n in (50, "auto"))

    assert (only_point(coarse).replay.agrees, only_point(coarse).replay.cause) == (False, "states")
    assert "Raise states" in coarse.warnings[0].message
    assert only_point(refined).replay.agrees
    assert only_point(refined).states > 50
    assert refined.warnings == []


@pytest.mark.slow
def test_a_policy_that_hardly_ever_charges_is_flagged_and_auto_gives_up():
    harvester = envelope("half-wave-m13dbm", 1e-6)
    found = region(harvester, states="auto", solver="compiled", **SCHEME_ONE)
    assert (only_point(found).replay.agrees, only_point(found).replay.cause) == (False, "bursts")
    assert codes(found) == ["replay_disagrees", "states_not_converged"]


def test_a_surrogate_that_differs_from_its_circuit_is_named():
    circuit = ToyHarvester()
    found = region(replace(circuit, load_ohm=9e3), reference=circuit, states="auto", **SCHEME_THREE)
    point = only_point(found)
    assert point.replay.power_w == pytest.approx(0.9 * point.power_w, rel=0.01)
    assert (point.replay.cause, point.states) == ("surrogate", 50)


def test_a_capacitor_too_slow_to_replay_is_flagged():
    found = region(ToyHarvester(1e-7, time_constant_s=1.0), discretization="bins", **SCHEME_THREE)
    assert not only_point(found).replay.agrees
    assert only_point(found).replay.cause == "start"


def test_replay_is_seeded():
    first, again, other = (
        only_point(region(ToyHarvester(), seed=seed, **SCHEME_THREE)).replay for seed in (1, 1, 2)
    )
    assert first == again
    assert 0 < abs(first.power_w - other.power_w) < 6 * first.power_se_w
