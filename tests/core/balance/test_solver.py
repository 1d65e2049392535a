"""Harmonic balance against ngspice, and against itself."""

import dataclasses

import numpy as np
import pytest

from benchmarks.random_circuits import random_case
from swipt_core.circuits.balance import (
    UNSTABLE_GROWTH,
    Balance,
    check_balance,
    clamped_states,
    steady_states,
)
from swipt_core.circuits.balance.check import hardest_indices
from swipt_core.circuits.balance.settling import settle
from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.ngspice.direct import plain_transient
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.units import dbm_to_amplitude
from tests.core.balance.examples import PERIOD_DOUBLING
from tests.core.circuits.examples import half_wave

BRIDGE = build_rectenna(BUILT_IN_CIRCUITS["full-wave-m13dbm"])
INPUTS_DBM = np.array([-40.0, -20, -5, 10])
AMPLITUDES = dbm_to_amplitude(INPUTS_DBM)


def error_at(curve, index):
    """None where ngspice gives no verdict, which fails any comparison with a limit."""
    assert curve.converged[index]
    return check_balance(curve.balance, curve.states[index]).error


# The benchmark runs seeds 0 to 199. ngspice cannot simulate seed 4.
@pytest.mark.slow
@pytest.mark.parametrize("seed", range(5, 41))
def test_a_random_circuit_agrees_with_ngspice(seed):
    case = random_case(seed)
    curve = steady_states(case.rectenna, [dbm_to_amplitude(case.input_dbm)])
    assert error_at(curve, 0) < 5e-3, case.name


@pytest.mark.slow
def test_random_circuits_seldom_fail_and_never_make_power():
    failed = 0
    for case in map(random_case, range(200)):
        amplitude = dbm_to_amplitude(case.input_dbm)
        curve = steady_states(case.rectenna, [amplitude])
        failed += not curve.converged[0]
        absorbed_w = amplitude**2 * (1 - np.abs(curve.reflection[0]) ** 2)
        assert not curve.power_w[0] > absorbed_w, case.name
    assert failed <= 4


def test_ripple_on_a_small_load_capacitor_is_that_of_a_plain_transient():
    small, large = (build_rectenna(half_wave(carrier_hz=1e6, load_f=f)) for f in (5e-11, 1e-6))
    rippling_v, smooth_v = (steady_states(r, [0.01]).output_v[0] for r in (small, large))
    assert rippling_v < 0.8 * smooth_v
    assert rippling_v == pytest.approx(plain_transient(small, -10, 2e-5, 512, 1e-6)[0], rel=2e-3)


def test_the_clamp_draws_the_load_current_at_the_steady_voltage():
    steady = steady_states(BRIDGE, AMPLITUDES)
    clamped = clamped_states(BRIDGE, AMPLITUDES, steady.output_v)
    assert clamped.current_a == pytest.approx(steady.current_a, rel=5e-3)
    row = clamped_states(BRIDGE, AMPLITUDES[2], [0.0, 0.5, 1.5])
    assert row.current_a[0] > row.current_a[1] > 0 > row.current_a[2]
    assert error_at(row, 1) < 1e-3 and error_at(row, 2) < 1e-3


def test_neither_order_nor_a_warm_start_changes_a_result():
    cold = steady_states(BRIDGE, AMPLITUDES)
    other = steady_states(BRIDGE.model_copy(update={"load_ohm": 5e3}), AMPLITUDES)
    assert steady_states(BRIDGE, AMPLITUDES, other).output_v == pytest.approx(cold.output_v, 1e-3)
    assert (steady_states(BRIDGE, AMPLITUDES[::-1]).output_v[::-1] == cold.output_v).all()


def test_hard_drive_takes_more_harmonics_and_is_checked_first():
    curve = steady_states(BRIDGE, AMPLITUDES)
    assert curve.converged.all() and curve.harmonics[0] < curve.harmonics[-1]
    efficiency = curve.power_w / AMPLITUDES**2
    assert hardest_indices(INPUTS_DBM, curve.harmonics, efficiency, curve.growth)[0] == 3
    assert (curve.breakdown_share > 1).tolist() == [False, False, False, True]


def test_an_accuracy_out_of_reach_is_a_failure():
    assert not Balance(build_rectenna(half_wave()), tolerance=1e-13).solve(0.1).converged


def test_the_check_detects_a_wrong_state_and_also_converges_from_rest():
    curve = steady_states(BRIDGE, AMPLITUDES[1:2])
    state = curve.states[0]
    wrong = dataclasses.replace(state, volts=1.03 * state.volts, current_a=1.03 * state.current_a)
    assert check_balance(curve.balance, wrong).error == pytest.approx(0.03, abs=1e-3)
    assert settle(BRIDGE, AMPLITUDES[1]).output_v == pytest.approx(curve.output_v[0], rel=1e-3)


@pytest.mark.slow
def test_growth_tells_where_ngspice_oscillates():
    curve = steady_states(build_rectenna(PERIOD_DOUBLING), dbm_to_amplitude(np.array([-1.0, 5])))
    assert curve.converged.all()
    assert (curve.growth > UNSTABLE_GROWTH).tolist() == [False, True]
    assert error_at(curve, 0) < 1e-3 and error_at(curve, 1) is None
