"""Descriptions become the right netlists, or are refused with their cause."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swipt_core.circuits.built_in import BUILT_IN_CIRCUITS
from swipt_core.circuits.diodes import bare_junction
from swipt_core.circuits.ngspice.netlist import export_netlist
from swipt_core.circuits.ngspice.runner import run_transient
from swipt_core.circuits.rectenna import build_rectenna
from swipt_core.circuits.wiring.elements import Junction, Line, Passive, Rectenna
from swipt_core.circuits.wiring.small_signal import stored_capacitance_f
from swipt_core.errors import InputError
from tests.core.circuits.examples import from_netlist, half_wave, series, shunt

DIODE = "D1 in out SMS7630\n"
FAULTS = {
    r"no DC path.*matching\[0\].*shunt inductor": half_wave(matching=[series(capacitance_f=1e-12)]),
    r"no DC path.*\(C1\)": from_netlist("C1 in a 1p\nD1 a out SMS7630"),
    "diodes oppose": from_netlist("D1 in a SMS7630\nD2 out a SMS7630"),
    "output is reversed": from_netlist("D1 out in SMS7630"),
    "'typo' is floating: only C1": from_netlist(DIODE + "C1 out typo 1p"),
    "'a' is floating: nothing joins": from_netlist(DIODE + "R1 a b 1k\nC1 a b 1p"),
    r"shorted at DC.*\(L1\)": from_netlist(DIODE + "L1 out 0 10n"),
    "antenna is shorted: the rf": from_netlist(DIODE, ports={"rf": "0", "output": "out"}),
    "does not reach any diode": half_wave(matching=[shunt(capacitance_f=1e-4)]),
    "load is shorted": from_netlist(DIODE, ports={"rf": "in", "output": "0"}),
    "no diode": from_netlist("R1 in out 50"),
    "no node 'vout'.*in, out": from_netlist(DIODE, ports={"rf": "in", "output": "vout"}),
    "Unknown diode '1N4148'.*SMS7630": half_wave(diode={"part": "1N4148"}),
}
NUMBER = r"[-+.e\d]+"
OUR_LINES = re.compile(
    rf"""\*\ (Rectenna\ from|The\ source's).*
    | Vsource\ source\ 0\ SIN\(0\ {NUMBER}\ {NUMBER}\)
    | [RLC](antenna|load|(bleed|loop)?\d+)(\ (source|0|n\d+|loop\d+)){{2}}\ {NUMBER}
    | D\d+(\ (0|n\d+)){{2}}\ junction\d+\ area={NUMBER}
    | T\d+(\ (0|n\d+)){{4}}\ Z0={NUMBER}\ TD={NUMBER}\ REL=1e9\ ABS=1e30
    | \.model\ junction\d+\ D\ \((\ ?[A-Z]+={NUMBER})*\)
    | \.tran(\ {NUMBER}){{4}} | \.print\ tran\ v\([n\d,]+\) | \.options\ temp={NUMBER} | \.end""",
    re.VERBOSE,
)


@pytest.mark.parametrize("cause", FAULTS)
def test_faults_are_named(cause):
    with pytest.raises(InputError, match=cause):
        build_rectenna(FAULTS[cause])


@pytest.mark.slow
@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.text() | st.just("x\n.control\nshell id"), min_size=4, max_size=4, unique=True))
def test_no_name_of_a_user_reaches_the_netlist(names):
    rf, middle, output, label = names
    rectenna = Rectenna(
        carrier_hz=1e9,
        antenna_ohm=50,
        elements=[
            Line(label=label, nodes=(rf, "0", middle, "0"), impedance_ohm=50, delay_s=1e-10),
            Passive(kind="inductor", label=label, nodes=(rf, middle), value=1e-9),
            Junction(label=label, nodes=(middle, output), parameters={"IS": 1e-6}),
        ],
        rf_node=rf,
        output_node=output,
        return_node="0",
        load_ohm=1e4,
        load_f=1e-9,
    )
    assert [n for n in export_netlist(rectenna).splitlines() if not OUR_LINES.fullmatch(n)] == []


def test_a_parameter_outside_the_allow_list_is_refused():
    part = bare_junction("stored", {"IS": 1e-6, "N=1)\n.control": 1.0})
    with pytest.raises(InputError, match="may only have"):
        export_netlist(build_rectenna(half_wave(), part))


def test_an_exported_netlist_runs_and_charges_its_load():
    netlist = export_netlist(build_rectenna(BUILT_IN_CIRCUITS["half-wave-m13dbm"]))
    shortened = re.sub(r"(\.tran \S+) \S+", r"\1 5e-8", netlist)
    assert 0.005 < run_transient(shortened, 5e-8)["v(n2)"][-1] < 0.02


def test_a_quality_factor_is_a_series_loss_at_the_carrier():
    rectenna = build_rectenna(half_wave(matching=[series(inductance_h=1e-8, quality_factor=40)]))
    losses_ohm = [part.value for part in rectenna.elements if part.kind == "resistor"]
    assert losses_ohm == pytest.approx([153.94 / 40], rel=1e-4)


def test_a_doublers_capacitor_adds_a_quarter_of_itself_to_the_load():
    doubler = half_wave(rectifier="voltage_doubler", coupling_f=1e-10)
    stored_f = {
        part.label: farads for part, farads in stored_capacitance_f(build_rectenna(doubler))
    }
    assert stored_f["coupling_f"] == pytest.approx(2.5e-11, rel=0.01, abs=0)
