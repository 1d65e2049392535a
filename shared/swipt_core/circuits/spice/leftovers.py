"""Warns of a source resistor or a load that a netlist still holds, and that would count twice."""

from collections.abc import Sequence

from swipt_core.circuits.description import Circuit
from swipt_core.circuits.spice.circuit_text import node_name, read_netlist
from swipt_core.circuits.spice.terminations import (
    ANTENNA_NAME,
    LOAD_NAME,
    TheveninSource,
    across,
    dc_volts,
    drop_v,
    is_in_subcircuit,
    is_named,
    is_parasitic,
    possible_loads,
    series_chain,
)
from swipt_core.circuits.wiring.connectivity import Pair
from swipt_core.circuits.wiring.elements import GROUND, Element, Passive
from swipt_core.schema import Notice
from swipt_core.text import listing, with_prefix

# Fractions of the antenna's resistance. Behind another element, a smaller one may be its loss.
_MIN_AT_PORT = 0.2
_MIN_BEHIND_ELEMENTS = 0.9
# A fraction of the load's power. A bleeder resistor takes less.
_MIN_LOAD_FRACTION = 0.02
_WHOLE_DECK = "or send the whole deck to /v1/circuits/import"


def netlist_warnings(circuit: Circuit) -> list[Notice]:
    """What was dropped in reading a circuit's netlist, and what should not be in it."""
    assert circuit.netlist is not None and circuit.ports is not None
    elements, notices = read_netlist(circuit.netlist, circuit.temperature_c)
    rf, output, output_return = (node_name(name) for _, name in circuit.ports)
    if found := _source_resistors(elements, rf, circuit.antenna_ohm):
        message = (
            f"The netlist seems to hold a source resistor: {described(found)}. antenna_ohm "
            f"({circuit.antenna_ohm:g} Ω) is added as well, so the output comes out too low. "
            f"Remove it and move the rf port behind it, {_WHOLE_DECK}."
        )
        notices.append(Notice(code="source_in_netlist", message=message))
    resistors = other_loads(elements, (output_return, output), circuit.load_ohm)
    capacitors = across(elements, "capacitor", (output_return, output))
    if found := resistors + [c for c in capacitors if resistors or is_named(c, LOAD_NAME)]:
        message = (
            f"The netlist seems to hold a load: {described(found)}. load_ohm and load_f are added "
            f"as well, and only the power in load_ohm counts. Remove it, {_WHOLE_DECK}."
        )
        notices.append(Notice(code="load_in_netlist", message=message))
    return notices


def described(parts: Sequence[Passive]) -> str:
    units = {"resistor": "Ω", "inductor": "H", "capacitor": "F"}
    texts = [f"{each.label} ({with_prefix(each.value, units[each.kind])})" for each in parts]
    return listing(texts)


def _source_resistors(elements: Sequence[Element], rf: str, antenna_ohm: float) -> list[Passive]:
    found = [p for p in across(elements, "resistor", (rf, GROUND)) if is_named(p, ANTENNA_NAME)]
    for position, element in enumerate(series_chain(rf, elements)):
        is_at_port = position == 0 and not is_in_subcircuit(element)
        min_ohm = antenna_ohm * (_MIN_AT_PORT if is_at_port else _MIN_BEHIND_ELEMENTS)
        is_likely = element.value >= min_ohm or is_named(element, ANTENNA_NAME)
        if element.kind == "resistor" and is_likely and not is_parasitic(element):
            found.append(element)
    return found


def other_loads(elements: Sequence[Element], output: Pair, load_ohm: float) -> list[Passive]:
    """The resistors that the output feeds besides the load."""
    volts = dc_volts(elements, [TheveninSource(output, load_ohm)])
    load_w = drop_v(volts, output) ** 2 / load_ohm
    return [
        resistor
        for resistor in possible_loads(elements)
        if drop_v(volts, resistor.nodes) ** 2 / resistor.value > _MIN_LOAD_FRACTION * load_w
        or (is_named(resistor, LOAD_NAME) and set(resistor.nodes) == set(output))
    ]
