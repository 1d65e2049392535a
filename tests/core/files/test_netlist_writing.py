"""A netlist's text is hashed into its circuit's id, so both styles are pinned."""

from swipt_core.calibration.board import calibrated_netlist
from swipt_core.circuits.diodes import BUILT_IN_DIODES
from swipt_core.circuits.spice.writing import write_netlist
from swipt_core.circuits.wiring.elements import Junction, Line, passive_between

ELEMENTS = [
    passive_between("inductor", "match 1", "In", "x1 mid", 1e-8 / 3),
    passive_between("inductor", "MATCH 1", "x1 mid", "gnd", 2e-9),
    Line(label="T1", nodes=("x1 mid", "0", "a", "0"), impedance_ohm=50, delay_s=1e-10),
    Junction(label="D1", nodes=("a", "out"), parameters={"IS": 1e-6 / 3}, area=2),
    Junction(label="X2.D", nodes=("0", "a"), parameters=BUILT_IN_DIODES["SMS7630"].parameters),
]


def test_an_imported_deck_keeps_its_text():
    text, ports = write_netlist(ELEMENTS, ["In", "out", "0"], reference="a")
    assert ports == ["in", "out", "ground"]
    assert text == (
        "* Between the antenna and the load of an imported deck\n"
        "L.match.1 in x1.mid 3.3333333333333334e-09\n"
        "L.MATCH.1_2 x1.mid gnd_2 2e-09\n"
        "T1 x1.mid ground 0 ground Z0=50.0 TD=1e-10\n"
        "D1 0 out junction1 2.0\n"
        "D.X2.D ground 0 SMS7630\n"
        ".model junction1 D(IS=3.333333333333333e-07)\n"
    )


def test_a_calibrated_circuit_keeps_its_text():
    text, ports = calibrated_netlist(ELEMENTS, ["In", "out", "0"])
    assert (ports.rf, ports.output, ports.output_return) == ("In", "out", "0")
    assert text.endswith(")") and text.partition("\n.model fitted2 D(IS=")[0] == (
        "* Calibrated by swiptlab\n"
        "L_match_1 In x1_mid 3.3333333e-09\n"
        "L_MATCH_1_ x1_mid gnd_ 2e-09\n"
        "T1 x1_mid 0 a 0 Z0=50 TD=1e-10\n"
        "D1 a out fitted1 2\n"
        "D_X2_D 0 a fitted2\n"
        ".model fitted1 D(IS=3.3333333e-07)"
    )
