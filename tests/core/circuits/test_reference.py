"""The envelope model against figures that were computed without it."""

import numpy as np
import pytest

from swipt_core.circuits.description import Circuit
from swipt_core.units import dbm_to_amplitude
from tests.core import characterized
from tests.core.circuits.examples import characterize, from_netlist, series, shunt

# Direct ngspice 39.3 transients with the real load, at 384 steps a cycle.
SYMBOLS = [
    ("half-wave-m13dbm", -13, 0, 1e-05, 0.46773, 1.1985e-05),
    ("half-wave-m13dbm", -25, 0.3, 2e-06, 0.23731, 7.1866e-06),
    ("half-wave-m13dbm", 2, 0.2, 2e-06, 0.88417, 5.545e-05),
    ("half-wave-0dbm", 0, 0, 2e-06, 0.96055, 6.4104e-05),
    ("full-wave-m13dbm", -12, 0.1, 2e-06, 0.28056, 4.2659e-06),
    ("full-wave-0dbm", 3, 0.5, 2e-06, 1.8927, 0.00018412),
    ("full-wave-0dbm", -20, 1.5, 2e-06, 1.2098, 0.00018294),
    ("full-wave-0dbm", 12, 0, 1e-06, 1.9648, 0.00022834),
]
# ngspice 39.3 with a clamped output, 512 steps a cycle: the root of I(v) = v/R.
STEADY_INPUTS_DBM = [-30, -20, -13, -5, 0, 10]
STEADY_VOLTS = {
    "half-wave-m13dbm": [0.021648, 0.17305, 0.49521, 0.84322, 0.88282, 0.93687],
    "half-wave-0dbm": [0.016506, 0.10635, 0.32035, 0.92396, 0.96061, 0.96559],
    "full-wave-m13dbm": [0.018566, 0.14182, 0.41943, 1.0603, 1.7408, 2.0237],
    "full-wave-0dbm": [0.0061769, 0.055086, 0.22355, 1.078, 1.9573, 1.9827],
}
# Clerckx and Kim, IEEE Transactions on Wireless Communications 17(11), 2018, Figs. 4 and 5.
PUBLISHED_POWER_W = {-30: 2.98e-8, -20: 1.088e-6, -10: 1.956e-5}
PUBLISHED_LADDER = Circuit(
    matching=[series(capacitance_f=0.4e-12), shunt(inductance_h=8.8e-9)],
    rectifier="half_wave",
    diode={"part": "SMS7630"},
)
PUBLISHED_NETLIST = from_netlist("C1 in a 0.4p\nL1 a 0 8.8n\nD1 a out SMS7630")


@pytest.mark.parametrize(("circuit", "dbm", "start_v", "duration_s", "end_v", "power_w"), SYMBOLS)
def test_symbols_match_direct_transients(circuit, dbm, start_v, duration_s, end_v, power_w):
    found_v, found_w = characterized.envelope(circuit, duration_s).step(
        start_v, dbm_to_amplitude(dbm)
    )
    assert found_v == pytest.approx(end_v, rel=0.005)
    assert found_w == pytest.approx(power_w, rel=0.01, abs=0)


@pytest.mark.parametrize("circuit", STEADY_VOLTS)
def test_steady_state(circuit):
    reported = {p.input_dbm: p.output_v for p in characterized.result(circuit).steady_state}
    amplitudes = dbm_to_amplitude(np.array(STEADY_INPUTS_DBM, float))
    expected = pytest.approx(STEADY_VOLTS[circuit], rel=0.005)
    assert [reported[dbm] for dbm in STEADY_INPUTS_DBM] == expected
    assert list(characterized.envelope(circuit, 1e-5).steady_voltage_v(amplitudes)) == expected


@pytest.mark.parametrize(
    ("circuit", "input_dbm", "return_loss_db"),
    [
        ("half-wave-m13dbm", -13, 11.2),
        ("half-wave-0dbm", 0, 23.3),
        ("full-wave-m13dbm", -13, 10.0),
        ("full-wave-0dbm", 0, 11.4),
    ],
)
def test_built_in_circuits_are_matched_and_pass_their_check(circuit, input_dbm, return_loss_db):
    result = characterized.result(circuit)
    point = next(point for point in result.steady_state if point.input_dbm == input_dbm)
    assert point.return_loss_db == pytest.approx(return_loss_db, abs=0.4)
    assert all(0 < point.efficiency < 1 for point in result.steady_state)
    assert 0 < result.check_error < 0.01


@pytest.mark.slow
@pytest.mark.parametrize(
    "circuit", [PUBLISHED_LADDER, PUBLISHED_NETLIST], ids=["ladder", "netlist"]
)
def test_published_rectenna(circuit):
    outcome = characterize(circuit, -10)
    powers_w = {point.input_dbm: point.power_w for point in outcome.result.steady_state}
    for input_dbm, power_w in PUBLISHED_POWER_W.items():
        assert powers_w[input_dbm] == pytest.approx(power_w, rel=0.06, abs=0)
    assert outcome.warnings == []
