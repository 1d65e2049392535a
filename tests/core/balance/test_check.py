"""The check of harmonic balance by ngspice, and how each of its users takes a missing verdict."""

import dataclasses
import math

import numpy as np
import pytest

from swipt_core.calibration.calibrate import Calibrate
from swipt_core.calibration.problem import Problem
from swipt_core.circuits.balance import check, steady_states
from swipt_core.circuits.balance.check import (
    compare_states,
    hardest_indices,
    is_confirmed,
    worst_error,
)
from swipt_core.circuits.balance.settling import Settled, settle
from swipt_core.circuits.matching.design import DesignMatching
from swipt_core.circuits.matching.settings import MatchingGoal
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.errors import SimulationError
from swipt_core.retired.circuits import (
    check_state,
    check_states,
    hardest,
    impedance_off_carrier_ohm,
)
from swipt_core.sweeps import checks
from swipt_core.sweeps.computation import ComputeSweep
from swipt_core.sweeps.settings import SweepSettings
from tests.core.calibration.boards import doubler, measure
from tests.core.circuits.examples import codes, half_wave

REFERENCE = Settled(1.0, 0.5j, True, 1e-4)


@pytest.mark.parametrize(
    ("output_v", "reflection", "changes", "other_state_v", "expected"),
    [
        (1.002, 0.501j, {}, math.nan, 0.002),
        (1.002, 0.55j, {}, math.nan, 0.05),
        (1.0, 0.5j, {"periodic": False}, math.nan, None),
        (1.0, 0.5j, {"output_v": math.nan}, math.nan, None),
        (1.05, 0.5j, {"doubt": 0.02}, math.nan, None),
        (1.1, 0.5j, {"doubt": 0.02}, math.nan, 0.1),
        (0.3, 0.1j, {}, 1.001, None),
        (0.3, 0.1j, {}, 2.0, 0.7),
    ],
)
def test_the_error_and_when_there_is_none(output_v, reflection, changes, other_state_v, expected):
    reference = dataclasses.replace(REFERENCE, **changes)
    error = compare_states(output_v, reflection, reference, other_state_v).error
    assert error == pytest.approx(expected)
    assert is_confirmed(error) == (expected == 0.002)


def test_one_missing_verdict_leaves_none_for_the_whole():
    assert worst_error([0.001, 0.0, 0.003]) == 0.003 and worst_error([0.001, None]) is None


def test_the_hardest_points_come_in_the_order_of_the_criteria():
    inputs_dbm, harmonics = np.array([-30.0, -20, -10, 0, 5]), [4, 8, 8, 32, 32]
    efficiency, growth = [0.1, 0.3, 0.5, 0.4, 0.2], [math.nan, -1, -1, -0.1, -1]
    assert hardest_indices(inputs_dbm, harmonics, efficiency, growth) == [4, 2, 3, 0]
    assert hardest_indices(inputs_dbm, harmonics, inputs_dbm, criteria=2) == [4]


@pytest.mark.parametrize(
    ("changes", "is_refuted"),
    [({"reflection": 2j}, True), ({"reflection": 1.5, "doubt": 1.0}, False)],
    ids=["only the reflection differs", "no verdict"],
)
def test_no_job_passes_a_check_that_does_not_confirm_it(monkeypatch, changes, is_refuted):
    for module in (check, checks):
        monkeypatch.setattr(module, "settle", lambda *a: dataclasses.replace(settle(*a), **changes))

    done = ComputeSweep(half_wave(), None, SweepSettings(inputs_dbm=[-13])).compute()
    assert codes(done) == ["engine_changed" if is_refuted else "check_incomplete"]
    assert (done.result.checks[0].error is not None) == is_refuted

    goal = MatchingGoal(load_range_ohm=(5e3, 6e3))
    with pytest.raises(SimulationError, match="% off" if is_refuted else "no such steady state"):
        DesignMatching(half_wave(), None, -20, goal=goal).compute()

    measured = measure(doubler(), carriers_hz=[915e6], inputs_dbm=(-20, -15, -10))
    done = Calibrate(Problem(doubler(), None, measured, free=["IS"])).compute()
    assert "check_failed" in codes(done) and (done.report.check_error is not None) == is_refuted


def test_the_retired_checks_give_an_infinite_error_without_a_verdict(monkeypatch):
    curve = steady_states(build_rectenna(half_wave()), [0.001, 0.03])
    assert hardest(curve, 1) == [1] and 0 < check_states(curve, [0]) < 1e-3
    monkeypatch.setattr(check, "settle", lambda *_: dataclasses.replace(REFERENCE, periodic=False))
    assert check_state(curve.balance, curve.states[0]).error == math.inf
    assert check_states(curve, [0, 1]) == math.inf


def test_the_retired_antenna_formula_scales_the_reactive_element():
    assert impedance_off_carrier_ohm(20 + 100j, 2) == 20 + 200j
    assert impedance_off_carrier_ohm(1 / (0.02 + 0.01j), 2) == pytest.approx(1 / (0.02 + 0.02j))
