"""Temperature, the antenna's reactance, low carriers, and cards that ngspice's releases alter."""

import numpy as np
import pytest

from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.description import Circuit
from swipt_core.circuits.envelope.branch_search import charging_branch
from swipt_core.circuits.ngspice.netlist import export_netlist, write_cards
from swipt_core.circuits.ngspice.runner import run_transient
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.circuits.wiring.antenna import reflection_of, terminal_impedance_ohm
from swipt_core.circuits.wiring.junction import (
    junction_potential_v,
    junction_warnings,
    simulated_parameters,
)
from swipt_core.circuits.wiring.small_signal import input_reflection
from swipt_core.errors import InputError
from swipt_core.units import dbm_to_amplitude
from tests.core.circuits.examples import from_netlist, half_wave, simulated


def steady_v(circuit, input_dbm):
    rectenna = build_rectenna(circuit)
    return charging_branch(rectenna, dbm_to_amplitude(input_dbm), refined=False).steady_v


def with_card(card, **fields):
    return from_netlist(f"L1 in a 7.5n\nD1 a out DV\n.model DV D({card})", **fields)


# By direct ngspice 39.3 with a clamped output, at 512 steps a cycle.
@pytest.mark.parametrize(
    ("name", "input_dbm", "changes", "output_v"),
    [
        ("half-wave-m13dbm", -20, {"temperature_c": -20}, 0.1531),
        ("half-wave-m13dbm", -20, {"temperature_c": 85}, 0.00074078),
        ("full-wave-m13dbm", -5, {"load_ohm": 3300, "temperature_c": 60}, 0.56272),
        ("half-wave-m13dbm", -13, {"antenna_ohm": 20, "antenna_reactance_ohm": 30}, 0.44547),
    ],
)
def test_reference_conditions(name, input_dbm, changes, output_v):
    circuit = Circuit(**BUILT_IN_CIRCUITS[name].model_dump() | changes)
    assert steady_v(circuit, input_dbm) == pytest.approx(output_v, rel=3e-3)


def test_the_defaults_are_in_no_dump():
    dumps = half_wave().model_dump_json() + build_rectenna(half_wave()).model_dump_json()
    assert "temperature" not in dumps and "reactance" not in dumps


@pytest.mark.parametrize("reactance_ohm", [-200, -15, 40])
def test_the_antenna_changes_the_reflection_but_not_the_circuits_impedance(reactance_ohm):
    plain = build_rectenna(half_wave())
    reactive = build_rectenna(half_wave(antenna_ohm=20, antenna_reactance_ohm=reactance_ohm))
    ohm = terminal_impedance_ohm(plain, input_reflection(plain))
    reflection = input_reflection(reactive)
    assert terminal_impedance_ohm(reactive, reflection) == pytest.approx(ohm)
    assert abs(reflection) == pytest.approx(abs(reflection_of(ohm, complex(20, reactance_ohm))))


@pytest.mark.slow
def test_a_warm_circuit_at_1_mhz_agrees_with_a_plain_transient_and_is_exported_so():
    circuit = half_wave(
        carrier_hz=1e6, matching=[], antenna_reactance_ohm=-80, temperature_c=50, load_f=1e-7
    )
    end_v, _ = simulated(circuit, -5, 1.5e-3, steps=64)
    assert steady_v(circuit, -5) == pytest.approx(end_v, rel=3e-3)
    assert ".options temp=50.0" in export_netlist(build_rectenna(circuit))


def test_a_temperature_beyond_the_diodes_law_is_refused():
    with pytest.raises(InputError, match="Lower temperature_c"):
        build_rectenna(half_wave(temperature_c=150))


def test_a_large_junction_potential_is_kept():
    circuit = with_card("IS=30n N=1.05 RS=10 CJO=0.6p M=0.5 VJ=9 FC=0.5")
    assert steady_v(circuit, -3) ** 2 / 1e4 == pytest.approx(26.9e-6, rel=3e-3)
    assert junction_warnings(build_rectenna(circuit)) == []


@pytest.mark.parametrize("temperature_c", [27, 70])
@pytest.mark.parametrize(
    ("grading", "potential_v"), [(0.5, 9), (0.95, 0.7), (1, 0.7), (2.5, 0.7), (14, 35)]
)
def test_ngspice_stores_the_charge_that_the_card_gives(grading, potential_v, temperature_c):
    netlist = f"D1 in out DV 2\n.model DV D(IS=1e-40 CJO=1p M={grading} VJ={potential_v})"
    rectenna = build_rectenna(from_netlist(netlist, antenna_ohm=0.01, temperature_c=temperature_c))
    cards = write_cards(rectenna)
    ramp = "V1 source 0 PWL(0 -3 1u 0.9)\nV2 n2 0 0\n.tran 0.1n 1u 0 0.1n\n.options method=gear"
    vectors = run_transient(f"* ramp\n{cards.elements}\n{cards.models}\n{ramp}\n.end\n", 1e-6)
    volts = np.linspace(-2.5, 0.85, 400)
    farads = np.interp(volts, vectors["v(source)"], vectors["i(v2)"]) / 3.9e6
    warm_v = junction_potential_v(simulated_parameters({"VJ": potential_v}), temperature_c)
    above = np.maximum(volts / warm_v - 0.5, 0)
    shape = (1 - np.minimum(volts / warm_v, 0.5)) ** -grading * (1 + 2 * grading * above)
    zero_bias_f = 2e-12 if temperature_c == 27 else np.interp(0, volts, farads)
    assert farads == pytest.approx(zero_bias_f * shape, rel=3e-3, abs=0)


@pytest.mark.parametrize(
    ("card", "words"), [("IS=1e-20 N=2 CJO=1p VJ=9", "FC=0.1111"), ("ISR=1n M=1.2", "ISR")]
)
def test_what_cannot_be_kept_is_a_warning(card, words):
    (warning,) = junction_warnings(build_rectenna(with_card(card)))
    assert words in warning.message
