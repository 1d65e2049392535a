"""Matchings, sweeps and calibrations mean the same by a circuit at another carrier."""

import math

import numpy as np
import pytest

from swipt_core.calibration.calibrate import Calibrate
from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.problem import Problem
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.matching.design import DesignMatching
from swipt_core.circuits.matching.settings import MatchingGoal
from swipt_core.circuits.matching.synthesis import Synthesizer
from swipt_core.circuits.matching.trials import Candidate, Simulator
from swipt_core.sweeps.computation import ComputeSweep
from swipt_core.sweeps.settings import SweepSettings
from tests.core.circuits.examples import from_netlist, series, shunt, simulated

AGREEMENT = 0.003
REACTIVE = Circuit(
    carrier_hz=915e6,
    antenna_ohm=20,
    antenna_reactance_ohm=200,
    matching=[shunt(capacitance_f=2e-12), series(inductance_h=6e-8, quality_factor=50)],
    rectifier="voltage_doubler",
    coupling_f=3.3e-11,
    diode={"part": "HSMS-2850", "package_h": 2e-9, "package_f": 8e-14},
    load_ohm=1e4,
    load_f=2.2e-9,
)


def random_circuit(seed):
    """The seeds alternate between inductive and capacitive antennas, and take each form in turn."""
    random = np.random.default_rng(seed)
    carrier_hz = random.uniform(0.4e9, 2.5e9)
    omega, diode = 2 * math.pi * carrier_hz, str(random.choice(["SMS7630", "HSMS-2850"]))
    # At 6°, this line is lumped below the carrier and distributed above it.
    line = f"T1 in 0 a 0 Z0=90 TD={1 / 60 / carrier_hz}"
    netlist = f"{line}\nC1 a b 20p\nD1 0 b {diode}\nD2 b out {diode}"
    forms = (
        {"rectifier": "half_wave", "diode": {"part": diode, "package_h": 1e-9}},
        {"netlist": netlist, "ports": {"rf": "in", "output": "out"}},
        {"rectifier": "voltage_doubler", "coupling_f": 3e-11, "diode": {"part": diode}},
    )
    capacitor_ohm, inductor_ohm, capacitor_q, inductor_q = random.uniform(30, 200, 4)
    return Circuit(
        carrier_hz=carrier_hz,
        antenna_ohm=random.uniform(15, 80),
        antenna_reactance_ohm=(-1) ** seed * random.uniform(30, 200),
        matching=[
            shunt(capacitance_f=1 / omega / capacitor_ohm, quality_factor=capacitor_q),
            series(inductance_h=inductor_ohm / omega, quality_factor=inductor_q / 4),
        ],
        load_ohm=random.uniform(2e3, 1e4),
        temperature_c=random.uniform(0, 60),
        **forms[seed % 3],
    )


def match(circuit, input_dbm, band_hz):
    return DesignMatching(circuit, None, input_dbm, goal=MatchingGoal(band_hz=band_hz)).compute()


def sweep(circuit, points):
    carriers_hz = [point.carrier_hz for point in points]
    settings = SweepSettings(inputs_dbm=[points[0].input_dbm], carriers_hz=carriers_hz)
    return ComputeSweep(circuit, None, settings).compute().result.points


def column(points, name):
    return np.array([getattr(point, name) for point in points])


def calibrate(circuit, points):
    """Fits the diode's IS, which cannot make up for a wrong trend with the carrier."""
    columns = [column(points, name) for name in ("carrier_hz", "input_dbm", "load_ohm", "output_v")]
    measured = Measurement(*columns, np.ones(len(points), int), np.arange(len(points)))
    return Calibrate(Problem(circuit, None, measured, free=["IS"])).compute().report


@pytest.mark.parametrize("seed", range(4))
def test_a_matching_a_sweep_and_a_calibration_agree_across_a_band(seed):
    circuit = random_circuit(seed)
    design = match(circuit, -20 + 2 * seed, (0.92 * circuit.carrier_hz, 1.08 * circuit.carrier_hz))
    matched, swept = design.aimed_after, sweep(design.circuit, design.aimed_after)
    report = calibrate(design.circuit, swept)
    calibrated_w = column(report.points, "modelled_v") ** 2 / circuit.load_ohm
    for one, other in (
        (column(matched, "power_w"), column(swept, "power_w")),
        (column(matched, "power_w"), calibrated_w),
        (column(swept, "power_w"), calibrated_w),
    ):
        np.testing.assert_allclose(one, other, rtol=AGREEMENT)
    reflections = [10 ** (-column(points, "return_loss_db") / 20) for points in (matched, swept)]
    np.testing.assert_allclose(*reflections, atol=AGREEMENT)
    assert report.parameters[0].value == pytest.approx(report.parameters[0].start, rel=0.01)


def test_a_band_matching_of_a_very_reactive_antenna_agrees_with_sweeps():
    design = match(REACTIVE, -15, (860e6, 960e6))
    for circuit, points in ((REACTIVE, design.aimed_before), (design.circuit, design.aimed_after)):
        swept = column(sweep(circuit, points), "efficiency")
        np.testing.assert_allclose(column(points, "efficiency"), swept, rtol=AGREEMENT)


def test_another_carrier_keeps_the_antennas_impedance_and_each_quality_factor():
    """Against a plain transient of elements that were worked out by hand for 800 MHz."""
    ladder = [shunt(capacitance_f=1e-12), series(inductance_h=6e-8, quality_factor=10)]
    rectifier, fields = "D1 {} out HSMS-2850", {"antenna_ohm": 20, "load_ohm": 3e3}
    circuit = from_netlist(
        rectifier.format("in"), carrier_hz=1e9, antenna_reactance_ohm=150, matching=ladder, **fields
    )
    # 150 Ω is 29.842 nH. The 60 nH have 301.59 Ω, and so a loss of 30.159 Ω.
    elements = "L1 in a 29.842n\nC1 a 0 1p\nL2 a b 60n\nR2 b c 30.159\n" + rectifier.format("c")
    by_hand = from_netlist(elements, carrier_hz=8e8, load_f=5e-11, **fields)
    expected_v, _ = simulated(by_hand, -15, 7e-7, steps=192)
    candidate = Candidate(ladder=circuit.matching, load_ohm=circuit.load_ohm)
    for engine in ("balance", "ngspice"):
        reading = Simulator(circuit, None, engine).trial(candidate, {8e8: [-15]}).readings[0]
        assert reading.point.output_v == pytest.approx(expected_v, rel=0.005)


@pytest.mark.parametrize("antenna_ohm", [20 + 200j, 70 - 40j])
def test_the_synthesis_predicts_the_reflection_at_another_carrier(antenna_ohm):
    antenna = {"antenna_ohm": antenna_ohm.real, "antenna_reactance_ohm": antenna_ohm.imag}
    synthesizer = Synthesizer(REACTIVE.model_copy(update=antenna))
    omega, rectifier_ohm = 2 * math.pi * 7e8, 30 - 250j
    input_ohm = 1 / (1j * omega * 2e-12 + 1 / (omega * 6e-8 * (1j + 1 / 50) + rectifier_ohm))
    expected = (input_ohm - antenna_ohm.conjugate()) / (input_ohm + antenna_ohm)
    assert synthesizer.reflection(REACTIVE.matching, rectifier_ohm, 7e8) == pytest.approx(expected)
    assert synthesizer.behind_ohm(REACTIVE.matching, input_ohm, 7e8) == pytest.approx(rectifier_ohm)
