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

# Shares of the antenna's resistance. Behind another part, a smaller one may be that part's loss.
_LEAST_AT_PORT = 0.2
_LEAST_BEHIND_PARTS = 0.9
# Of the load's power. A bleeder takes less.
_LEAST_LOAD_SHARE = 0.02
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
    if found := resistors + [part for part in capacitors if resistors or is_named(part, LOAD_NAME)]:
        message = (
            f"The netlist seems to hold a load: {described(found)}. load_ohm and load_f are added "
            f"as well, and only the power in load_ohm counts. Remove it, {_WHOLE_DECK}."
        )
        notices.append(Notice(code="load_in_netlist", message=message))
    return notices


def described(parts: Sequence[Passive]) -> str:
    units = {"resistor": "Ω", "inductor": "H", "capacitor": "F"}
    return listing(
        [f"{part.label} ({with_prefix(part.value, units[part.kind])})" for part in parts]
    )


def _source_resistors(elements: Sequence[Element], rf: str, antenna_ohm: float) -> list[Passive]:
    found = [p for p in across(elements, "resistor", (rf, GROUND)) if is_named(p, ANTENNA_NAME)]
    for position, part in enumerate(series_chain(rf, elements)):
        is_plain = position == 0 and not is_in_subcircuit(part)
        least_ohm = antenna_ohm * (_LEAST_AT_PORT if is_plain else _LEAST_BEHIND_PARTS)
        is_likely = part.value >= least_ohm or is_named(part, ANTENNA_NAME)
        if part.kind == "resistor" and is_likely and not is_parasitic(part):
            found.append(part)
    return found


def other_loads(elements: Sequence[Element], output: Pair, load_ohm: float) -> list[Passive]:
    """The resistors that the output feeds besides the load."""
    volts = dc_volts(elements, [TheveninSource(output, load_ohm)])
    load_w = drop_v(volts, output) ** 2 / load_ohm
    return [
        part
        for part in possible_loads(elements)
        if drop_v(volts, part.nodes) ** 2 / part.value > _LEAST_LOAD_SHARE * load_w
        or (is_named(part, LOAD_NAME) and set(part.nodes) == set(output))
    ]
