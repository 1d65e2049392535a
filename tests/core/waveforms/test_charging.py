"""The time to charge a storage capacitor."""

import functools
import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.interpolate import RegularGridInterpolator

from swipt_core.circuits.envelope.rows import RowPlan
from swipt_core.circuits.ngspice.clamp import Clamp
from swipt_core.circuits.ngspice.direct import plain_transient
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.errors import SimulationError
from swipt_core.staged import reporting_progress
from swipt_core.units import dbm_to_amplitude, dbm_to_w
from swipt_core.waveforms.charging import (
    Storage,
    charge,
    find_sensitivity_dbm,
    rise,
    storage_response,
)
from swipt_core.waveforms.description import Tones
from swipt_core.waveforms.open_circuit import OPEN_OHM, CharacterizeOpen
from swipt_core.waveforms.synthesis import plain_carrier, synthesize
from tests.core.characterized import table
from tests.core.circuits.examples import half_wave, run_through_json, series, shunt
from tests.core.waveforms.circuits import FULL, HALF, circuit

# The integral of C·dv/(I(v) − v/leakage), with I from direct ngspice at 14 voltages.
DIRECT_CHARGINGS = {
    HALF: (-13, Storage(1e-4, 0.6, leakage_ohm=1e6), 0.92015),
    FULL: (-5, Storage(0.05, 1.2, leakage_ohm=1e5), 349.31),
}
TONES = synthesize(Tones(count=3, spacing_hz=2e5)).envelope()


@functools.cache
def unloaded(circuit_id):
    input_dbm, storage, _ = DIRECT_CHARGINGS[circuit_id]
    return CharacterizeOpen(circuit(circuit_id).rectenna, storage, input_dbm, 0).compute()


def under_carrier(storage, inputs_dbm, circuit_id=HALF):
    rectenna = circuit(circuit_id).rectenna
    result, warnings = charge(rectenna, unloaded(circuit_id), storage, plain_carrier(), inputs_dbm)
    return result, [warning.code for warning in warnings]


def time_under_tones(storage, input_dbm=-18):
    model = storage_response(unloaded(HALF).table, storage)
    return rise(model, TONES, dbm_to_w(input_dbm), storage.start_v, storage.target_v, 50)


@pytest.mark.slow
@pytest.mark.parametrize("circuit_id", DIRECT_CHARGINGS)
def test_times_match_direct_currents(circuit_id):
    input_dbm, storage, expected_s = DIRECT_CHARGINGS[circuit_id]
    result, codes = under_carrier(storage, [input_dbm], circuit_id)
    assert result.points[0].time_s == pytest.approx(expected_s, rel=0.01)
    assert result.check_error < 0.01 and codes == [] and result.engine == "balance"
    assert storage.target_v > table(circuit_id).steady_voltage_v(dbm_to_amplitude(input_dbm))


def test_a_plain_transient_arrives_on_time():
    result, _ = under_carrier(Storage(2e-10, 0.3), [-14])
    rectenna = circuit(HALF, 2e-10).rectenna.model_copy(update={"load_ohm": OPEN_OHM})
    end_v, _ = plain_transient(rectenna, -14, result.points[0].time_s, 128, reltol=1e-5)
    assert end_v == pytest.approx(0.3, rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "short_v", "long_v"),
    [
        ({}, 1e-4, 1e-3),
        # This match has a loaded Q of 17, so that even 500 cycles are too few.
        (
            {
                "antenna_ohm": 5,
                "carrier_hz": 915e6,
                "matching": [series(inductance_h=15e-9), shunt(capacitance_f=1.9e-12)],
                "diode": {"part": "SMS7621"},
            },
            2e-4,
            6e-4,
        ),
    ],
)
def test_a_time_that_a_transient_misses_by_a_percent_is_warned_of(changes, short_v, long_v):
    load = {"load_ohm": OPEN_OHM, "load_f": 1e-9}
    rectenna = build_rectenna(half_wave(**changes)).model_copy(update=load)
    done = CharacterizeOpen(rectenna, Storage(1e-9, long_v), -30, 0).compute()
    for target_v, is_short in ((short_v, True), (long_v, False)):
        result, warnings = charge(rectenna, done, Storage(1e-9, target_v), plain_carrier(), [-30])
        end_v, _ = plain_transient(rectenna, -30, result.points[0].time_s, 256, reltol=1e-6)
        assert (end_v < 0.99 * target_v) == is_short
        assert [warning.code for warning in warnings] == ["short_charging"] * is_short


def test_the_final_and_best_voltages_and_the_sensitivity_hold_in_ngspice():
    def currents_a(input_dbm, volts):
        clamp = Clamp(circuit().rectenna, dbm_to_amplitude(input_dbm), cycles=60)
        return clamp.measure(volts, 128, np.full(len(volts), 1e-6), 1e-4).current_a

    result, _ = under_carrier(Storage(1e-4, 0.5, leakage_ohm=1e5), [-15])
    (point,), around = result.points, np.array([0.995, 1.005])
    for input_dbm, end_v in ((-15, point.final_v), (result.sensitivity_dbm, 0.5)):
        below, above = currents_a(input_dbm, end_v * around) - end_v * around / 1e5
        assert below > 0 > above
    volts = point.best_v * np.array([0.97, 1, 1.03])
    powers_w = volts * currents_a(-15, volts)
    assert np.argmax(powers_w) == 1
    assert point.best_power_w == pytest.approx(powers_w[1], rel=0.005)


def test_the_time_is_null_exactly_below_the_sensitivity():
    storage = Storage(1.0, 0.4, start_v=0.1)
    limit_dbm = under_carrier(storage, [-13])[0].sensitivity_dbm
    result, codes = under_carrier(storage, [limit_dbm - 0.01, limit_dbm + 0.01, -80])
    assert [point.time_s is None for point in result.points] == [True, False, True]
    assert codes == ["target_near_limit"]
    weakest = result.points[2]
    assert weakest.best_v == pytest.approx(weakest.final_v / 2, rel=0.01)


def test_nothing_is_extrapolated_above_the_table():
    result, codes = under_carrier(Storage(1e-6, 3.0, start_v=2.0), [-13])
    assert (result.points[0].time_s, result.sensitivity_dbm, result.curves) == (None, None, [])
    assert codes == ["target_out_of_reach"]


@pytest.mark.slow
def test_the_range_widens_until_the_target_is_within_reach():
    storage = Storage(1e-6, 0.06)
    done, tasks = run_through_json(CharacterizeOpen(circuit().rectenna, storage, -40, 0), {})
    tasks = [each.task for each in tasks]
    assert [task.balance_to_dbm for task in tasks[:2]] == [-40, -10]
    assert sum(task.check is not None for task in tasks) == 3
    result, _ = charge(circuit().rectenna, done, storage, plain_carrier(), [-40])
    assert result.points[0].time_s is None
    expected_dbm = under_carrier(storage, [-40])[0].sensitivity_dbm
    assert result.sensitivity_dbm == pytest.approx(expected_dbm, abs=0.01)


def refuse(*_):
    raise SimulationError("No answer.")


@pytest.mark.slow
def test_ngspice_takes_over_and_gives_the_same_charging(monkeypatch):
    rectenna, storage = circuit().rectenna, Storage(1e-6, 0.002)
    expected, _ = under_carrier(storage, [-39])
    monkeypatch.setattr(RowPlan, "balanced_table", refuse)
    done = CharacterizeOpen(rectenna, storage, -39, 0).compute()
    result, warnings = charge(rectenna, done, storage, plain_carrier(), [-39])
    assert (result.engine, [warning.code for warning in warnings]) == (
        "ngspice",
        ["engine_changed"],
    )
    found, wanted = (each.points[0].model_dump(exclude_none=True) for each in (result, expected))
    assert found == pytest.approx(wanted, rel=5e-3)


@pytest.mark.slow
def test_the_narrower_table_is_checked_if_neither_engine_makes_a_wider_one(monkeypatch):
    solve = RowPlan.balanced_table
    monkeypatch.setattr(RowPlan, "simulate", refuse)
    monkeypatch.setattr(
        RowPlan,
        "balanced_table",
        lambda plan: solve(plan) if plan.coarse_indices()[-1] < -200 else refuse(),
    )
    done = CharacterizeOpen(circuit().rectenna, Storage(1e-6, 0.5), -40, 0).compute()
    assert done.table.max_input_dbm == pytest.approx(-40)
    assert 0 < done.result.check_error < 0.01


@pytest.mark.parametrize("storage_f", [1e-10, 3e-9])
def test_a_small_capacitor_follows_the_envelope(storage_f):
    storage = Storage(storage_f, 0.35)
    model = storage_response(unloaded(HALF).table, storage)
    net_a = RegularGridInterpolator((model.volts, model.row_powers_w), model.net_a)

    def slope(time_s, volts):
        # Each step of the sampled envelope holds the value at its start.
        level = (1 + 2 * math.cos(2 * math.pi * 2e5 * (time_s - TONES.step_s / 2))) ** 2 / 3
        return net_a((volts, level * dbm_to_w(-18))) / model.capacitance_f

    def arrival(_, volts):
        return volts[0] - 0.35

    arrival.terminal = True
    solved = solve_ivp(slope, (0, 1), [0.0], events=arrival, first_step=1e-9, max_step=2e-7)
    assert time_under_tones(storage).time_s[-1] == pytest.approx(solved.t[-1], rel=0.005)


def test_stepping_and_averaging_meet():
    stepped, averaged = (time_under_tones(Storage(farads, 0.35)) for farads in (2e-6, 2.0))
    assert (stepped.is_averaged, averaged.is_averaged) == (False, True)
    assert stepped.time_s[-1] * 1e6 == pytest.approx(averaged.time_s[-1], rel=1e-3)


def test_ripple_reaches_a_target_that_the_mean_voltage_does_not():
    storage = Storage(1e-10, 0.5)
    model = storage_response(unloaded(HALF).table, storage)
    limit_dbm = find_sensitivity_dbm(model, TONES, 0.5)
    below, above = (time_under_tones(storage, limit_dbm + step) for step in (-0.02, 0.02))
    assert (below.arrives, above.arrives) == (False, True)
    assert above.final.mean_v < 0.48


def test_the_first_peak_can_reach_a_target_that_later_ones_miss():
    reached = time_under_tones(Storage(1e-8, 0.5801, start_v=0.58))
    assert reached.arrives and reached.final.greatest_v < 0.58
    assert reached.time_s[-1] < TONES.period_s


def test_each_input_reports_progress():
    shares = []
    with reporting_progress(shares.append):
        under_carrier(DIRECT_CHARGINGS[HALF][1], [-16, -15, -14, -13])
    assert shares == sorted(set(shares)) and len(shares) == 5 and shares[-1] < 1
