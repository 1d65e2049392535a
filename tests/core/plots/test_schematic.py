"""Schematics."""

from collections import Counter

import pytest
from schemdraw import elements as symbols
from scipy.cluster.hierarchy import DisjointSet

from swipt_core.circuits.description import Circuit
from swipt_core.circuits.rectenna import wire_rectenna
from swipt_core.plots import schematic
from swipt_core.plots.figure import render

LADDER = [
    {"placement": "shunt", "capacitance_f": 1.5e-12},
    {"placement": "shunt", "inductance_h": 8.2e-9},
    {"placement": "series", "inductance_h": 47e-9},
]
KINDS = {
    symbols.Diode: "junction",
    symbols.Capacitor: "capacitor",
    symbols.Inductor: "inductor",
    symbols.Resistor: "resistor",
    symbols.SourceSin: "source",
}


def nodes_of(parts):
    """Each node as the pins that meet there. Only a diode's two pins differ."""
    pins = {}
    for kind, ends in parts:
        for side, node in enumerate(ends):
            pins.setdefault(node, []).append((kind, side if kind == "junction" else 0))
    return Counter(tuple(sorted(meeting)) for meeting in pins.values())


@pytest.mark.parametrize("rectifier", ["half_wave", "full_wave", "voltage_doubler"])
def test_the_drawing_is_wired_as_the_simulated_circuit(rectifier, monkeypatch):
    coupling_f = 1e-10 if rectifier == "voltage_doubler" else None
    circuit = Circuit(
        matching=LADDER, rectifier=rectifier, diode={"part": "SMS7630"}, coupling_f=coupling_f
    )
    drawn, place = [], schematic._Sheet.component

    def record(sheet, symbol, start, end, *label):
        drawn.append((symbol, [(round(x, 6), round(y, 6)) for x, y in (start, end)]))
        place(sheet, symbol, start, end, *label)

    monkeypatch.setattr(schematic._Sheet, "component", record)
    text = render(schematic.plot_schematic(circuit), "svg").decode()
    assert all(value in text for value in ("1.5 pF", "8.2 nH", "47 nH", "10 kΩ", "SMS7630"))

    joined = DisjointSet({point for _, ends in drawn for point in ends})
    for symbol, (start, end) in drawn:
        if symbol not in KINDS:
            (left, right), (low, high) = (sorted(pair) for pair in zip(start, end, strict=True))
            for x, y in list(joined):
                if left <= x <= right and low <= y <= high:
                    joined.merge(start, (x, y))
    shown = [(KINDS[s], [joined[end] for end in ends]) for s, ends in drawn if s in KINDS]
    rectenna = wire_rectenna(circuit)
    load = (rectenna.output_node, rectenna.return_node)
    simulated = [(element.kind, element.nodes) for element in rectenna.elements]
    simulated += [("resistor", load), ("capacitor", load)]
    simulated += [("source", ("0", "source")), ("resistor", ("source", rectenna.rf_node))]
    assert nodes_of(shown) == nodes_of(simulated)


def test_a_netlist_is_a_box_with_its_elements_and_users_text_stays_text():
    netlist = "L1 in a 10n\nD1 a out M\n.model M D(IS=5u)\n"
    circuit = Circuit(netlist=netlist, ports={"rf": "in", "output": r"$\bad$"})
    text = render(schematic.plot_schematic(circuit), "svg").decode()
    assert all(words in text for words in ("not drawn", "(in, a) 10 nH", r"$\bad$"))
