"""Writes netlists from typed elements. Every name is generated, and every value is a number.

This is the only module that uses PySpice.
"""

from dataclasses import dataclass
from typing import Any

from swipt_core.circuits.diodes import JUNCTION_PARAMETERS
from swipt_core.circuits.wiring.connectivity import NodeGroups, insulated_nodes, nodes_of, pairs
from swipt_core.circuits.wiring.elements import GROUND, Junction, Line, Passive, Rectenna
from swipt_core.circuits.wiring.junction import ngspice_parameters
from swipt_core.circuits.wiring.small_signal import source_peak_v
from swipt_core.errors import InputError
from swipt_core.units import dbm_to_amplitude

SOURCE_NODE = "source"
COPY = "#"
"""A placeholder for the number of a copy, where one netlist holds many."""

# ngspice finds no operating point with a loop of ideal inductors, or a node with no DC path.
_LOOP_OHM = 1e-4
_BLEED_OHM = 1e12
_EXPORT_DBM = -10.0
_EXPORT_STEPS_PER_CYCLE = 256
_EXPORT_CYCLES = 2500


@dataclass(frozen=True)
class Cards:
    """The SPICE lines of a rectenna from its source's node to its output, without the load."""

    elements: str
    models: str
    """The diodes' cards, and their temperature."""
    nodes: dict[str, str]
    """The generated name of each of the rectenna's nodes."""


def write_cards(rectenna: Rectenna, suffix: str = "", delay_scale: float = 1.0) -> Cards:
    """Each element's and node's name ends in `suffix`."""
    from PySpice.Spice.Netlist import Netlist

    nodes = {GROUND: GROUND} | {n: f"n{i}{suffix}" for i, n in enumerate(nodes_of(rectenna), 1)}
    model_names: dict[str, str] = {}
    netlist = Netlist()
    netlist.R(f"antenna{suffix}", SOURCE_NODE, nodes[rectenna.rf_node], rectenna.antenna_ohm)
    wires = NodeGroups(pairs(rectenna, "line"))
    for number, element in enumerate(rectenna.elements, 1):
        name, pins = f"{number}{suffix}", [nodes[node] for node in element.nodes]
        if isinstance(element, Junction):
            card = _model_card(element, rectenna)
            model = model_names.setdefault(card, f"junction{len(model_names) + 1}")
            perimeter = f"pj={float(element.area)!r}" if "CJSW" in card else ""
            netlist.D(name, *pins, model=model, area=element.area, raw_spice=perimeter)
        elif isinstance(element, Line):
            # REL and ABS stop the line from adding time points, which would make the steps uneven.
            line = {"impedance": element.impedance_ohm, "time_delay": element.delay_s * delay_scale}
            netlist.LosslessTransmissionLine(name, *pins, **line, raw_spice="REL=1e9 ABS=1e30")
        else:
            _add_passive(netlist, name, pins, element, wires)
    for number, node in enumerate(insulated_nodes(rectenna), 1):
        netlist.R(f"bleed{number}{suffix}", nodes[node], GROUND, _BLEED_OHM)
    model_lines = [f".model {name} D ({card})" for card, name in model_names.items()]
    return Cards(
        elements=str(netlist).strip(),
        models="\n".join([*model_lines, f".options temp={float(rectenna.temperature_c)!r}"]),
        nodes=nodes,
    )


def export_netlist(rectenna: Rectenna) -> str:
    """The whole rectenna as a transient that ngspice runs as it stands."""
    cards = write_cards(rectenna)
    probe = ",".join(cards.nodes[node] for node in rectenna.load_nodes)
    duration_s = _EXPORT_CYCLES / rectenna.carrier_hz
    lines = [
        f"* Rectenna from swiptlab, charging its load at {_EXPORT_DBM:g} dBm",
        "* The source's peak voltage is sqrt(8 Rantenna P) for the available power P.",
        *driven_deck(rectenna, cards, _EXPORT_DBM, duration_s, _EXPORT_STEPS_PER_CYCLE),
        f".print tran v({probe.removesuffix(',0')})",
        ".end",
    ]
    return "\n".join(lines) + "\n"


def driven_deck(
    rectenna: Rectenna, cards: Cards, input_dbm: float, duration_s: float, steps: int
) -> list[str]:
    """The rectenna between its source and its real load, and a transient of `steps` a cycle."""
    load = " ".join(cards.nodes[node] for node in rectenna.load_nodes)
    peak_v = source_peak_v(rectenna, dbm_to_amplitude(input_dbm))
    step_s = 1 / (rectenna.carrier_hz * steps)
    return [
        f"Vsource {SOURCE_NODE} 0 SIN(0 {peak_v:.9g} {rectenna.carrier_hz!r})",
        cards.elements,
        f"Rload {load} {rectenna.load_ohm!r}",
        f"Cload {load} {rectenna.load_f!r}",
        cards.models,
        f".tran {step_s:.6g} {duration_s:.12g} 0 {step_s:.6g}",
    ]


def _model_card(junction: Junction, rectenna: Rectenna) -> str:
    if not junction.parameters.keys() <= JUNCTION_PARAMETERS:
        allowed = ", ".join(sorted(JUNCTION_PARAMETERS))
        raise InputError(f"{junction.label} may only have the parameters {allowed}.")
    card = ngspice_parameters(junction.parameters, rectenna.temperature_c)
    return " ".join(f"{name}={float(value)!r}" for name, value in sorted(card.items()))


def _add_passive(
    netlist: Any, name: str, pins: list[str], element: Passive, wires: NodeGroups
) -> None:
    if element.kind == "inductor":
        if wires.joined(*element.nodes):
            netlist.R(f"loop{name}", pins[0], f"loop{name}", _LOOP_OHM)
            pins = [f"loop{name}", pins[1]]
        wires.join(*element.nodes)
    add = {"resistor": netlist.R, "inductor": netlist.L, "capacitor": netlist.C}[element.kind]
    add(name, *pins, element.value)
