"""Circuits other than the built-in ones, and how the work is split."""

import numpy as np
import pytest

from swipt_core.circuits.characterization import Characterize
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.envelope.branch_search import charging_branch
from swipt_core.circuits.ngspice.clamp import Clamp, remaining_change
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.circuits.spice.diode_file import read_diode
from swipt_core.errors import InputError
from swipt_core.units import dbm_to_amplitude
from tests.core.circuits.examples import (
    characterize,
    codes,
    from_netlist,
    half_wave,
    modelled,
    reported_percent,
    run_through_json,
    series,
    shunt,
    simulated,
)

DOUBLER_915_MHZ = Circuit(
    carrier_hz=915e6,
    matching=[shunt(capacitance_f=2e-12), series(inductance_h=60e-9, quality_factor=50)],
    rectifier="voltage_doubler",
    coupling_f=33e-12,
    diode={"part": "HSMS-2850", "package_h": 2e-9, "package_f": 8e-14},
    load_f=2.2e-9,
)
HALF_WAVE_5800_MHZ = Circuit(
    carrier_hz=5.8e9,
    matching=[shunt(capacitance_f=0.5e-12), series(inductance_h=4e-9, quality_factor=40)],
    rectifier="half_wave",
    diode={"part": "HSMS-2860", "package_h": 1e-9, "package_f": 8e-14},
    load_ohm=2e3,
)
TWO_STAGE_MULTIPLIER = from_netlist(
    "C1 in a 10p\nD1 0 a SMS7630\nD2 a b SMS7630\nC2 b 0 10p\n"
    "C3 in c 10p\nD3 b c SMS7630\nD4 c out SMS7630",
    carrier_hz=915e6,
    matching=[series(inductance_h=40e-9, quality_factor=60)],
    load_ohm=3e4,
)
LINE_AND_STUB = from_netlist(
    "T1 in 0 a 0 Z0=120 TD=80p\nT2 in 0 open 0 Z0=50 TD=30p\n"
    "T3 a 0 b 0 Z0=90 TD=2p\nD1 b out SMS7630"
)


def steady_v(circuit, input_dbm, diode=None):
    rectenna = build_rectenna(circuit, diode)
    return charging_branch(rectenna, dbm_to_amplitude(input_dbm), refined=False).steady_v


@pytest.mark.slow
@pytest.mark.parametrize(
    ("circuit", "input_dbm", "duration_s"),
    [
        (DOUBLER_915_MHZ, -7, 2e-6),
        (HALF_WAVE_5800_MHZ, -4, 4e-7),
        (TWO_STAGE_MULTIPLIER, -10, 2e-6),
        (LINE_AND_STUB, -16, 6e-7),
    ],
    ids=["doubler", "half-wave", "multiplier", "lines"],
)
def test_own_circuits_agree_with_a_direct_transient(circuit, input_dbm, duration_s):
    outcome = characterize(circuit, input_dbm + 1)
    expected = simulated(circuit, input_dbm, duration_s)
    assert modelled(circuit, outcome, input_dbm, duration_s) == pytest.approx(expected, rel=0.01)
    assert codes(outcome) == (["envelope_error"] if outcome.result.check_error > 0.01 else [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("circuit", "input_dbm"),
    [
        (half_wave(carrier_hz=1e8, matching=[], diode={"part": "HSMS-2820"}, load_ohm=200), 30),
        (half_wave(carrier_hz=3e10, matching=[], diode={"part": "SMS7621"}), -5),
        (half_wave(load_ohm=1e8), -40),
        (half_wave(load_ohm=5), -20),
    ],
    ids=["100 MHz at 1 W", "30 GHz", "open load", "shorted load"],
)
def test_the_ends_of_the_ranges_pass_their_check(circuit, input_dbm):
    outcome = characterize(circuit, input_dbm)
    assert outcome.warnings == []
    assert outcome.result.steady_state[-1].input_dbm == input_dbm
    assert outcome.table.discharging[0].end_v > outcome.table.peak_steady_v()


@pytest.mark.slow
def test_a_second_slow_element_is_named_with_the_measured_error():
    filtered = from_netlist("D1 in a SMS7630\nCfilter a 0 1n\nR1 a out 2k")
    outcome = characterize(filtered, -24)
    assert codes(outcome) == ["envelope_error", "second_slow_element"]
    assert all("second slow element: Cfilter" in warning.message for warning in outcome.warnings)
    assert reported_percent(outcome) == pytest.approx(100 * outcome.result.check_error, abs=0.06)


@pytest.mark.slow
def test_ripple_is_named():
    outcome = characterize(half_wave(load_f=1e-12), -40)
    assert outcome.result.check_error > 0.01
    assert "ripple" in outcome.warnings[0].message


@pytest.mark.slow
def test_a_netlists_own_output_capacitor_counts_with_the_load():
    circuit = from_netlist("D1 in out SMS7630\nC1 out 0 1n\nC2 in x 1p\nC3 x 0 1p")
    outcome = characterize(circuit, -24)
    assert outcome.table.stored_f == pytest.approx(1e-9, rel=1e-3, abs=0)
    assert codes(outcome) == ["floating_node"]


def test_a_reversed_output_behind_a_resistor_is_found_by_simulation():
    with pytest.raises(InputError, match="reversed"):
        characterize(from_netlist("D1 out in SMS7630\nR1 out 0 1meg"), 0)


def test_an_imported_package_is_simulated():
    text = """.subckt PACKAGED 1 2
    C1 1 2 0.05p
    L1 1 3 1.5n
    D1 3 2 CHIP
    .model CHIP D(IS=5u RS=20 N=1.05 CJO=.14p M=.4 VJ=.34 BV=2 IBV=1e-4 TT=10p EG=.69 XTI=2)
    .ends"""
    part, _ = read_diode(text.encode(), "PACKAGED")
    found_v = steady_v(half_wave(diode={"part": "imported"}), -13, part)
    assert found_v == pytest.approx(0.49521, rel=0.005)


def test_a_ringing_network_runs_until_it_has_settled():
    ringing = half_wave(matching=[shunt(capacitance_f=2e-11), shunt(inductance_h=0.211e-9)])
    rectenna, amplitude, volts = build_rectenna(ringing), dbm_to_amplitude(-20), np.array([0.0])
    adaptive = Clamp(rectenna, amplitude)
    found = adaptive.measure(volts, 32, volts, 5e-4)
    patient = Clamp(rectenna, amplitude, cycles=1000).measure(volts, 32, volts, 5e-4)
    assert 30 < adaptive.cycles < 200
    assert found.current_a == pytest.approx(patient.current_a, rel=5e-4, abs=0)


def test_a_slow_drift_is_not_taken_for_settled():
    drifting = 1 - 0.01 * np.exp(-np.arange(13) / 50)
    assert remaining_change(drifting[None])[0] == pytest.approx(1 - drifting[-1], rel=0.05)


@pytest.mark.slow
def test_a_large_coupling_capacitors_voltage_is_found_without_charging_it():
    """Unequal diodes move the level. A plain transient can wait for that only at 20 pF."""
    doubler = "C1 in a {}\nD1 0 a SMS7630\nD2 a out HSMS-2860"
    quick = from_netlist(doubler.format("20p"), carrier_hz=915e6, load_f=1e-10)
    expected_v, _ = simulated(quick, -5, 5e-6, steps=64)
    slow = from_netlist(doubler.format("10n"), carrier_hz=915e6)
    assert steady_v(quick, -5) == pytest.approx(expected_v, rel=0.01)
    assert steady_v(slow, -5) == pytest.approx(expected_v, rel=0.05)


@pytest.mark.slow
def test_rows_are_reused_for_another_capacitor_and_a_wider_range():
    cache, rectenna = {}, build_rectenna(half_wave())
    first, tasks = run_through_json(Characterize(rectenna, -30), cache)
    assert first == Characterize(rectenna, -30).compute()

    other_capacitor = Characterize(build_rectenna(half_wave(load_f=5e-9)), -30)
    assert all(task.check for task in run_through_json(other_capacitor, cache)[1])

    _, wider = run_through_json(Characterize(rectenna, -27), cache)
    charging = [task.row.rung for task in wider if task.row and not task.row.charging]
    assert charging and min(charging) > max(task.row.rung for task in tasks if task.row)


@pytest.mark.parametrize("input_dbm", [-81, 41, float("nan")])
def test_the_range_has_limits(input_dbm):
    with pytest.raises(InputError, match="max_input_dbm"):
        Characterize(build_rectenna(half_wave()), input_dbm)
